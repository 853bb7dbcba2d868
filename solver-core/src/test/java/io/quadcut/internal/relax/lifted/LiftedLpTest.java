package io.quadcut.internal.relax.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.numerics.Tolerances;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LiftedLpTest {
  private static final int SIZE = 5;

  private final Deadline deadline = new Deadline(Solver.builder().build().options());
  private final Random random = new Random(1);

  @Test
  void envelopesAndTangentsHoldAtEveryPointOfEachBoxInTurn() {
    for (int trial = 0; trial < 30; trial++) {
      Model model = randomModel(SIZE);
      try (LiftedLp lp = new LiftedLp(Problem.of(model), deadline)) {
        ProductErrors errors = new ProductErrors(lp, Tolerances.FEASIBILITY);
        for (int node = 0; node < 10; node++) {
          Box box = randomBox();
          lp.load(box);
          lp.solveFully(Double.POSITIVE_INFINITY);
          errors.measure();
          Tangents.separate(lp, errors);
          for (int sample = 0; sample < 20; sample++) {
            assertHolds(lp, pointIn(box));
          }
          lp.age();
        }
      }
    }
  }

  @Test
  void theEigenFormHasTheSameValueAndHoldsAtEveryPoint() {
    int rewritten = 0;
    for (int trial = 0; trial < 200; trial++) {
      Model model = randomModel(1 + random.nextInt(SIZE));
      EigenForm form = new EigenForm(Problem.of(model), deadline);
      double[] point = pointIn(randomBox());
      double[] extended = form.extend(point);
      rewritten += extended.length > SIZE ? 1 : 0;
      assertEquals(
          model.objective().valueAt(point),
          form.problem().view().objective().valueAt(extended),
          1e-9);
      assertEquals(0, form.problem().view().violationAt(extended), 1e-9);
    }
    assertTrue(rewritten > 100, rewritten + " were rewritten");
  }

  @Test
  void aLargeSparseFormBecomesSquaresExactlyWhenItIsConvex() {
    for (double shift : new double[] {0, 0.5, -0.5}) {
      Model.Builder builder = Model.builder("graph");
      Sum objective = new Sum().add(shift, builder.continuous("x0").squared());
      for (int j = 1; j < 500; j++) {
        LinearForm x = builder.continuous("x" + j);
        objective.add(x.minus(builder.variable(j - 1)).squared());
        objective.add(x.minus(builder.variable(Math.max(0, j - 2 - random.nextInt(5)))).squared());
      }
      Model model = builder.minimize(objective.build()).build();
      EigenForm form = new EigenForm(Problem.of(model), deadline);
      Expression rewritten = form.problem().view().objective();
      double[] point = random.doubles(500).toArray();
      assertEquals(model.objective().valueAt(point), rewritten.valueAt(form.extend(point)), 1e-9);
      assertEquals(shift >= 0, rewritten.productCount() <= 500, "shift " + shift);
    }
  }

  private static void assertHolds(LiftedLp lp, double[] point) {
    assertTrue(lp.bound() <= lp.problem().view().objective().valueAt(point) + 1e-10);
    for (List<LpRow> lpRows : List.of(lp.envelopeRows(), lp.cuts().lpRows())) {
      for (LpRow lpRow : lpRows) {
        Constraint row = lp.asConstraint(lpRow.row());
        assertTrue(!lpRow.isInLp() || row.violationAt(point) < 1e-12, row.toString());
      }
    }
  }

  /** The objective is a sum of squares of either sign. Variable 0 is an integer. */
  private Model randomModel(int squares) {
    Model.Builder builder = Model.builder("squares");
    builder.integer("n", -5, 5);
    for (int j = 1; j < SIZE; j++) {
      builder.continuous("x" + j, -5, 5);
    }
    Sum objective = new Sum();
    for (int k = 0; k < squares; k++) {
      LinearForm form = Expression.of(random.nextGaussian());
      for (int j = 0; j < SIZE; j++) {
        form = form.plus(builder.variable(j).times(random.nextGaussian()));
      }
      objective.add(random.nextInt(4) == 0 ? -1 : 1, form.squared());
    }
    return builder.minimize(objective.build()).build();
  }

  private Box randomBox() {
    Box box = new Box(new double[SIZE], new double[SIZE]);
    for (int j = 0; j < SIZE; j++) {
      double unit = j == 0 ? 1 : random.nextDouble();
      box.lower()[j] = unit * (random.nextInt(7) - 5);
      box.upper()[j] = box.lower()[j] + unit * random.nextInt(5);
    }
    return box;
  }

  private double[] pointIn(Box box) {
    double[] point = new double[SIZE];
    for (int j = 0; j < SIZE; j++) {
      double share = Math.max(0, Math.min(1, 2 * random.nextDouble() - 0.5));
      point[j] = box.lower()[j] + share * box.width(j);
    }
    point[0] = Math.rint(point[0]);
    return point;
  }

  /** The second LP has never seen the first one's tangents. */
  @Test
  void anotherLpStartsFromASavedBasisWithoutAPivot() {
    for (int trial = 0; trial < 30; trial++) {
      Model model = randomModel(SIZE);
      try (LiftedLp first = withSoplex(model);
          LiftedLp second = withSoplex(model)) {
        Box box = randomBox();
        first.load(box);
        first.solveFully(Double.POSITIVE_INFINITY);
        ProductErrors errors = new ProductErrors(first, Tolerances.FEASIBILITY);
        errors.measure();
        Tangents.separate(first, errors);
        first.solveFully(Double.POSITIVE_INFINITY);
        second.load(randomBox());
        second.solve();
        second.load(box);
        second.bases().restore(first.bases().save());
        assertEquals(LpStatus.OPTIMAL, second.solve(Double.POSITIVE_INFINITY, 1));
        assertEquals(first.bound(), second.bound(), 1e-6);
      }
    }
  }

  private LiftedLp withSoplex(Model model) {
    return new LiftedLp(
        Problem.of(model),
        new BitSet(),
        deadline,
        new LinearProgram(() -> false, LinearProgram.Route.SOPLEX));
  }

  /** Elimination fills a grid's matrix in, more than a chain's or a tree's. */
  @Test
  void aConvexFormOnAGridBecomesSquares() {
    Model.Builder builder = Model.builder("grid");
    Sum energy = new Sum();
    for (int j = 0; j < 900; j++) {
      LinearForm x = builder.continuous("x" + j, -1, 1);
      energy.add(x.minus(j % 30 == 0 ? Expression.of(0) : builder.variable(j - 1)).squared());
      energy.add(x.minus(j < 30 ? Expression.of(0) : builder.variable(j - 30)).squared());
    }
    Model model = builder.minimize(energy.build()).build();
    EigenForm form = new EigenForm(Problem.of(model), deadline);
    double[] point = random.doubles(900).toArray();
    assertEquals(900, form.problem().view().objective().productCount());
    assertEquals(
        model.objective().valueAt(point),
        form.problem().view().objective().valueAt(form.extend(point)),
        1e-8);
  }
}
