package io.quadcut.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.Solver;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.separate.LpSolution;
import io.quadcut.internal.separate.NodeView;
import io.quadcut.internal.separate.SeparationContext;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import org.junit.jupiter.api.Test;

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
}
