package io.quadcut.internal.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.internal.expression.Derivatives;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.RandomNodes;
import io.quadcut.internal.nlp.Operation.Leaf;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class TapeTest {
  /**
   * The graph's own derivatives are held against 150 digits elsewhere. The last variable is fixed.
   */
  @Test
  void valuesGradientsAndHessiansAreThoseOfTheGraph() {
    for (int seed = 0; seed < 200; seed++) {
      RandomNodes nodes = new RandomNodes(seed, false);
      Leaf[] free = {Leaf.variable(0), Leaf.variable(1)};
      TapeCompiler compiler =
          new TapeCompiler(
              nodes.graph,
              new int[] {nodes.root},
              new Leaf[] {free[0], free[1], Leaf.number(nodes.point[2])});
      Tape tape = Objects.requireNonNull(Tape.of(free, compiler.operations));
      Operation root = compiler.of(nodes.root);
      tape.evaluate(nodes.point);
      tape.differentiate();
      double[] hessian = new double[tape.hessianRows.length];
      tape.hessian(new Operation[] {root}, new double[] {-2}, hessian);
      Map<Object, Double> found = new HashMap<>();
      for (int k = 0; k < root.variables.length; k++) {
        found.put(root.variables[k], root.gradient[k]);
      }
      for (int k = 0; k < hessian.length; k++) {
        found.put(
            new Derivatives.Entry(tape.hessianRows[k], tape.hessianColumns[k]), hessian[k] / -2);
      }
      Derivatives derivatives = new Derivatives(Evaluation.at(nodes.graph, nodes.point));
      Map<Object, Double> expected = new HashMap<>(derivatives.gradient(nodes.root));
      expected.putAll(derivatives.hessian(nodes.root));
      assertClose(nodes.value.doubleValue(), root.value, seed);
      for (Object key :
          new Object[] {
            0,
            1,
            new Derivatives.Entry(0, 0),
            new Derivatives.Entry(0, 1),
            new Derivatives.Entry(1, 1)
          }) {
        assertClose(expected.getOrDefault(key, 0.0), found.getOrDefault(key, 0.0), seed);
      }
    }
  }

  private static void assertClose(double expected, double actual, int seed) {
    if (Double.isFinite(expected)) {
      assertEquals(expected, actual, 1e-7 * Math.max(1, Math.abs(expected)), "seed " + seed);
    }
  }
}
