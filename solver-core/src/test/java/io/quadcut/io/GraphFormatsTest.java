package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Variable;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class GraphFormatsTest {
  @Test
  void anEdgeListMaximisesTheWeightOfTheCut() throws IOException {
    Model model = Samples.read(GraphFormat.MC, Samples.text(GraphFormat.MC));

    assertEquals("[x1, x2, x3, x4]", model.variables().toString());
    assertEquals(Sense.MAXIMIZE, model.sense());
    assertTrue(model.variables().stream().allMatch(Variable::isBinary));
    // The edge 1-2 is listed twice, and the loop at 3 is never cut.
    assertEquals(3 + 1 + 2.5, model.objective().valueAt(new double[] {1, 0, 0, 1}));
    assertEquals(2.5 - 2, model.objective().valueAt(new double[] {0, 0, 1, 0}));
  }

  @Test
  void aQuboCountsEachEntryOnce() throws IOException {
    Model model = Samples.read(GraphFormat.QUBO, Samples.text(GraphFormat.QUBO));

    assertEquals("[x0, x1, x2, x3]", model.variables().toString());
    assertEquals(Sense.MINIMIZE, model.sense());
    assertEquals(-3 + 1.5 + 4, model.objective().valueAt(new double[] {1, 1, 0, 1}));
    assertEquals(1.5 - 2, model.objective().valueAt(new double[] {0, 1, 1, 0}));
  }

  @Test
  void faultsNameTheirLineAndCause() throws IOException {
    String edges = Samples.text(GraphFormat.MC);
    Samples.assertRefused(GraphFormat.MC, edges.replace("1 2 3", "0 2 3"), 3, "between 1 and 4");
    Samples.assertRefused(
        GraphFormat.MC, edges.replace("1 2 3", "1 2"), 3, "a number should follow");
    Samples.assertRefused(GraphFormat.MC, edges.replace("2.5", "2,5"), 4, "decimal point");
    Samples.assertRefused(GraphFormat.MC, edges.replace("4 5", "4 6"), 7, "cut short");
    Samples.assertRefused(GraphFormat.MC, edges.replace("4 5", "4 4"), 7, "more entries");
    Samples.assertRefused(GraphFormat.MC, edges.replace("4 5", "2000000000 5"), 2, "cannot hold");
    Samples.assertRefused(GraphFormat.QUBO, edges, 2, "p qubo");
    Samples.assertRefused(
        GraphFormat.QUBO,
        Samples.text(GraphFormat.QUBO).replace("0 1 4", "0 4 4"),
        7,
        "between 0 and 3");
  }
}
