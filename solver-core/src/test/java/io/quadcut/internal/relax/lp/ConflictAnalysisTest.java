package io.quadcut.internal.relax.lp;

import static io.quadcut.numerics.UglyNumbers.above;
import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConflictAnalysisTest {
  private static final int SIZE = 5;
  private static final int VALUES = 3;

  @Test
  void aConflictFromOneBoxLosesNoGoodPointOfAnother() {
    int deductions = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(7919L * seed);
      double origin = seed % 3 == 0 ? 1e5 : 0;
      double[] planted = random.doubles(SIZE).map(u -> origin + Math.floor(VALUES * u)).toArray();
      Model model = plant(random, planted, origin);
      double limit = above(exact(model.objective(), planted));
      LpRoot root =
          new LpRoot(new PlainPrimal(model, Solver.builder()).pruningAt(limit).task(), null);
      List<double[]> wanted = wanted(model, origin, limit);
      try (LiftedLp lp = new LiftedLp(root.problem, root.task.deadline())) {
        ConflictAnalysis proofs = new ConflictAnalysis(root, lp);
        for (int k = 0; k < 30; k++) {
          Domain domain = randomDomain(root, random, origin);
          Box before = domain.box().copy();
          lp.load(before);
          boolean isOpen = proofs.tighten(domain, limit);
          deductions += !isOpen || domain.mark() > 0 ? 1 : 0;
          for (double[] point : wanted) {
            assertTrue(
                !holds(before, point) || (isOpen && holds(domain.box(), point)), "seed " + seed);
          }
          lp.enter(List.of(), List.of());
          if (k % 3 == 0) {
            // A branching's row holds in one subtree, so no conflict may rest on it.
            lp.addCut(
                new Row(
                    new int[] {0, 1},
                    new double[] {1, 1},
                    Double.NEGATIVE_INFINITY,
                    2 * origin + 1,
                    false));
          }
          LpStatus status = lp.solveFully(limit);
          if (lp.bound() >= limit) {
            proofs.learn(status == LpStatus.INFEASIBLE);
          }
        }
      }
    }
    assertTrue(deductions > 500, deductions + " deductions");
  }

  private static Model plant(Random random, double[] planted, double origin) {
    Model.Builder builder = Model.builder("ugly");
    for (int j = 0; j < SIZE; j++) {
      builder.integer("x" + j, origin, origin + VALUES - 1);
    }
    for (int r = 0; r < 4; r++) {
      Expression body = function(random, builder, r == 0 && origin == 0);
      builder.require(body.atMost(above(exact(body, planted))));
    }
    return builder.minimize(function(random, builder, false)).build();
  }

  private static Expression function(Random random, Model.Builder builder, boolean hasProduct) {
    Sum sum = new Sum();
    int digits = random.nextBoolean() ? 0 : 4;
    for (int j = 0; j < SIZE; j++) {
      sum.add(ugly(random, digits), builder.variable(j));
    }
    return sum.add(hasProduct ? ugly(random, digits) : 0, builder.variable(0), builder.variable(1))
        .build();
  }

  private static List<double[]> wanted(Model model, double origin, double limit) {
    List<double[]> points = new ArrayList<>();
    for (int code = 0; code < Math.pow(VALUES, SIZE); code++) {
      double[] point = new double[SIZE];
      for (int j = 0, rest = code; j < SIZE; j++, rest /= VALUES) {
        point[j] = origin + rest % VALUES;
      }
      boolean good = above(exact(model.objective(), point)) <= limit;
      for (Constraint row : model.constraints()) {
        good &= above(exact(row.body(), point)) <= row.upper();
      }
      if (good) {
        points.add(point);
      }
    }
    return points;
  }

  private static Domain randomDomain(LpRoot root, Random random, double origin) {
    Box box = root.box.copy();
    for (int j = 0; j < SIZE; j++) {
      int first = random.nextInt(VALUES);
      int second = random.nextInt(VALUES);
      box.lower()[j] = origin + Math.min(first, second);
      box.upper()[j] = origin + Math.max(first, second);
    }
    return new Domain(box, Tracker.NONE);
  }

  private static boolean holds(Box box, double[] point) {
    return IntStream.range(0, SIZE)
        .allMatch(j -> box.lower()[j] <= point[j] && point[j] <= box.upper()[j]);
  }
}
