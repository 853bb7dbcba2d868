package io.quadcut.internal.persist;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.ChangeChain;
import io.quadcut.internal.format.Decoding;
import io.quadcut.internal.format.Fields;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.problem.Term;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a checkpoint. Its checksum, that of gzip, is verified before any of it is used. */
public final class CheckpointReader {
  /**
   * Parts the key of a model's terms from that of its written form, which follows where the two
   * differ grossly. A file with the first key alone has searched the terms, so only its solutions
   * count.
   */
  public static final String FORM_MARK = "+";

  private final Model model;
  private final Fields in;
  private final List<Solution> solutions = new ArrayList<>();
  private final Map<Integer, LinearForm> meanings = new TreeMap<>();
  private final List<SearchState.Component> components = new ArrayList<>();
  private final List<ChangeChain> links = new ArrayList<>();
  private List<Node> nodes = new ArrayList<>();

  /** The state that the lines are adding to. */
  private SearchState state = SearchState.NONE;

  private CheckpointReader(Model model, String text) {
    this.model = model;
    in = new Fields(text, "");
  }

  /**
   * Reads the checkpoint of a model that has a fingerprint.
   *
   * @throws IOException with one line that names the file and the cause
   */
  public static Checkpoint read(Path file, Model model, String modelKey) throws IOException {
    try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
      stream.mark(2);
      if (stream.read() != 0x1f || stream.read() != 0x8b) {
        throw new FormatException(0, "this is no checkpoint, or it is cut short");
      }
      stream.reset();
      return new CheckpointReader(model, Decoding.text(stream)).read(modelKey);
    } catch (FormatException e) {
      throw new IOException(file + (e.line() > 2 ? ":" + e.line() : "") + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw new IOException(
          file + ": " + (e instanceof NoSuchFileException ? "no such file" : "cannot be read"), e);
    }
  }

  /** Reads what {@link CheckpointWriter#bytes} has written. */
  public static Checkpoint parse(byte[] bytes, Model model, String modelKey) {
    return new CheckpointReader(model, new String(bytes, StandardCharsets.US_ASCII)).read(modelKey);
  }

  private Checkpoint read(String modelKey) {
    if (!in.nextLine() || !in.word().equals(CheckpointWriter.MAGIC)) {
      throw in.error("this is no checkpoint");
    }
    int version = in.integer();
    if (version < 1 || version > CheckpointWriter.VERSION) {
      throw in.error("this checkpoint is from a later release");
    }
    String stored = line("model").word();
    if (!stored.equals(modelKey) && !modelKey.startsWith(stored + FORM_MARK)) {
      throw in.error(
          "this is the checkpoint of another model, or of another cutoff or feasibility tolerance");
    }
    double bound = in.number();
    double closedAt = in.number();
    String presolvedKey = line("columns").word();
    SearchState whole = beginState();
    for (String kind = in.requireLine("end").word();
        !kind.equals("end");
        kind = in.requireLine("end").word()) {
      readItem(kind);
      in.endLine();
    }
    if (!stored.equals(modelKey)) {
      double none = Double.NEGATIVE_INFINITY;
      return new Checkpoint(modelKey, none, none, solutions, "-", Map.of(), SearchState.NONE);
    }
    return new Checkpoint(
        modelKey,
        bound,
        closedAt,
        solutions,
        presolvedKey,
        meanings,
        whole.withComponents(components));
  }

  /** Reads the key of an LP, and the two lines that follow it. */
  private SearchState beginState() {
    String lpKey = in.word();
    line("bounds");
    BoundChanges bounds = changes();
    line("pseudocosts");
    state =
        new SearchState(
            new EnumMap<>(SearchState.Stage.class), lpKey, bounds, new ArrayList<>(), numbers());
    return state;
  }

  private void readItem(String kind) {
    switch (kind) {
      case "solution" -> {
        double[] values = new double[model.variables().size()];
        model.declaredVariables().forEach(x -> values[x.index()] = in.finite());
        solutions.add(new Solution(model, values));
      }
      case "meaning" -> {
        int column = index(0, Integer.MAX_VALUE);
        Sum form = new Sum().add(in.finite());
        while (in.hasField()) {
          Variable x = model.variable(index(0, model.variables().size()));
          form.add(in.finite(), x);
        }
        meanings.put(column, form.buildLinear());
      }
      case "component" ->
          components.add(
              new SearchState.Component(in.word(), in.number(), in.number(), beginState()));
      case "cut" -> state.cuts().add(row(true));
      case "tree" -> {
        nodes = new ArrayList<>();
        state.trees().put(constant(SearchState.Stage.values()), new Frontier(nodes, in.number()));
      }
      case "link" -> links.add(new ChangeChain(link(), changes()));
      case "node" -> readNode();
      default -> throw in.error(FormatException.quote(kind) + " begins no line of a checkpoint");
    }
  }

  private void readNode() {
    RelaxationType relaxation = constant(RelaxationType.values());
    ChangeChain path = link();
    int depth = in.integer();
    double bound = in.number();
    List<TermRow> rows = new ArrayList<>();
    while (in.hasField()) {
      rows.add(row(false));
    }
    nodes.add(Node.of(path, List.copyOf(rows), depth, bound, relaxation));
  }

  private @Nullable ChangeChain link() {
    int index = index(-1, links.size());
    return index < 0 ? null : links.get(index);
  }

  private BoundChanges changes() {
    IntStream.Builder bounds = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    while (in.hasField()) {
      bounds.add(index(0, Integer.MAX_VALUE));
      values.add(in.number());
    }
    return new BoundChanges(bounds.build().toArray(), values.build().toArray());
  }

  private TermRow row(boolean isGlobal) {
    double lower = in.number();
    double upper = in.number();
    List<Term> terms = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int k = in.integer(); k > 0; k--) {
      int left = index(-1, Integer.MAX_VALUE);
      int right = index(Math.max(0, left), Integer.MAX_VALUE);
      terms.add(left < 0 ? new Term.Linear(right) : new Term.Product(left, right));
      values.add(in.finite());
    }
    return new TermRow(
        terms.toArray(new Term[0]), values.build().toArray(), lower, upper, isGlobal);
  }

  private double[] numbers() {
    DoubleStream.Builder values = DoubleStream.builder();
    while (in.hasField()) {
      values.add(in.finite());
    }
    return values.build().toArray();
  }

  private int index(int least, int end) {
    int index = in.integer();
    if (index < least || index >= end) {
      throw in.error("the number " + index + " is out of range");
    }
    return index;
  }

  private <E extends Enum<E>> E constant(E[] all) {
    String word = in.word();
    return Arrays.stream(all)
        .filter(constant -> constant.name().equals(word))
        .findAny()
        .orElseThrow(() -> in.error("unexpected " + FormatException.quote(word)));
  }

  private Fields line(String kind) {
    if (!in.requireLine(kind).word().equals(kind)) {
      throw in.error("expected " + kind);
    }
    return in;
  }
}
