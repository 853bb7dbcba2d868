package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WrittenVerdictsTest {
  private final Model.Builder builder = Model.builder("written");
  private final Solver.Builder settings = Solver.builder().threads(1).nodeLimit(2000);

  @Test
  void infeasibilityIsProvedWithTheToleranceOfTheSidesAsWritten() {
    Variable x = builder.continuous("x");
    builder.require(x.minus(1e8).atMost(-3)).require(x.minus(1e8 + 0.1).squared().atMost(4));
    assertEquals(Status.INFEASIBLE, settings.build().solve(builder.build()).status());
  }

  @Test
  void aSolutionLiesInTheBranchWhoseValueItClaims() {
    for (int k = 1; k < 40; k++) {
      Model.Builder own = Model.builder("branch");
      double threshold = -0.01 * k;
      Variable x = own.continuous("x", -19.3 - 0.7 * k, 23.26);
      Expression cost = own.ifThenElse(x.atMost(threshold), x.negate().minus(3), Expression.of(1));
      Result result = settings.build().solve(own.minimize(cost).build());
      assertEquals(-threshold - 3, result.objective().orElseThrow(), 1e-3);
      assertTrue(result.solution().orElseThrow().value(x) <= threshold, result.toString());
    }
  }

  @Test
  void aCheckpointOfTheRoundedTermsKeepsItsSolutionsAndNotItsBound(@TempDir Path folder) {
    double centre = 100000001.3;
    Variable x = builder.continuous("x", 1e8 - 10, 1e8 + 10);
    Expression written = x.minus(centre).squared();
    Expression terms = x.squared().plus(x.times(-2 * centre)).plus(centre * centre);
    Path file = folder.resolve("terms.checkpoint");
    Result rounded =
        Solver.builder().threads(1).checkpoint(file).build().solve(builder.minimize(terms).build());
    assertTrue(rounded.bound().orElseThrow() > 0.5);
    Result result = settings.resume(file).build().solve(builder.minimize(written).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(0, result.objective().orElseThrow(), 1e-6);
    assertTrue(result.bound().orElseThrow() <= 0);
  }

  @Test
  void theCheckpointOfAFarSquareIsNotThatOfItsTerms(@TempDir Path folder) {
    double centre = 100000001.3;
    Variable x = builder.continuous("x", 1e8 - 10, 1e8 + 10);
    Path file = folder.resolve("written.checkpoint");
    Model written = builder.minimize(x.minus(centre).squared()).build();
    Solver.builder().threads(1).checkpoint(file).build().solve(written);
    Solver resuming = settings.resume(file).build();
    assertEquals(Status.OPTIMAL, resuming.solve(written).status());
    Model terms =
        builder.minimize(x.squared().plus(x.times(-2 * centre)).plus(centre * centre)).build();
    assertThrows(UncheckedIOException.class, () -> resuming.solve(terms));
  }
}
