package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.checker.Certification;
import io.quadcut.checker.Checker;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Derivation;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.GridModel;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates from the solver, against enumerated optima. */
class CertificatesTest {
  /** The oracle computes in doubles. */
  private static final double ACCURACY = 1e-9;

  @TempDir Path folder;

  @Test
  void randomModelsAreCertifiedWithinTheGap() throws IOException {
    int infeasible = 0;
    int enclosed = 0;
    for (long seed = 0; seed < 400; seed++) {
      Model model = RandomModels.of(seed);
      Certification proof = certify(model, Solver.builder());
      double optimum = optimum(model);
      infeasible += proof.outcome() == Certification.Outcome.INFEASIBLE ? 1 : 0;
      assertEquals(
          optimum,
          bound(model, proof),
          1e-4 * Math.min(1e9, Math.abs(optimum)) + 1e-5,
          "seed " + seed);
      assertTrue(bound(model, proof) <= optimum + ACCURACY, "seed " + seed);
      if (proof.attained().isPresent()) {
        double attained = model.sense().sign() * proof.attained().getAsDouble();
        assertTrue(attained >= optimum - ACCURACY, "seed " + seed);
        enclosed += attained <= optimum + 1e-3 * (1 + Math.abs(optimum)) ? 1 : 0;
      }
    }
    assertTrue(enclosed + infeasible > 390, enclosed + " optima are enclosed");
    assertTrue(infeasible > 10, infeasible + " infeasible models");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rank2",
        "psd",
        "minors",
        "secant",
        "triangle",
        "odd-cycle",
        "mir",
        "gomory",
        "disjunctive",
        "integer-square"
      })
  void theCutsOfAGeneratorAreDerived(String name) throws IOException {
    long kept = 0;
    for (int seed = 0; seed < 60 && kept < 10; seed++) {
      Model model = knapsacks(new Random(seed), !name.equals("mir") && !name.equals("gomory"));
      Supplier<CutGenerator> maker = () -> always(name);
      Result result =
          Solver.builder()
              .threads(1)
              .cuts(List.of())
              .cutGenerator(maker)
              .sdp(SdpMode.OFF)
              .certificate(file())
              .build()
              .solve(model);
      assertEquals(Status.OPTIMAL, result.status());
      assertEquals(result.bound(), Checker.check(model, file()).bound());
      assertFalse(result.certificateNote().orElseThrow().contains(name));
      kept += keptInProof(result, name);
    }
    assertTrue(kept >= 10, kept + " cuts were admitted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"right", "wrong", "none"})
  void aPluginsCutCountsOnlyWithARightDerivation(String kind) throws IOException {
    Model.Builder builder = Model.builder("plug-in");
    List<Variable> x =
        IntStream.range(0, 3).mapToObj(j -> builder.continuous("x" + j, -1, 1)).toList();
    Expression sum =
        x.get(0).times(x.get(1)).plus(x.get(1).times(x.get(2))).plus(x.get(2).times(x.get(0)));
    Model model = builder.minimize(sum).build();
    CutGenerator generator =
        new CutGenerator() {
          @Override
          public void separate(Relaxation node, CutSink cuts) {
            if (kind.equals("none")) {
              cuts.addGlobal(sum.atLeast(-1));
            } else {
              cuts.addGlobal(
                  sum.atLeast(-1),
                  () ->
                      kind.equals("right")
                          ? Derivation.triangle(x.get(0), x.get(1), x.get(2))
                          : Derivation.product(x.get(0), x.get(1)));
            }
          }

          @Override
          public String name() {
            return "mine";
          }
        };
    Result result =
        Solver.builder()
            .cuts(List.of())
            .cutGenerator(() -> generator)
            .threads(1)
            .sdp(SdpMode.OFF)
            .certificate(file())
            .build()
            .solve(model);
    assertEquals(-1, Checker.check(model, file()).bound().orElseThrow(), 1e-4);
    assertEquals(kind.equals("right"), keptInProof(result, "mine") > 0);
    assertEquals(kind.equals("none"), result.certificateNote().orElseThrow().contains("mine"));
  }

  @Test
  void semidefiniteBoundsAreCertified() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      Model model = box(seed);
      Result result =
          Solver.builder().threads(1).sdp(SdpMode.ON).certificate(file()).build().solve(model);
      double bound = Checker.check(model, file()).bound().orElseThrow();
      assertEquals(Status.OPTIMAL, result.status());
      assertTrue(
          bound <= optimum(model) + ACCURACY && bound == result.bound().orElseThrow(),
          "seed " + seed);
      assertTrue(seed > 0 || read().stream().anyMatch(line -> line.contains(" m ")));
    }
  }

  @Test
  void aStoppedSearchCertifiesTheBoundThatItReports() throws IOException {
    int stopped = 0;
    int behind = 0;
    for (int seed = 0; seed < 24; seed++) {
      Model model = knapsacks(new Random(seed), true);
      double optimum = Solver.builder().threads(1).build().solve(model).objective().orElseThrow();
      Result result =
          Solver.builder()
              .threads(1)
              .cuts(List.of())
              .nodeLimit(seed % 4)
              .certificate(file())
              .build()
              .solve(model);
      stopped += result.status() == Status.NODE_LIMIT ? 1 : 0;
      assertEquals(
          result.bound().orElseThrow(), Checker.check(model, file()).bound().orElseThrow(), 1e-6);
      double own = result.searchBound().orElse(optimum);
      behind += result.searchBound().isPresent() ? 1 : 0;
      assertTrue(result.bound().orElseThrow() <= own && own <= optimum + ACCURACY, "seed " + seed);
      assertTrue(
          result.nodes() <= seed % 4 && result.bound().orElseThrow() <= optimum, "seed " + seed);
    }
    assertTrue(
        stopped > 10 && behind > 0, stopped + " were stopped, " + behind + " behind the search");
  }

  @Test
  void polynomialsAndLogicalConditionsAreCovered() throws IOException {
    Certification proof = certify(mixed(), Solver.builder());
    assertEquals(proof.objective().orElseThrow(), proof.bound().orElseThrow(), 1e-4);
    assertEquals(0, proof.violation().orElseThrow(), 1e-6);
  }

  @Test
  void functionsAreEnclosedFromBothSides() throws IOException {
    int enclosed = 0;
    for (int seed = 0; seed < 120; seed++) {
      CurvedModel curved = CurvedModel.of(seed);
      Certification proof = certify(curved.model(), Solver.builder().nodeLimit(500));
      double least = curved.leastOnGrid();
      double bound = bound(curved.model(), proof);
      double attained = proof.attained().orElse(Double.POSITIVE_INFINITY);
      assertTrue(bound <= least + ACCURACY && bound <= attained, "seed " + seed);
      assertTrue(attained >= least - CurvedModel.COARSENESS, "seed " + seed);
      assertFalse(proof.isRounded());
      enclosed += attained - bound <= 1e-4 * Math.abs(attained) + 1e-6 ? 1 : 0;
    }
    assertTrue(enclosed > 110, enclosed + " optima are enclosed");
  }

  @Test
  void dependentLinearEquationsBesideACurvedOneHaveAWitness() throws IOException {
    Model.Builder builder = Model.builder("dependent");
    Variable x = builder.continuous("x", 0, 3);
    Variable y = builder.continuous("y", 0, 3);
    Variable cost = builder.continuous("cost");
    builder.require(x.times(3).plus(y.times(7)).equalTo(5));
    builder.require(x.times(9).plus(y.times(21)).equalTo(15));
    builder.require(builder.exp(x).plus(builder.exp(y.times(4))).equalTo(cost));
    Certification proof = certify(builder.minimize(cost).build(), Solver.builder());
    assertEquals(proof.bound().orElseThrow(), proof.attained().orElseThrow(), 1e-3);
  }

  @Test
  void anUnusedFunctionStillRequiresItsDomain() throws IOException {
    Model.Builder builder = Model.builder("domain");
    Variable x = builder.continuous("x", -5, 5);
    builder.sqrt(x.minus(2));
    Certification proof = certify(builder.minimize(x).build(), Solver.builder());
    assertEquals(2, proof.bound().orElseThrow(), 1e-3);
    assertTrue(proof.attained().orElseThrow() >= 2);
  }

  @Test
  void anotherFunctionGetsItsAnswerAndNoCertificate() {
    Model.Builder builder = Model.builder("steps");
    Model model = builder.maximize(builder.floor(builder.continuous("x", 0, 4))).build();
    Result result = Solver.builder().certificate(file()).build().solve(model);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(
        Optional.of("there is no certificate for a model with the function floor"),
        result.certificateNote());
    assertTrue(result.certificate().isEmpty() && !Files.exists(file()));
  }

  static Model box(int seed) {
    Random random = new Random(seed);
    Model.Builder builder = Model.builder("box");
    List<Variable> x = new ArrayList<>();
    for (int j = 0; j < 7; j++) {
      x.add(
          j < 4
              ? builder.continuous("x" + j, -0.3 - seed % 2 * 0.7, 1)
              : builder.integer("x" + j, 0, 1 + j % 3));
    }
    return builder.minimize(GridModel.quadratic(random, x, 1)).build();
  }

  static Model mixed() {
    Model.Builder builder = Model.builder("mixed");
    Variable x = builder.continuous("x", -2, 2);
    Variable s = builder.semiContinuous("s", 2, 3);
    Variable a = builder.continuous("a", 0, 1);
    Variable b = builder.continuous("b", 0, 1);
    Variable z = builder.binary("z");
    builder
        .sos1("one", List.of(a, b))
        .requireIf("disc", z, true, x.squared().atMost(0.25))
        .require(s.atLeast(0.5));
    return builder
        .minimize(
            builder
                .power(x.minus(1), 4)
                .plus(builder.product(x, x, s))
                .plus(s)
                .minus(a)
                .minus(b)
                .minus(z))
        .build();
  }

  /**
   * Returns a model whose LP is fractional and, if it is quadratic, has all products and weak
   * envelopes.
   */
  static Model knapsacks(Random random, boolean isQuadratic) {
    Model.Builder builder = Model.builder("knapsacks");
    List<Variable> x = new ArrayList<>();
    for (int j = 0; j < (isQuadratic ? 6 : 12); j++) {
      x.add(j % 3 == 0 ? builder.continuous("x" + j, -2, 2) : builder.integer("x" + j, -2, 3));
    }
    for (int r = 0; r < 4; r++) {
      builder.require(GridModel.quadratic(random, x, 0).times(2).atMost(1 + 2 * random.nextInt(4)));
    }
    return builder.minimize(GridModel.quadratic(random, x, isQuadratic ? 1 : 0)).build();
  }

  /** Returns an installed generator that runs at every node. */
  private static CutGenerator always(String name) {
    CutGenerator installed =
        ServiceLoader.load(CutGenerator.class).stream()
            .map(Supplier::get)
            .filter(g -> g.name().equals(name))
            .findFirst()
            .orElseThrow();
    return new CutGenerator() {
      @Override
      public void separate(Relaxation node, CutSink cuts) {
        installed.separate(node, cuts);
      }

      @Override
      public String name() {
        return name;
      }

      @Override
      public Schedule schedule() {
        return Schedule.EVERY_NODE;
      }
    };
  }

  private static long keptInProof(Result result, String name) {
    return result.statistics().stream()
        .filter(line -> line.name().equals(name + " (certificate)"))
        .mapToLong(Statistic::kept)
        .sum();
  }

  private static double bound(Model model, Certification proof) {
    return proof.outcome() == Certification.Outcome.INFEASIBLE
        ? Double.POSITIVE_INFINITY
        : proof.bound().isPresent()
            ? model.sense().sign() * proof.bound().getAsDouble()
            : Double.NEGATIVE_INFINITY;
  }

  private static double optimum(Model model) {
    return Oracle.solve(model)
        .map(best -> model.sense().sign() * best.objective())
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Certification certify(Model model, Solver.Builder builder) throws IOException {
    builder.threads(1).certificate(file()).build().solve(model);
    Certification proof = Checker.check(model, file());
    assertEquals(Optional.empty(), proof.failure(), model.name());
    return proof;
  }

  private Path file() {
    return folder.resolve("proof");
  }

  private List<String> read() throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file()))) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII).lines().toList();
    }
  }
}
