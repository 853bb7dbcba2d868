package io.quadcut.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.verify.CutVerifier;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  /** Many times what any example needs, so that a slow search fails instead of stalling. */
  private static final long NODE_LIMIT = 10_000;

  private static void assertOptimum(double expected, Result result) {
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(expected, result.objective().orElseThrow(), 2e-4 * Math.abs(expected));
  }

  private static Result solve(Model model) {
    return Solver.builder().threads(1).nodeLimit(NODE_LIMIT).build().solve(model);
  }

  @Test
  void poolingMakesPremiumFromEqualPartsOfSweetAndDirect() {
    assertOptimum(180 * (16 - (14 + 10) / 2.0), solve(Pooling.model()));
  }

  @Test
  void portfolioOfTwoIsTheBestPairByTheTwoAssetFormula() {
    double[][] c = Portfolio.COVARIANCE;
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < c.length; i++) {
      for (int j = 0; j < i; j++) {
        double determinant = c[i][i] * c[j][j] - c[i][j] * c[i][j];
        best = Math.min(best, determinant / (c[i][i] + c[j][j] - 2 * c[i][j]));
      }
    }
    assertOptimum(best, solve(Portfolio.model(c, 2)));
  }

  @Test
  void fiveCirclesLieAsOnADie() {
    assertOptimum((Math.sqrt(2) - 1) / 2, solve(CirclePacking.model(5)));
  }

  @Test
  void theCustomCutIsValidAndShrinksTheTree() {
    Model model = CustomCut.model();
    CutVerifier.verify(model, () -> CustomCut.generator(model)).assertValid();

    Solver.Builder settings = Solver.builder().threads(1).cuts(List.of());
    Result without = settings.build().solve(model);
    Result with = settings.cutGenerator(() -> CustomCut.generator(model)).build().solve(model);
    assertOptimum(2 * Math.sqrt(4 * 100), with);
    assertTrue(with.nodes() < without.nodes(), with.nodes() + " and " + without.nodes());
  }

  @Test
  void theBranchingRuleIsFollowedToTheSameOptimum() {
    Result result =
        Solver.builder()
            .threads(1)
            .cuts(List.of())
            .nodeLimit(NODE_LIMIT)
            .branchingRule(WidestFirst::new)
            .build()
            .solve(CirclePacking.model(3));
    assertOptimum(1 / (2 + Math.sqrt(0.5) + Math.sqrt(1.5)), result);
    assertTrue(kept(result, "WidestFirst") > 0);
  }

  @Test
  void theHeuristicFindsASolution() {
    Model.Builder builder = Model.builder("trim");
    Variable width = builder.continuous("width", 0, 4);
    Variable rolls = builder.integer("rolls", 0, 9);
    Model model =
        builder
            .require(width.times(rolls).atLeast(10))
            .minimize(width.squared().plus(rolls.times(3)))
            .build();
    Result result =
        Solver.builder()
            .set(Parameter.HEURISTIC_EFFORT, 0.0)
            .heuristic(RoundUp::new)
            .build()
            .solve(model);
    assertOptimum(2.5 * 2.5 + 3 * 4, result);
    assertTrue(kept(result, "RoundUp") > 0);
  }

  @Test
  void aLittleMoreCostBuysDepotsThatLieFarApart() {
    assertEquals(1, solve(Depots.model(0)).levels().get(1).best().orElseThrow(), 1e-6);
    assertEquals(1 / 8.0, solve(Depots.model(0.15)).levels().get(1).best().orElseThrow(), 1e-6);
    assertEquals(1 / 10.0, solve(Depots.model(0.25)).levels().get(1).best().orElseThrow(), 1e-6);
  }

  @Test
  void fiveQueensStandInTenWaysAndSixInFour() {
    assertEquals(10, Queens.all(5).solutions().size());
    assertEquals(4, Queens.all(6).solutions().size());
  }

  @Test
  void aPlanThatFollowsAnotherCostsWhatItDoesAlone() {
    Result earlier = solve(UnitCommitment.model(4, 8, 1, 0));
    Model next = UnitCommitment.model(4, 8, 1, 1);
    assertOptimum(
        solve(next).objective().orElseThrow(), Solver.builder().reuse(earlier).build().solve(next));
  }

  private static long kept(Result result, String name) {
    return result.statistics().stream()
        .filter(line -> line.name().equals(name))
        .mapToLong(Statistic::kept)
        .sum();
  }
}
