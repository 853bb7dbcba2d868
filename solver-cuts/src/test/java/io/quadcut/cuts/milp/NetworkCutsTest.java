package io.quadcut.cuts.milp;

import static io.quadcut.cuts.GivenPoint.exact;
import static io.quadcut.cuts.GivenPoint.terms;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cuts.GivenPoint;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Expressions;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cuts for fixed charges and parities, against exact points and against the textbook's cuts. */
class NetworkCutsTest {
  private static final int PERIODS = 4;

  private final Replays replays = new Replays();

  static List<Supplier<CutGenerator>> generators() {
    return List.of(PathCuts::new, FlowCoverCuts::new, RoundingCuts::new, GomoryCuts::new);
  }

  /** Demands, the unit, M and the stock's origin are exact, and so is each plan in whole units. */
  @ParameterizedTest
  @MethodSource("generators")
  void cutsOfLotSizingKeepEveryPlan(Supplier<CutGenerator> maker) {
    int checked = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(7919L * seed);
      double unit = Math.scalb(1.0, 8 * random.nextInt(-1, 3));
      double origin = random.nextInt(3) == 0 ? 1e6 * unit : 0;
      int capacity = random.nextInt(3, 6);
      double bigM =
          unit * capacity * (random.nextInt(3) == 0 ? Math.pow(10, random.nextInt(7)) : 1);
      int[] demand = random.ints(PERIODS, 0, 3).toArray();
      Model model = lotSizing(demand, unit, origin, bigM);
      List<double[]> plans = plans(demand, unit, origin, capacity);
      double[] relaxed = plans.get(random.nextInt(Math.min(plans.size(), 60))).clone();
      for (int t = 0; t < PERIODS; t++) {
        relaxed[3 * t + 1] = relaxed[3 * t] / bigM;
      }
      for (Constraint cut :
          replays.separateAndReplay(new GivenPoint(model, relaxed), maker.get())) {
        checked++;
        for (double[] plan : plans) {
          assertKeeps(cut, plan, seed);
        }
      }
    }
    assertTrue(checked > 50, "only " + checked + " cuts");
    replays.assertFruitful();
  }

  @Test
  void halvesOfWholeRowsKeepEveryPoint() {
    int checked = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(7919L * seed);
      double origin = random.nextBoolean() ? 0 : 1e5;
      double big = 2 * Math.pow(10, random.nextInt(7));
      Model.Builder builder = Model.builder("parity");
      Variable[] n = builder.integerArray("n", 5, origin, origin + 2);
      double[] relaxed = random.ints(n.length, 0, 4).mapToDouble(k -> origin + k / 2.0).toArray();
      for (int r = 0; r < 5; r++) {
        LinearForm body =
            Expressions.dot(
                random.ints(n.length, -2, 4).mapToDouble(k -> k == 3 ? big : k / 2).toArray(), n);
        builder.require(body.atMost(Math.ceil(body.valueAt(relaxed))));
      }
      Model model = builder.build();
      for (Constraint cut :
          replays.separateAndReplay(new GivenPoint(model, relaxed), new ZeroHalfCuts())) {
        checked++;
        for (int code = 0; code < 243; code++) {
          double[] point = new double[n.length];
          for (int j = 0, rest = code; j < n.length; j++, rest /= 3) {
            point[j] = origin + rest % 3;
          }
          if (model.constraints().stream()
              .allMatch(row -> row.body().valueAt(point) <= row.upper())) {
            assertKeeps(cut, point, seed);
          }
        }
      }
    }
    assertTrue(checked > 50, "only " + checked + " cuts");
    replays.assertFruitful();
  }

  @Test
  void anOddCycleOfFiveHoldsTwo() {
    Model.Builder builder = Model.builder("cycle");
    Variable[] z = builder.binaryArray("z", 5);
    for (int j = 0; j < z.length; j++) {
      builder.require(z[j].plus(z[(j + 1) % z.length]).atMost(1));
    }
    double[] halves = {0.5, 0.5, 0.5, 0.5, 0.5};

    Constraint cut = new GivenPoint(builder.build(), halves).separate(new ZeroHalfCuts()).get(0);

    assertEquals(2.5 / 2, cut.body().valueAt(halves) / cut.upper(), 1e-8);
  }

  /** Two arcs of 6 into a node of 10 give x + y + 4 (1 - open) + 4 (1 - other) &le; 10. */
  @Test
  void aFlowCoverCountsWhatAClosedArcLeavesUnused() {
    Model.Builder builder = Model.builder("node");
    Variable[] flow = builder.continuousArray("flow", 2, 0, 6);
    Variable[] open = builder.binaryArray("open", 2);
    builder.require(flow[0].atMost(open[0].times(6))).require(flow[1].atMost(open[1].times(6)));
    Model model = builder.require(flow[0].plus(flow[1]).atMost(10)).build();
    double[] relaxed = {6, 4, 1, 4 / 6.0};

    Constraint cut = new GivenPoint(model, relaxed).separate(new FlowCoverCuts()).get(0);

    assertEquals(
        4 / 3.0,
        (cut.body().valueAt(relaxed) - cut.upper()) / cut.body().linearCoefficient(0),
        1e-6);
    assertEquals(cut.upper(), cut.body().valueAt(new double[] {6, 0, 1, 0}), 1e-6);
  }

  /** With all made at once for demands of 1, the (l, S) inequality of the path is 4 y &ge; 4. */
  @Test
  void aPathForcesTheSetUpThatAllDemandsNeed() {
    Model model = lotSizing(new int[] {1, 1, 1, 1}, 1, 0, 100);
    double[] relaxed = {4, 0.04, 3, 0, 0, 2, 0, 0, 1, 0, 0, 0};

    List<Constraint> cuts = new GivenPoint(model, relaxed).separate(new PathCuts());

    assertEquals(
        3.84,
        cuts.stream()
            .mapToDouble(cut -> cut.body().valueAt(relaxed) - cut.upper())
            .max()
            .orElseThrow(),
        1e-6);
  }

  /** The variables of each period are its production, its set-up and its stock. */
  private static Model lotSizing(int[] demand, double unit, double origin, double bigM) {
    Model.Builder builder = Model.builder("lots");
    LinearForm before = Expression.of(0).linearPart();
    for (int t = 0; t < PERIODS; t++) {
      Variable made = builder.continuous("made" + t, 0, bigM);
      Variable setUp = builder.binary("setUp" + t);
      LinearForm stock = builder.continuous("stock" + t, origin, origin + 30 * unit).minus(origin);
      builder
          .require(made.atMost(setUp.times(bigM)))
          .require(before.plus(made).minus(stock).equalTo(unit * demand[t]));
      before = stock;
    }
    return builder.build();
  }

  /** Lists the plans that make whole units, with each idle period set up and not. */
  private static List<double[]> plans(int[] demand, double unit, double origin, int capacity) {
    List<double[]> plans = new ArrayList<>();
    for (int code = 0; code < Math.pow(capacity + 2, PERIODS); code++) {
      double[] plan = new double[3 * PERIODS];
      int stock = 0;
      for (int t = 0, rest = code; t < PERIODS && stock >= 0; t++, rest /= capacity + 2) {
        int made = Math.max(0, rest % (capacity + 2) - 1);
        stock += made - demand[t];
        plan[3 * t] = unit * made;
        plan[3 * t + 1] = Math.min(1, rest % (capacity + 2));
        plan[3 * t + 2] = origin + unit * stock;
      }
      if (stock >= 0) {
        plans.add(plan);
      }
    }
    return plans;
  }

  /** The cut manager weakens every cut by the last place of its terms. */
  private static void assertKeeps(Constraint cut, double[] point, int seed) {
    if (cut.body().valueAt(point) > cut.upper() - 1e-6 * (1 + Math.abs(cut.upper()))) {
      double size =
          terms(cut.body(), point).stream().mapToDouble(term -> term.abs().doubleValue()).sum();
      assertTrue(
          exact(cut.body(), point).subtract(new BigDecimal(cut.upper())).doubleValue()
              <= Tolerances.LAST_PLACE * size,
          () -> "seed " + seed + ": " + cut + " at " + Arrays.toString(point));
    }
  }

  /** As decimals 0.1 + 0.2 is 0.3, so nothing need be made. As doubles a trace is missing. */
  @Test
  void theRoundingOfTheDataForcesNoSetUp() {
    Model.Builder builder = Model.builder("trace");
    Variable made = builder.continuous("made", 0, 10);
    Variable setUp = builder.binary("setUp");
    Variable stock = builder.continuous("stock", 0.3, 0.3);
    builder.require(made.atMost(setUp.times(10))).require(made.plus(stock).atLeast(0.1 + 0.2));

    assertEquals(
        List.of(), new GivenPoint(builder.build(), 1e-3, 0.5, 0.3).separate(new PathCuts()));
  }
}
