package io.quadcut.internal.relax.lp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import org.junit.jupiter.api.Test;

class BoundTighteningTest {
  /**
   * The diamond |x - 3| + |y - 3| &le; 1 gives x and y the range [2, 4], which no single row shows.
   */
  @Test
  void theLpFindsTheRangesThatPropagationCannot() {
    Model.Builder builder = Model.builder("diamond");
    Variable x = builder.continuous("x", -100, 100);
    Variable y = builder.continuous("y", -100, 100);
    builder.require(x.plus(y).between(5, 7)).require(x.minus(y).between(-1, 1));
    Model model = builder.minimize(x.times(y)).build();
    LpRoot root = new LpRoot(new PlainPrimal(model, Solver.builder()).task(), null);
    Domain domain = new Domain(root.box.copy(), Tracker.NONE);
    try (LiftedLp lp = new LiftedLp(Problem.of(model), root.task.deadline())) {
      lp.load(domain);
      lp.solve();
      assertTrue(new Obbt(root, lp, domain).run(Obbt.Scope.ALL, Long.MAX_VALUE / 2, true) > 0.4);
    }
    for (int j = 0; j < 2; j++) {
      double lower = domain.box().lower()[j];
      double upper = domain.box().upper()[j];
      assertTrue(
          lower <= 2 && lower > 1.999 && upper >= 4 && upper < 4.001, lower + " to " + upper);
    }
  }
}
