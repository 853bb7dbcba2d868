package io.quadcut.cuts.formulas;

import static io.quadcut.cuts.formulas.Formula.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.cuts.families.Draw;
import io.quadcut.cuts.families.Verdict;
import io.quadcut.io.ModelFileException;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * One model for each way in which rewriting a formula could change its answer. Each goes through
 * .nl text and, unless it has a guard, through the builder, and the oracle judges both answers.
 */
class AsWrittenTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Sketch s = new Sketch(new Draw(0), Sense.MINIMIZE);

  @Test
  void aSquareAroundAFarFractionIsZeroThere() throws ModelFileException {
    s.minimize(s.continuous(7e8, 7e8 + 9).minus(700_000_006.7).squared());
    s.candidate(700_000_006.7);
    assertSolved(0);
  }

  @Test
  void aSquareAroundAFarWholeNumberIsZeroThereInAWideRange() throws ModelFileException {
    s.minimize(s.continuous(0, 9e8).plus(-512_345_679).squared());
    s.candidate(512_345_679);
    assertSolved(0);
  }

  @Test
  void anIntervalAroundATimeStampEndsAtItsRadius() throws ModelFileException {
    Formula time = s.continuous(2.1e9, 2.1e9 + 60);
    s.atMost(time.minus(2_100_000_020.25).squared(), 9);
    s.minimize(time.minus(2.1e9));
    s.candidate(2_100_000_017.25);
    assertSolved(20.25 - 3);
  }

  @Test
  void aQuotientOfZeroByZeroIsNotZero() throws ModelFileException {
    Formula x = s.continuous(0, 2);
    s.minimize(x.times(3).plus(1).log().over(x));
    s.candidate(2);
    assertValid(Math.log(7) / 2);
  }

  @Test
  void thePresentValueOfAnAnnuityIsBoundedNearARateOfZero() throws ModelFileException {
    Formula rate = s.continuous(0, 0.125);
    s.minimize(of(1).minus(rate.plus(1).power(-25)).over(rate));
    s.candidate(0.125);
    assertValid(8 * (1 - Math.pow(1.125, -25)));
  }

  @Test
  void aLogarithmicMeanKeepsItsValueWhereItsArgumentsMeet() throws ModelFileException {
    // The mean rises with both arguments, and that of 1.125 and 1.25 is the limit.
    Formula hot = s.continuous(7, 10).over(8);
    Formula cold = s.continuous(5, 9).over(4);
    s.atMost(cold.minus(hot).over(cold.over(hot).log()), 0.125 / Math.log(10.0 / 9) + 1e-14);
    s.minimize(hot.negate());
    s.candidate(9, 5);
    assertValid(-1.125);
  }

  @Test
  void aPartOfAVanishingFlowIsAtMostAllOfIt() throws ModelFileException {
    Formula feed = s.continuous(0, 40);
    Formula top = s.continuous(0, 40);
    s.equal(top.plus(s.continuous(0, 40)).minus(feed), 0);
    s.minimize(feed.times(0.5).minus(top.times(3).over(feed)));
    s.witness(1e-6, 1e-6, 0);
    s.infimum(-3);
    assertValid(-3);
  }

  @Test
  void theSlacksOfAGearTrainPayForAllOfItsMiss() throws ModelFileException {
    double target = 577_215.665;
    Formula over = s.continuous(0, 1e7);
    Formula under = s.continuous(0, 1e7);
    Formula driving = s.integer(14, 36).times(2e6).times(s.integer(14, 36));
    s.equal(
        driving.over(s.integer(30, 52).times(s.integer(30, 52))).minus(over).plus(under), target);
    s.minimize(over.plus(under));
    double least = INF;
    int[] best = {};
    for (int k = 0; k < 23 * 23 * 23 * 23; k++) {
      int[] teeth = {14 + k % 23, 14 + k / 23 % 23, 30 + k / 529 % 23, 30 + k / 12_167};
      double miss = Math.abs(2e6 * teeth[0] * teeth[1] / (teeth[2] * teeth[3]) - target);
      if (miss < least) {
        least = miss;
        best = teeth;
      }
    }
    Formula excess = of(2e6 * best[0] * best[1]).over(best[2] * best[3]).minus(target);
    boolean above = Oracle.value(excess).signum() > 0;
    s.candidate(
        above ? excess : of(0),
        above ? of(0) : excess.negate(),
        of(best[0]),
        of(best[1]),
        of(best[2]),
        of(best[3]));
    for (Result result : assertSolved(least)) {
      assertTrue(result.objective().orElseThrow() >= least - 1e-5, result + " beats " + least);
    }
  }

  @Test
  void aConjunctionStopsAtAGuardThatFails() throws ModelFileException {
    Formula x = s.continuous(-7, 6);
    s.minimize(x.isAtLeast(2).and(x.log().isAtMost(1.5)).choose(of(4), x.times(2)));
    s.candidate(-7);
    assertSolved(-14);
  }

  @Test
  void aDisjunctionStopsAtAGuardThatHolds() throws ModelFileException {
    Formula trucks = s.integer(0, 8);
    Formula load = s.integer(3, 7);
    s.minimize(
        trucks
            .isAtMost(0)
            .or(load.over(trucks).isAtLeast(3))
            .choose(trucks.times(2).plus(load), of(20)));
    s.candidate(0, 3);
    assertSolved(3);
  }

  @Test
  void aDefinedVariableRequiresItsDomainOnlyInItsBranch() throws ModelFileException {
    Formula x = s.continuous(-9, 12);
    s.minimize(x.isAtLeast(3).choose(x.minus(2).log().defined(), x.plus(1)));
    s.candidate(-9);
    assertSolved(-8);
  }

  @Test
  void theBestRatioOfReturnToRiskIsTheNormOfTheAssetsRatios() throws ModelFileException {
    // Independent assets are weighted by return over variance: 2, 1 and 0.5.
    Formula a = s.continuous(0, 1);
    Formula b = s.continuous(0, 1);
    Formula c = s.continuous(0, 1);
    s.equal(a.plus(b).plus(c), 1);
    Formula risk = a.times(a).times(0.04).plus(b.times(b).times(0.09)).plus(c.times(c).times(0.25));
    s.minimize(a.times(0.08).plus(b.times(0.09)).plus(c.times(0.125)).over(risk.sqrt()).negate());
    s.candidate(of(4).over(7), of(2).over(7), of(1).over(7));
    assertSolved(-Math.sqrt(0.4 * 0.4 + 0.3 * 0.3 + 0.25 * 0.25));
  }

  @Test
  void anEquationKeepsADenominatorFromZero() throws ModelFileException {
    Formula a = s.continuous(0, 2);
    Formula b = s.continuous(0, 2);
    s.equal(a.plus(b), 2);
    s.minimize(of(-9).over(a.times(3).plus(b.times(5))));
    s.candidate(2, 0);
    assertSolved(-1.5);
  }

  @Test
  void aRatioOfBinariesIsThatOfTheBestNonemptyChoice() throws ModelFileException {
    double[] worth = {3, -2, 4, 1, -5, 2};
    double[] weight = {2, 1, 5, 3, 4, 1};
    Formula count = s.integer(0, 1);
    Formula gain = count.times(worth[0]);
    Formula size = count.times(weight[0]);
    for (int j = 1; j < worth.length; j++) {
      Formula chosen = s.integer(0, 1);
      count = count.plus(chosen);
      gain = gain.plus(chosen.times(worth[j]));
      size = size.plus(chosen.times(weight[j]));
    }
    s.atLeast(count, 1);
    s.minimize(gain.squared().over(size).negate());
    for (int set = 1; set < 1 << worth.length; set++) {
      double[] point = new double[worth.length];
      for (int j = 0; j < point.length; j++) {
        point[j] = set >> j & 1;
      }
      s.candidate(point);
    }
    // The best choice has the worths 3, 4 and 2.
    assertSolved(-81.0 / 8);
  }

  @Test
  void concaveCostsWithoutUpperBoundsChooseOnePlant() throws ModelFileException {
    Formula kiln = s.continuous(0, INF);
    Formula mill = s.continuous(0, INF);
    s.equal(kiln.times(0.75).plus(mill.times(0.5)), 12);
    s.minimize(
        kiln.power(0.7)
            .times(6)
            .plus(mill.power(0.7).times(2))
            .plus(kiln.times(3))
            .plus(mill.times(4)));
    s.candidate(16, 0);
    s.candidate(0, 24);
    assertSolved(6 * Math.pow(16, 0.7) + 48);
  }

  @Test
  void aSquareOverALineThatMayVanishIsBoundedByAnotherRow() throws ModelFileException {
    // With z = u^2 / v the second row is convex, and at (1, 1) it binds with the gradient (4, 1).
    Formula u = s.continuous(-INF, INF);
    Formula v = s.continuous(-INF, INF);
    Formula z = s.continuous(0, INF);
    s.atMost(u.times(u).over(z).minus(v), 0);
    s.atMost(u.times(u).plus(v.times(v)).plus(z), 3);
    s.minimize(u.times(-4).minus(v));
    s.candidate(1, 1, 1);
    assertSolved(-5);
  }

  private List<Result> assertSolved(double optimum) throws ModelFileException {
    List<Result> results = judged(optimum, 50_000);
    results.forEach(
        result -> assertEquals(Status.OPTIMAL, result.status(), result + " " + result.message()));
    return results;
  }

  /** The solve may stay undecided, but neither its bound nor its solution passes the infimum. */
  private void assertValid(double infimum) throws ModelFileException {
    judged(infimum, 1000);
  }

  private List<Result> judged(double infimum, int nodes) throws ModelFileException {
    Instance instance = s.instance();
    double unit = Math.max(1, Math.abs(infimum));
    assertEquals(infimum, instance.infimum().orElseThrow(), 1e-9 * unit);
    List<Model> models = new ArrayList<>(List.of(NlRoute.model(instance.problem())));
    if (BuilderRoute.canHold(instance.problem())) {
      models.add(BuilderRoute.model(instance.problem()));
    }
    List<Result> results = new ArrayList<>();
    for (Model model : models) {
      Result result = Solver.builder().threads(1).nodeLimit(nodes).build().solve(model);
      Verdict verdict = Judge.verdict(instance, Answer.of(result));
      assertNotEquals(Verdict.Grade.WRONG, verdict.grade(), verdict.reason());
      assertTrue(result.objective().orElse(INF) >= infimum - 1e-3 * unit, verdict.reason());
      results.add(result);
    }
    return results;
  }
}
