package io.quadcut.internal.persist;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.format.AtomicFile;
import io.quadcut.internal.format.Numbers;
import io.quadcut.internal.problem.Term;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Solution;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;

/** Writes a checkpoint in the format of docs/checkpoints.md. */
public final class CheckpointWriter {
  static final String MAGIC = "quadcut-checkpoint";
  static final int VERSION = 2;

  private static final int BLOCK = 1 << 16;

  private final Writer out;
  private final StringBuilder text = new StringBuilder();
  private int linkCount;

  private CheckpointWriter(Writer out) {
    this.out = out;
  }

  /** Replaces the file, or leaves it as it is if that fails. */
  public static void write(Checkpoint checkpoint, Path file) throws IOException {
    AtomicFile.write(file, Deflater.BEST_SPEED, out -> new CheckpointWriter(out).write(checkpoint));
  }

  /** Returns a checkpoint without compression, for a channel that needs no checksum. */
  public static byte[] bytes(Checkpoint checkpoint) throws IOException {
    StringWriter text = new StringWriter();
    new CheckpointWriter(text).write(checkpoint);
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }

  private void write(Checkpoint checkpoint) throws IOException {
    word(MAGIC).add(VERSION).end();
    word("model").word(checkpoint.modelKey()).add(checkpoint.bound(), checkpoint.closedAt()).end();
    SearchState state = checkpoint.state();
    word("columns").word(checkpoint.presolvedKey()).word(state.lpKey()).end();
    writeHead(state);
    for (Solution solution : checkpoint.solutions()) {
      word("solution")
          .add(solution.model().declaredVariables().stream().mapToDouble(solution::value).toArray())
          .end();
    }
    for (Map.Entry<Integer, LinearForm> meaning : checkpoint.meanings().entrySet()) {
      LinearForm form = meaning.getValue();
      word("meaning").add(meaning.getKey(), form.constant());
      for (int k = 0; k < form.linearCount(); k++) {
        add(form.linearIndex(k), form.linearCoefficient(k));
      }
      end();
    }
    writeItems(state);
    for (SearchState.Component component : state.components()) {
      word("component")
          .word(component.key())
          .add(component.bound(), component.value())
          .word(component.state().lpKey())
          .end();
      writeHead(component.state());
      writeItems(component.state());
    }
    word("end").end();
    out.append(text);
  }

  private void writeHead(SearchState state) throws IOException {
    word("bounds").add(state.bounds()).end();
    word("pseudocosts").add(state.pseudocosts()).end();
  }

  private void writeItems(SearchState state) throws IOException {
    for (TermRow cut : state.cuts()) {
      word("cut").add(cut).end();
    }
    for (Map.Entry<SearchState.Stage, Frontier> tree : state.trees().entrySet()) {
      word("tree").word(tree.getKey().name()).add(tree.getValue().leafBound()).end();
      write(tree.getValue().nodes());
    }
  }

  private void write(List<Node> nodes) throws IOException {
    Chains chains = new Chains(nodes);
    int[] numbers = new int[chains.links.size()];
    for (int k = 0, first = 0; k < nodes.size(); first = chains.ends[k++]) {
      int number = chains.anchors[k] < 0 ? -1 : numbers[chains.anchors[k]];
      boolean isOpen = false;
      for (int index = chains.ends[k] - 1; index >= first; index--) {
        if (!isOpen) {
          word("link").add(number);
        }
        add(chains.links.get(index).changes);
        isOpen = index > first && !chains.forks.get(index);
        if (!isOpen) {
          end();
          number = linkCount++;
          numbers[index] = number;
        }
      }
      write(nodes.get(k), number);
    }
  }

  private void write(Node node, int link) throws IOException {
    word("node").word(node.relaxation().name()).add(link).add(node.depth()).add(node.bound());
    for (TermRow row : node.localRows()) {
      add(row);
    }
    end();
  }

  private CheckpointWriter add(BoundChanges changes) {
    for (int k = 0; k < changes.bounds().length; k++) {
      int bound = changes.bounds()[k];
      if (changes.values()[k]
          != (bound % 2 == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)) {
        add(bound).add(changes.values()[k]);
      }
    }
    return this;
  }

  private CheckpointWriter add(TermRow row) {
    add(row.lower(), row.upper(), row.terms().length);
    for (int k = 0; k < row.terms().length; k++) {
      if (row.terms()[k] instanceof Term.Product product) {
        add(product.left(), product.right(), row.values()[k]);
      } else {
        add(-1, ((Term.Linear) row.terms()[k]).variable(), row.values()[k]);
      }
    }
    return this;
  }

  private CheckpointWriter add(double... values) {
    for (double value : values) {
      add(value);
    }
    return this;
  }

  private CheckpointWriter add(double value) {
    Numbers.appendQuickly(text.append(' '), value);
    return this;
  }

  private CheckpointWriter word(String word) {
    text.append(text.isEmpty() || text.charAt(text.length() - 1) == '\n' ? "" : " ").append(word);
    return this;
  }

  private void end() throws IOException {
    text.append('\n');
    if (text.length() >= BLOCK) {
      out.append(text);
      text.setLength(0);
    }
  }
}
