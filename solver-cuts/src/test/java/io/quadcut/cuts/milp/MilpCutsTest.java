package io.quadcut.cuts.milp;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.Recipe;
import io.quadcut.cuts.GivenPoint;
import io.quadcut.cuts.Validity;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Expressions;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class MilpCutsTest {
  private static final int SEEDS = 1500;

  private final Model.Builder builder = Model.builder("test");

  @Test
  void roundingCutsKeepEveryFeasiblePoint() {
    assertValid(RoundingCuts::new);
  }

  @Test
  void gomoryCutsKeepEveryFeasiblePoint() {
    assertValid(GomoryCuts::new);
  }

  @Test
  void coverCutsKeepEveryFeasiblePoint() {
    assertValid(CoverCuts::new);
  }

  @Test
  void cliqueCutsKeepEveryFeasiblePoint() {
    assertValid(CliqueCuts::new);
  }

  @Test
  void impliedBoundCutsKeepEveryFeasiblePoint() {
    assertValid(ImpliedBoundCuts::new);
  }

  @Test
  void perspectiveCutsKeepEveryFeasiblePoint() {
    assertValid(PerspectiveCuts::new);
  }

  @Test
  void integerSquareCutsKeepEveryFeasiblePoint() {
    assertValid(IntegerSquareCuts::new);
  }

  @Test
  void coneCutsKeepEveryFeasiblePoint() {
    assertValid(ConeCuts::new);
  }

  @Test
  void cutsFromTheRowsAndDualsOfARealLpKeepEveryFeasiblePoint() {
    Validity.check(RoundingCuts::new);
    Validity.check(GomoryCuts::new);
    Validity.check(PathCuts::new);
  }

  /** Three weights of 4 within 9 hold two, and within 7 one. */
  @Test
  void aRecipeGivesItsCutAgainAndFollowsAnEditedSide() {
    LinearForm weight = Expressions.dot(new double[] {4, 4, 4}, builder.binaryArray("z", 3));
    Model model = builder.require("load", weight.atMost(9)).build();
    double[] ones = {1, 1, 1};
    for (CutGenerator generator : List.of(new RoundingCuts(), new CoverCuts())) {
      GivenPoint node = new GivenPoint(model, 0.75, 0.75, 0.75);
      node.separate(generator);
      List<Recipe> recipes = node.recipes();
      for (int side : new int[] {9, 7}) {
        Model edited = model.withSides("load", Double.NEGATIVE_INFINITY, side);
        Constraint cut = new GivenPoint(edited, 0, 0, 0).replay(generator, recipes).get(0);
        assertEquals(side == 9 ? 2 : 1, 3 * cut.upper() / cut.body().valueAt(ones), 1e-8);
      }
    }
  }

  @Test
  void roundingUsesAVariableBoundForAFlowCover() {
    Variable flow = builder.continuous("flow", 0, 10);
    Variable other = builder.continuous("other", 0, 10);
    Variable open = builder.binary("open");
    builder.require(flow.atMost(open.times(10))).require(flow.plus(other).atLeast(4));
    // other + 4 open >= 4 is the hull; the point has 1.6 on the left.
    Constraint cut = new GivenPoint(builder.build(), 4, 0, 0.4).separate(new RoundingCuts()).get(0);
    assertTrue(cut.violationAt(new double[] {4, 0, 0.4}) > 0.1);
    assertEquals(cut.upper(), cut.body().valueAt(new double[] {0, 4, 0}), 1e-8);
    assertEquals(cut.upper(), cut.body().valueAt(new double[] {4, 0, 1}), 1e-8);
  }

  @Test
  void aDistanceIsAtLeastTheGapThatEitherOrderNeeds() {
    Variable x = builder.continuous("x", 0, 10);
    Variable y = builder.continuous("y", 0, 10);
    Variable distance = builder.continuous("distance", 0, POSITIVE_INFINITY);
    Variable left = builder.binary("left");
    Variable right = builder.binary("right");
    builder.require(distance.atLeast(x.minus(y))).require(distance.atLeast(y.minus(x)));
    builder.require(x.minus(y).plus(left.times(13)).atMost(10));
    builder
        .require(y.minus(x).plus(right.times(14)).atMost(10))
        .require(left.plus(right).atMost(1));
    List<Constraint> cuts =
        new GivenPoint(builder.build(), 5, 5, 0, 0.5, 0.5).separate(new ImpliedBoundCuts());
    assertEquals(1, cuts.size());
    assertEquals(-1, cuts.get(0).body().linearCoefficient(0));
    assertEquals(3, cuts.get(0).body().linearCoefficient(1), 1e-9);
    assertEquals(4, cuts.get(0).body().linearCoefficient(2), 1e-9);
    assertEquals(0, cuts.get(0).upper(), 1e-9);
  }

  @Test
  void aPerspectiveRowIsAConeOnceAShortRowSignsItsAxis() {
    Variable z = builder.continuous("z", 0, 1);
    Variable b = builder.continuous("b", 0, 1);
    Variable q = builder.continuous("q", 0, POSITIVE_INFINITY);
    builder.require(z.times(b.plus(q)).atMost(q.times(b)));
    assertEquals(List.of(), new GivenPoint(builder.build(), 0.5, 1, 0.5).separate(new ConeCuts()));
    builder.require(z.atMost(b));
    Constraint cut = new GivenPoint(builder.build(), 0.5, 1, 0.5).separate(new ConeCuts()).get(0);
    assertTrue(cut.violationAt(new double[] {0.5, 1, 0.5}) > 0.01);
    assertEquals(0, cut.violationAt(new double[] {0.5, 1, 1}), 1e-12);
  }

  /** Checks the cuts of random models against every feasible point of a grid. */
  private static void assertValid(Supplier<CutGenerator> maker) {
    int checked = 0;
    Replays replays = new Replays();
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[] point = new double[3 + random.nextInt(3)];
      Model model = model(random, point);
      GivenPoint node = new GivenPoint(model, point);
      List<Constraint> cuts = node.separate(maker.get());
      for (Constraint cut : cuts) {
        assertTrue(cut.violationAt(point) > 0, "seed " + seed + " does not separate");
      }
      boolean hasSeparated = !cuts.isEmpty();
      List<Constraint> all = replays.separateAndReplay(node, maker.get());
      if (!all.isEmpty()
          && check(model, all, new double[point.length], 0, seed) > 0
          && hasSeparated) {
        checked++;
      }
    }
    assertTrue(checked >= 15, "only " + checked + " feasible models had cuts");
    replays.assertFruitful();
  }

  private static int check(Model model, List<Constraint> cuts, double[] point, int j, int seed) {
    if (j == point.length) {
      if (model.violationAt(point) > 1e-12) {
        return 0;
      }
      for (Constraint cut : cuts) {
        assertEquals(0, cut.violationAt(point), 1e-9, () -> "seed " + seed + ": " + cut);
      }
      return 1;
    }
    Variable x = model.variable(j);
    int feasible = 0;
    for (double value = x.lower(); value <= x.upper(); value += x.isInteger() ? 1 : 0.25) {
      point[j] = value;
      feasible += check(model, cuts, point, j + 1, seed);
    }
    return feasible;
  }

  /** Returns a model whose rows are mostly tight at a random point, and sets that point. */
  private static Model model(Random random, double[] point) {
    Model.Builder model = Model.builder("random");
    int kinds = random.nextBoolean() ? 2 : 4;
    for (int j = 0; j < point.length; j++) {
      int kind = random.nextInt(kinds);
      int lower = kind < 2 ? 0 : random.nextInt(3) - 1;
      int width = kind < 2 ? 1 : 2;
      point[j] = lower + width * random.nextInt(9) / 8.0;
      if (kind == 3) {
        model.continuous("x" + j, lower, lower + width);
      } else {
        model.integer("x" + j, lower, lower + width);
      }
    }
    Variable first = model.variable(0);
    Variable last = model.variable(point.length - 1);
    if (first.isBinary() && random.nextBoolean()) {
      model.require(last.minus(last.lower()).atMost(first.times(last.upper() - last.lower())));
    }
    if (first.isBinary() && random.nextBoolean()) {
      LinearForm gap = last.minus(model.variable(1));
      model.require(gap.plus(first.times(3)).atMost(random.nextInt(4)));
      model.require(model.variable(point.length - 2).plus(gap).atLeast(0));
    }
    if (first.isBinary() && random.nextInt(4) == 0) {
      model.require(last.minus(random.nextInt(3)).squared().plus(first.times(8)).atMost(8.3));
    }
    for (int rows = 1 + random.nextInt(3); rows > 0; rows--) {
      Sum sum = new Sum();
      boolean quadratic = random.nextInt(3) == 0;
      for (int terms = 2 + random.nextInt(4); terms > 0; terms--) {
        Variable x = model.variable(random.nextInt(point.length));
        Variable y = model.variable(random.nextInt(2));
        sum.add((random.nextInt(13) - 6) / (1.0 + random.nextInt(2)), quadratic ? x.times(y) : x);
      }
      Expression body = sum.build();
      double value = body.valueAt(point) - (quadratic && random.nextBoolean() ? 0.5 : 0);
      model.require(
          switch (random.nextInt(8)) {
            case 0 -> body.equalTo(value);
            case 1 -> body.between(value, value + 2);
            case 2, 3 -> body.atLeast(value);
            default -> body.atMost(value);
          });
    }
    return model.build();
  }
}
