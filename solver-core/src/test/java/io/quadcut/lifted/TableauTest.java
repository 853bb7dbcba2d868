package io.quadcut.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.cut.Relaxation;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.separate.LpSolution;
import io.quadcut.internal.separate.NodeView;
import io.quadcut.internal.separate.SeparationContext;
import io.quadcut.lp.LinearProgram;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TableauTest {
  /**
   * At the vertex (1.6, 1.2) of x + 2y &le; 4 and 3x + y &le; 6, x is (-1/5, 2/5) of the rows and y
   * is (3/5, -1/5).
   */
  @Test
  void eachRowIsARowOfTheBasisInverse() {
    Model.Builder builder = Model.builder("vertex");
    Variable x = builder.continuous("x", 0, 9);
    Variable y = builder.continuous("y", 0, 9);
    builder.require(x.plus(y.times(2)).atMost(4)).require(x.times(3).plus(y).atMost(6));
    Task task = new PlainPrimal(builder.maximize(x.plus(y)).build(), Solver.builder()).task();
    try (LiftedLp lp = new LiftedLp(task.problem(), task.deadline())) {
      lp.solve();
      SeparationContext root = new SeparationContext(0, 0, lp.box(), SeparationContext.Effort.FULL);

      Tableau tableau =
          new Tableau(new NodeView(new LpSolution(lp), task.user(), task.deadline(), root));

      assertEquals(2, tableau.size());
      for (int row = 0; row < 2; row++) {
        boolean isX = tableau.basic(row).linearIndex(0) == x.index();
        assertEquals(isX ? -0.2 : 0.6, tableau.multipliers(row).get(0), 1e-12);
        assertEquals(isX ? 0.4 : -0.2, tableau.multipliers(row).get(1), 1e-12);
      }
    }
  }

  /** The packing rows make the vertex degenerate, so the point alone does not tell the basis. */
  @ParameterizedTest
  @EnumSource(names = {"GLOP", "SOPLEX"})
  void aLargeDegenerateBasisHasAllItsRows(LinearProgram.Route route) {
    Random random = new Random(5);
    Model.Builder builder = Model.builder("chain");
    Variable[] x = builder.continuousArray("x", 1500, 0, 1);
    Sum gain = new Sum();
    for (int j = 0; j < x.length; j++) {
      gain.add(1 + random.nextDouble(), x[j]);
      builder.require(
          x[j].plus(x[(j + 1) % x.length])
              .plus(x[(j + 2 + random.nextInt(9)) % x.length].times(random.nextInt(1, 3)))
              .atMost(1));
    }
    Task task = new PlainPrimal(builder.maximize(gain.build()).build(), Solver.builder()).task();
    try (LiftedLp lp =
        new LiftedLp(
            task.problem(), new BitSet(), task.deadline(), new LinearProgram(() -> false, route))) {
      lp.solve();
      SeparationContext root = new SeparationContext(0, 0, lp.box(), SeparationContext.Effort.FULL);
      Relaxation node = new NodeView(new LpSolution(lp), task.user(), task.deadline(), root);
      node.range(node.model().variable(0)); // Another generator's question must not cost the basis.
      List<Expression> basic = node.basis().orElseThrow().columns();
      Tableau tableau = new Tableau(node);

      assertTrue(basic.size() > 700, basic.size() + " basic columns");
      assertEquals(basic.size(), tableau.size());
      for (int row = 0; row < tableau.size(); row += 7) {
        double[] sum = new double[x.length];
        tableau
            .multipliers(row)
            .forEach(
                (r, multiplier) -> {
                  Expression body = node.rows().get(r).constraint().body();
                  assertEquals(1, node.value(body), 1e-7);
                  for (int k = 0; k < body.linearCount(); k++) {
                    sum[body.linearIndex(k)] += multiplier * body.linearCoefficient(k);
                  }
                });
        for (Expression column : basic) {
          assertEquals(
              column.linearIndex(0) == tableau.basic(row).linearIndex(0) ? 1 : 0,
              sum[column.linearIndex(0)],
              1e-7);
        }
      }
    }
  }
}
