package io.quadcut.internal.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Options;
import io.quadcut.Solver;
import io.quadcut.cut.Cliques;
import io.quadcut.cut.Implication;
import io.quadcut.cut.Literal;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Expressions;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a presolved problem owns, against all its points. */
class FindingsTest {
  private static final int SEEDS = 600;

  @Test
  void everyImplicationAndCliqueHoldsAtEveryPoint() {
    int probed = 0;
    int longCliques = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem =
          PresolverTest.presolve(switches(new Random(seed * 7919L)), seed % 2 == 0).problem();
      probed += problem.probed().size();
      longCliques +=
          (int) problem.cliques().all().stream().filter(clique -> clique.size() > 2).count();
      for (double[] point : exactPoints(problem)) {
        for (Implication implied :
            Stream.concat(problem.implications().stream(), problem.probed().stream()).toList()) {
          assertTrue(
              !holds(implied.literal(), point)
                  || implied.sign() * point[implied.variable().index()] <= implied.limit(),
              "seed " + seed + ": " + implied);
        }
        for (List<Literal> clique : problem.cliques().all()) {
          assertTrue(
              clique.stream().filter(literal -> holds(literal, point)).count() <= 1,
              "seed " + seed + ": " + clique);
        }
      }
    }
    assertTrue(probed > SEEDS && longCliques > SEEDS / 10, probed + " and " + longCliques);
  }

  @Test
  void aRowOfAnyLengthIsOneClique() {
    Model.Builder builder = Model.builder("packing");
    Variable[] z = builder.binaryArray("z", 500);
    Cliques cliques =
        Problem.of(
                builder.require(Expressions.sum(List.of(z)).minus(z[0].times(2)).atMost(0)).build())
            .cliques();

    assertEquals(1, cliques.all().size());
    assertEquals(499, cliques.excludedBy(new Literal(z[0], false)).size());
    assertTrue(cliques.excludes(new Literal(z[7], true), new Literal(z[499], true)));
    assertFalse(cliques.excludes(new Literal(z[7], true), new Literal(z[0], true)));
  }

  @Test
  void everySymmetryMapsSolutionsToSolutionsOfTheSameValue() {
    int symmetries = 0;
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Model model = RandomModels.symmetric(new Random(seed));
      Presolved presolved = PresolverTest.presolve(model, true);
      for (int[] map : presolved.problem().symmetries()) {
        symmetries++;
        for (double[] point : RandomModels.feasiblePoints(presolved.problem().view())) {
          double[] image = new double[point.length];
          Arrays.setAll(image, j -> point[map[j]]);
          assertEquals(0, model.violationAt(presolved.toInput(image)), 1e-9, "seed " + seed);
          assertEquals(
              model.objective().valueAt(presolved.toInput(point)),
              model.objective().valueAt(presolved.toInput(image)),
              1e-9,
              "seed " + seed);
        }
      }
    }
    assertTrue(symmetries > 10, symmetries + " symmetries");
  }

  @Test
  void presolvingAgainWithinABoxKeepsTheOptimumOfThatBox() {
    Options options = Solver.builder().build().options();
    int smaller = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L);
      Problem once =
          PresolverTest.presolve(
                  seed % 2 == 0 ? RandomModels.model(random, false) : switches(random), true)
              .problem();
      if (once.size() == 0 || once.variables().stream().anyMatch(x -> !x.isInteger())) {
        continue;
      }
      Box box = once.bounds();
      int fixed = random.nextInt(once.size());
      box.upper()[fixed] = box.lower()[fixed];
      double best =
          exactPoints(once).stream()
              .filter(point -> point[fixed] == box.lower()[fixed])
              .mapToDouble(once.objective()::valueAt)
              .min()
              .orElse(Double.POSITIVE_INFINITY);

      Presolved twice =
          Presolver.run(once, box, null, options, new Deadline(options), new Statistics());

      double found =
          exactPoints(twice.problem()).stream()
              .mapToDouble(point -> once.objective().valueAt(twice.toInput(point)))
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      assertEquals(best, found, 1e-7, "seed " + seed);
      smaller += twice.problem().size() < once.size() - 1 ? 1 : 0;
    }
    assertTrue(smaller > 20, smaller + " became smaller");
  }

  private static boolean holds(Literal literal, double[] point) {
    return point[literal.binary().index()] == (literal.value() ? 1 : 0);
  }

  private static List<double[]> exactPoints(Problem problem) {
    List<double[]> points = RandomModels.feasiblePoints(problem.view());
    points.removeIf(
        point ->
            problem.constraints().stream()
                .anyMatch(
                    row ->
                        row.body().valueAt(point) > row.upper()
                            || row.body().valueAt(point) < row.lower()));
    return points;
  }

  /**
   * Returns binaries in knapsacks of nearly equal weights up to 1e12, which switch integers by
   * big-Ms.
   */
  private static Model switches(Random random) {
    Model.Builder builder = Model.builder("switches");
    Variable[] z = builder.binaryArray("z", 6);
    Variable[] n = builder.integerArray("n", 2, 0, 3);
    for (int r = 0; r < 3; r++) {
      double unit = Math.pow(10, 4 * random.nextInt(4));
      Sum row = new Sum();
      for (Variable each : z) {
        row.add(
            random.nextInt(3) == 0 ? 0 : unit + random.nextInt(3),
            random.nextInt(5) == 0 ? each.negate().plus(1) : each);
      }
      builder.require(row.build().atMost(2 * unit + random.nextInt(4)));
    }
    for (Variable each : n) {
      double bigM = Math.pow(10, random.nextInt(1, 10));
      builder.require(each.atMost(z[random.nextInt(z.length)].times(bigM).plus(random.nextInt(2))));
    }
    builder.require(n[0].times(n[1]).plus(z[0].times(3)).atMost(4));
    Sum gain = new Sum().add(random.nextInt(1, 4), n[0], n[1]).add(n[0]);
    Stream.of(z).forEach(each -> gain.add(random.nextInt(-2, 7), each));
    return builder.maximize(gain.build()).build();
  }
}
