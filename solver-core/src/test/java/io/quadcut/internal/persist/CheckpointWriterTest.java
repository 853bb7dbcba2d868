package io.quadcut.internal.persist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.ChangeChain;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.search.tree.Frontier;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CheckpointWriterTest {
  private static final int COLUMNS = 6;

  /** The writer joins the links between forks, and a sample of a tree has long runs of them. */
  @Test
  void everyNodeOfASampleReadsBackWithItsBox() throws IOException {
    Model.Builder builder = Model.builder("free");
    builder.continuousArray("x", COLUMNS, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    Model model = builder.build();
    Random random = new Random(1);
    List<ChangeChain> links = new ArrayList<>();
    for (int k = 0; k < 500; k++) {
      int bound = random.nextInt(2 * COLUMNS);
      double size =
          random.nextInt(5) == 0
              ? Double.POSITIVE_INFINITY
              : random.nextDouble() * Math.pow(10, random.nextInt(20) - 10);
      ChangeChain earlier = k % 200 == 0 ? null : links.get(Math.max(0, k - 1 - random.nextInt(8)));
      links.add(
          new ChangeChain(
              earlier,
              new BoundChanges(new int[] {bound}, new double[] {bound % 2 == 0 ? -size : size})));
    }
    for (int size = 0; size < 60; size++) {
      List<Node> nodes =
          random
              .ints(size, -1, links.size())
              .mapToObj(
                  k ->
                      Node.of(
                          k < 0 ? null : links.get(k), List.of(), 1, k / 3.0, RelaxationType.LP))
              .toList();
      SearchState state =
          SearchState.NONE.withTrees(Map.of(SearchState.Stage.STRONG, new Frontier(nodes, 0)));
      byte[] bytes =
          CheckpointWriter.bytes(new Checkpoint("key", 0, 0, List.of(), "-", Map.of(), state));
      List<Node> read =
          CheckpointReader.parse(bytes, model, "key")
              .state()
              .trees()
              .get(SearchState.Stage.STRONG)
              .nodes();
      assertEquals(describe(nodes, model), describe(read, model));
      assertTrue(
          new String(bytes, StandardCharsets.US_ASCII)
                  .lines()
                  .filter(line -> line.startsWith("link"))
                  .count()
              <= 2 * size);
    }
  }

  private static List<String> describe(List<Node> nodes, Model model) {
    Domain domain = new Domain(Box.of(model), Tracker.NONE);
    return nodes.stream()
        .map(
            node -> {
              domain.moveTo(node.path());
              return node.bound()
                  + Arrays.toString(domain.box().lower())
                  + Arrays.toString(domain.box().upper());
            })
        .toList();
  }
}
