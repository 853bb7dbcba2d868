package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.checker.Certification;
import io.quadcut.checker.Checker;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.Derivation;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Certificates with cones, QP nodes, semidefinite bounds under rows, and reductions. */
class StructuredCertificatesTest {
  private static final int SEEDS = 12;

  /** The oracles compute in doubles. */
  private static final double ACCURACY = 1e-8;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(StructuredModel.Kind.class)
  void theOptimumIsCertifiedByTheRulesOfItsStructure(StructuredModel.Kind kind) throws IOException {
    int marked = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      StructuredModel drawn = StructuredModel.of(kind, seed);
      Result result =
          drawn
              .settings()
              .threads(1)
              .nodeLimit(100)
              .certificate(file())
              .build()
              .solve(drawn.model());
      Certification proof = Checker.check(drawn.model(), file());
      assertEquals(Optional.empty(), proof.failure(), "seed " + seed);
      double bound = proof.bound().orElseThrow();
      assertTrue(bound <= drawn.optimum() + ACCURACY, "seed " + seed);
      assertEquals(drawn.optimum(), bound, 2e-4 * Math.abs(bound) + 2e-6, "seed " + seed);
      boolean hasOwnTree =
          switch (kind) {
            case INTEGER_FIT, SWITCHES -> ran(result, "qp") && !ran(result, "lp");
            case SEMIDEFINITE -> ran(result, "semidefinite") && !ran(result, "lp");
            default -> true;
          };
      marked += hasOwnTree && text().contains(kind.mark) ? 1 : 0;
    }
    assertTrue(marked >= SEEDS / 2, marked + " proofs use the rule");
  }

  /** Its factor is at least 0 only at the node where it is offered. */
  @Test
  void aGlobalCutIsNotProvedFromTheBoundsOfANode() throws IOException {
    CutGenerator generator =
        (node, cuts) -> {
          for (int j = 1; node.depth() > 0 && j < node.model().variables().size(); j++) {
            Variable x = node.model().variable(j - 1);
            Variable y = node.model().variable(j);
            LinearForm first = x.minus(node.bounds(x).lower());
            LinearForm second = y.negate().plus(node.bounds(y).upper());
            LinearForm sum = first.plus(second);
            if (sum.isFinite()) {
              cuts.addGlobal(sum.times(first).atLeast(0), () -> Derivation.product(sum, first));
            }
          }
        };
    for (int seed = 0; seed < 30; seed++) {
      Model model = CertificatesTest.knapsacks(new Random(seed), true);
      Solver.Builder settings = Solver.builder().threads(1).nodeLimit(300).cuts(List.of());
      settings.cutGenerator(() -> generator).certificate(file()).build().solve(model);
      assertEquals(Optional.empty(), Checker.check(model, file()).failure(), "seed " + seed);
    }
  }

  private static boolean ran(Result result, String relaxation) {
    return result.statistics().stream()
        .filter(line -> line.kind() == Statistic.Kind.RELAXATION && line.calls() > 0)
        .anyMatch(line -> line.name().equals(relaxation + " (certificate)"));
  }

  private Path file() {
    return folder.resolve("proof");
  }

  private String text() throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file()))) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
    }
  }
}
