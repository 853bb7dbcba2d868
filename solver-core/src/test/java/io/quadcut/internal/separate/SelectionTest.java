package io.quadcut.internal.separate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.cut.CutFate;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.task.Task;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Cuts at the corner (1, 1) of the unit square. */
class SelectionTest {
  private final Model.Builder builder = Model.builder("square");
  private final Variable x = builder.continuous("x", 0, 1);
  private final Variable y = builder.continuous("y", 0, 1);
  private final Map<Constraint, CutFate> fates = new IdentityHashMap<>();

  @Test
  void theDeepestEnterAndThoseParallelToThemDoNot() {
    List<Constraint> cuts =
        List.of(
            x.plus(y.times(1.05)).atMost(1.5),
            x.plus(y).atMost(1),
            x.times(7).plus(y.times(7)).atMost(8),
            x.atMost(0.9),
            y.atMost(1.1),
            y.atMost(1 - 1e-6));
    offer(cuts);
    assertEquals(
        List.of(
            CutFate.NOT_SELECTED,
            CutFate.ADDED,
            CutFate.DUPLICATE,
            CutFate.ADDED,
            CutFate.NOT_VIOLATED,
            CutFate.NOT_VIOLATED),
        cuts.stream().map(fates::get).toList());
  }

  private void offer(List<Constraint> cuts) {
    Model model = builder.minimize(x.plus(y).negate()).build();
    Task task = new PlainPrimal(model, Solver.builder()).task();
    Separator source =
        new Separator(
            new CutGenerator() {
              @Override
              public void separate(Relaxation node, CutSink sink) {}

              @Override
              public void learn(Constraint cut, CutFate fate) {
                fates.put(cut, fate);
              }
            },
            task.statistics(),
            1,
            1);
    try (LiftedLp lp = new LiftedLp(Problem.of(model), task.deadline())) {
      lp.solve();
      CutStore store = new LpCutStore(lp, null);
      store.begin(new SeparationContext(0, 0, lp.box(), SeparationContext.Effort.FULL));
      for (Constraint cut : cuts) {
        store.offer(cut, lp.box(), true, source, cut, null);
      }
      assertTrue(store.commit(null));
      assertEquals(2, lp.cuts().lpRows().size());
    }
  }
}
