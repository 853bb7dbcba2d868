package io.quadcut.internal.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/**
 * Two squares of side 3 must not overlap. The campaign's family hull-forms has the random cases.
 */
class ReaggregationTest {
  /** For each term, the coordinate that is to be the lower one by 3, and the higher one. */
  private static final int[][] TERMS = {{0, 1}, {1, 0}, {2, 3}, {3, 2}};

  @Test
  void leavesFourBigMRowsWhosePointsMapBackToTheCopies() {
    Model model = layout(9, 0);

    Presolved presolved = PresolverTest.presolve(model, true);

    Model reduced = presolved.problem().view();
    assertEquals(0, copiesLeft(presolved));
    double[] point = new double[reduced.variables().size()];
    for (Variable x : reduced.variables()) {
      point[x.index()] = x.name().equals("x1") ? 5 : x.name().equals("z0") ? 1 : x.lower();
    }
    assertEquals(0, reduced.violationAt(point));
    assertEquals(0, model.violationAt(presolved.toInput(point)));
  }

  @Test
  void keepsTheHullWhereACopyHasARangeOrACostOfItsOwn() {
    assertTrue(copiesLeft(PresolverTest.presolve(layout(6, 0), true)) >= 8);
    assertTrue(copiesLeft(PresolverTest.presolve(layout(9, 1), true)) >= 8);
  }

  @Test
  void keepsTheHullWhereEveryImageMustBeLinear() {
    assertTrue(copiesLeft(PresolverTest.presolve(layout(9, 0), false)) >= 8);
  }

  private static long copiesLeft(Presolved presolved) {
    return presolved.problem().variables().stream().filter(x -> x.name().startsWith("v")).count();
  }

  private static Model layout(double lastRange, double lastCost) {
    Model.Builder builder = Model.builder("layout");
    Sum cost = new Sum();
    Sum[] sums = new Sum[4];
    Arrays.setAll(sums, j -> new Sum());
    for (int j = 0; j < 4; j++) {
      Variable x = builder.continuous("x" + j);
      sums[j].add(-1, x);
      cost.add(j + 1, x, x).add(-7 * j - 5, x);
    }
    Sum choice = new Sum();
    for (int k = 0; k < 4; k++) {
      Variable z = builder.binary("z" + k);
      Variable[] v = new Variable[4];
      for (int j = 0; j < 4; j++) {
        v[j] = builder.continuous("v" + k + j, 0, Double.POSITIVE_INFINITY);
        builder.require(v[j].atMost(z.times(k + j == 6 ? lastRange : 9)));
        sums[j].add(v[j]);
        cost.add(k + j == 6 ? lastCost : 0, v[j]);
      }
      builder.require(v[TERMS[k][0]].plus(z.times(3)).atMost(v[TERMS[k][1]]));
      choice.add(z);
    }
    Arrays.stream(sums).forEach(sum -> builder.require(sum.build().equalTo(0)));
    return builder.require(choice.build().equalTo(1)).minimize(cost.build()).build();
  }
}
