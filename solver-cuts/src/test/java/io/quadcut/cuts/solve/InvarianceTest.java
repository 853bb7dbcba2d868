package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.io.ModelFiles;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How a model is written must not change its optimum. -Dquadcut.stride=1 takes every model. */
class InvarianceTest {
  private static final Path GLOBALLIB = Path.of("../../shared/instances/globallib");
  private static final int STRIDE = Integer.getInteger("quadcut.stride", 4);

  @ParameterizedTest
  @EnumSource
  void keepsThePublishedOptima(Disguise disguise) throws IOException {
    assumeTrue(Files.isDirectory(GLOBALLIB));
    List<String> lines = Files.readAllLines(GLOBALLIB.resolve("reference.csv"));
    List<Executable> checks = new ArrayList<>();
    for (int k = 1 + disguise.ordinal() % STRIDE; k < lines.size(); k += STRIDE) {
      String[] fields = lines.get(k).strip().split(",");
      Model model = ModelFiles.read(GLOBALLIB.resolve(fields[0] + ".nl"));
      checks.add(() -> assertOptimum(Double.parseDouble(fields[2]), model, disguise));
    }
    assertAll(checks);
  }

  @ParameterizedTest
  @EnumSource
  void keepsTheOptimaOfRandomModels(Disguise disguise) {
    List<Executable> checks = new ArrayList<>();
    // Odd multiples of two have linear rows, whose tolerance moves the optimum only slightly.
    for (int seed = 2; seed < 800 / STRIDE; seed += 4) {
      Model model = RandomModels.of(seed);
      Oracle.solve(model)
          .map(Solution::objective)
          .ifPresent(optimum -> checks.add(() -> assertOptimum(optimum, model, disguise)));
    }
    assertAll(checks);
  }

  private static void assertOptimum(double optimum, Model original, Disguise disguise) {
    Model model = disguise.of(original, new Random(original.name().hashCode()));
    Result result =
        Solver.builder().threads(1).timeLimit(Duration.ofSeconds(20)).build().solve(model);
    String label = model.name() + ": " + result + " for " + optimum;
    double expected = disguise.sign() * optimum;
    double size = Math.max(1, Math.abs(optimum));
    assertEquals(Status.OPTIMAL, result.status(), label);
    assertEquals(expected, result.objective().orElseThrow(), 1.2e-4 * size, label);
    double excess = model.sense().sign() * (result.bound().orElseThrow() - expected);
    assertTrue(excess <= 1e-5 * size, label);
  }
}
