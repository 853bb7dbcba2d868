package io.quadcut.internal.primal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.primal.NeighbourhoodSearch.Kind;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class HeuristicsTest {
  private final Random random = new Random(11);

  @Test
  void roundingMakesEveryChoice() {
    for (int trial = 0; trial < 20; trial++) {
      assertTrue(Double.isFinite(best(Samples.choices(12, 4, random), Rounding::new, 1)));
    }
  }

  @Test
  void annealingReachesTheOptimumByFlipsAndBySwaps() {
    for (int trial = 0; trial < 20; trial++) {
      boolean free = trial % 2 == 0;
      Model model = free ? Samples.planted(12, 0, random) : Samples.choices(4, 3, random);
      BestPoint best = new BestPoint(model);
      best.offer(new double[] {1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0}, best.line);
      Workspace space = best.workspace(trial);
      Annealing annealing = new Annealing(space);
      for (int call = 0; call < 12; call++) {
        annealing.run(new double[12], space.root, best.line);
      }
      assertEquals(Samples.enumerate(model), best.value(), "trial " + trial);
    }
  }

  @Test
  void jumpsFindAHiddenPointOfQuadraticRows() {
    for (int trial = 0; trial < 10; trial++) {
      assertTrue(Double.isFinite(best(Samples.planted(40, 50, random), JumpSearch::new, 5)));
    }
  }

  @Test
  void multistartLeavesTheLocalMinimaOfAPoolingProblem() {
    assertEquals(-400, best(Samples.haverly(), Multistart::new, 12), 1e-5);
  }

  @Test
  void alternationSolvesAPoolingProblem() {
    Model model = Samples.haverly();
    BestPoint best = new BestPoint(model);
    Workspace space = best.workspace(1);
    try (Alternation alternation = new Alternation(space)) {
      for (int call = 0; call < 12; call++) {
        alternation.run(Samples.randomPoint(model, random), space.root, best.line);
      }
    }
    assertEquals(-400, best.value(), 1e-5);
  }

  @Test
  void eachCoverHasAFactorOfEveryProductAndItsOppositeHasTheOther() {
    Model model = Samples.haverly();
    Cover cover = Cover.draw(new BestPoint(model).workspace(1));
    Cover opposite = cover.opposite();
    for (int j = 0; j < model.variables().size(); j++) {
      String name = model.variable(j).name();
      assertEquals(name.equals("sulphur"), cover.contains(j), name);
      assertEquals(name.startsWith("pool"), opposite.contains(j), name);
    }
  }

  /** The least of (10 / r)^2 + 3 r is at r = 4.05, and rounding up gives 5 rolls of width 2. */
  @Test
  void aLocalDiveRoundsAndSolvesAgain() {
    assertEquals(19, best(trim(), LocalDive::new, 1), 1e-7);
  }

  /** The relaxation of this convex model is the model itself, without integrality. */
  @Test
  void anLpDiveReversesARoundingThatFails() {
    Model.Builder builder = Model.builder("disc");
    Variable x = builder.integer("x", -9, 9);
    Variable y = builder.integer("y", -9, 9);
    builder.require(x.squared().plus(y.squared()).atMost(27));
    Model model = builder.minimize(x.times(-3).minus(y.times(4))).build();
    BestPoint best = new BestPoint(model);
    Workspace space = best.workspace(1);
    LocalSolver solver = new LocalSolver(Problem.of(model), BestPoint.noDeadline());
    NodeRelaxation relaxation =
        new NodeRelaxation() {
          @Override
          public double @Nullable [] solve(double[] lower, double[] upper) {
            return solver.solve(new double[2], lower, upper);
          }

          @Override
          public long work() {
            return solver.work();
          }
        };
    Domains node = new Domains(new double[] {3, 4}, new double[] {9, 9}, 2);
    new LpDive(space).run(relaxation, new double[] {3.12, 4.16}, node, 1 << 30, best.line);
    assertArrayEquals(new double[] {3, 4}, best.point());
  }

  @Test
  void neighbourhoodsLeaveOutMostIntegersAndGrowUntilTheyHoldTheOptimum() {
    for (Kind kind : List.of(Kind.DISAGREEING, Kind.CONNECTED)) {
      Model model = Samples.choices(4, 3, random);
      BestPoint best = new BestPoint(model);
      best.offer(new double[] {1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0}, best.line);
      Workspace space = best.workspace(1);
      List<Integer> sizes = new ArrayList<>();
      SubSolver enumeration =
          (lower, upper, goal, limit, line) -> {
            List<double[]> points = Samples.vertices(lower, upper);
            points.forEach(point -> best.offer(point, line));
            sizes.add(points.size());
            return new SubSolver.Outcome(points.size(), true);
          };
      Heuristic search = new NeighbourhoodSearch(space, enumeration, kind, () -> 1);
      for (int call = 0; call < 30; call++) {
        search.run(Samples.randomPoint(model, random), space.root, best.line);
      }
      assertEquals(Samples.enumerate(model), best.value(), kind.name());
      assertTrue(Collections.min(sizes) <= 1 << 4 && Collections.max(sizes) > 1 << 6, "" + sizes);
    }
  }

  @Test
  void undercoverLeavesNoProductOfTwoFreeVariables() {
    Model model = Samples.haverly();
    BestPoint best = new BestPoint(model);
    Workspace space = best.workspace(1);
    Set<Boolean> fixedSulphur = new HashSet<>();
    SubSolver check =
        (lower, upper, goal, limit, line) -> {
          assertTrue(lower[6] == upper[6] || (lower[2] == upper[2] && lower[3] == upper[3]));
          fixedSulphur.add(lower[6] == upper[6]);
          return new SubSolver.Outcome(1, true);
        };
    Heuristic search = new NeighbourhoodSearch(space, check, Kind.UNCOVERED, () -> 1);
    for (int call = 0; call < 10; call++) {
      search.run(Samples.randomPoint(model, random), space.root, best.line);
    }
    assertEquals(Set.of(true, false), fixedSulphur);
  }

  @Test
  void theSameIntegersAreCompletedOnce() {
    BestPoint best = new BestPoint(trim());
    Workspace space = best.workspace(1);
    assertTrue(space.completeOnce(new double[] {1, 5}, best.line));
    long work = space.localSolver.work();
    assertFalse(space.completeOnce(new double[] {3, 5}, best.line));
    assertEquals(work, space.localSolver.work());
  }

  /** The row holds at the two bounds alone, and has no slope midway between them. */
  @Test
  void aTrivialPointIsFoundBeforeTheRoot() {
    Model.Builder builder = Model.builder("corner");
    Variable x = builder.continuous("x", -1, 3);
    builder.require(x.minus(1).squared().atLeast(4));
    Model model = builder.minimize(x.minus(1.1).squared().negate().minus(x)).build();
    BestPoint best = new BestPoint(model);
    try (Heuristics heuristics = new Heuristics(best.task(), 1, null)) {
      heuristics.beforeRoot();
    }
    assertArrayEquals(new double[] {3}, best.point());
  }

  /** From zero, x stops where x^2 + x = 6, then y where x y = 3, and z at its parabola's vertex. */
  @Test
  void coordinateDescentGoesAsFarAsTheRowsAllow() {
    Model.Builder builder = Model.builder("greedy");
    Variable x = builder.continuous("x", 0, 10);
    Variable y = builder.continuous("y", -10, 0);
    Variable z = builder.continuous("z", -10, 10);
    builder.require(x.squared().plus(x).atMost(6)).require(x.times(y).atLeast(-3));
    Model model = builder.minimize(z.minus(4).squared().plus(y).minus(x)).build();
    BestPoint best = new BestPoint(model);
    best.offer(new double[3], best.line);
    CoordinateDescent.improve(best.workspace(0), best.line);
    assertArrayEquals(new double[] {2, -1.5, 4}, best.point(), 1e-12);
  }

  @Test
  void aPartialStartIsCompletedAndKeepsItsIntegers() {
    Model model = trim();
    BestPoint best = new BestPoint(model);
    try (Heuristics heuristics = new Heuristics(best.task(), 1, null)) {
      heuristics.start(new double[] {Double.NaN, 8});
    }
    assertArrayEquals(new double[] {1.25, 8}, best.point(), 1e-8);
  }

  @Test
  void anInfeasibleStartIsRepaired() {
    Model model = trim();
    BestPoint best = new BestPoint(model);
    try (Heuristics heuristics = new Heuristics(best.task(), 1, null)) {
      heuristics.start(new double[] {1, 1});
    }
    assertTrue(Double.isFinite(best.value()));
  }

  @Test
  void aNearlyFeasiblePointIsRepaired() {
    Model model = Samples.haverly();
    BestPoint best = new BestPoint(model);
    double[] point = {0, 100.001, 0, 100, 0, 100.002, 1.0001, 12345};
    try (Heuristics heuristics = new Heuristics(best.task(), 1, null)) {
      heuristics.repair(point, Samples.lower(model), Samples.upper(model));
    }
    assertEquals(-400, best.value(), 1e-6);
  }

  @Test
  void theirWorkIsASmallShareOnceTheIncumbentStandsAndIsReproducible() {
    long searchWork = 500_000_000;
    long work = workAlongside(searchWork);
    assertTrue(work > searchWork / 1000 && work < searchWork / 8, "work " + work);
    assertEquals(work, workAlongside(searchWork));
  }

  private static long workAlongside(long searchWork) {
    Model model = Samples.haverly();
    Random points = new Random(3);
    try (Heuristics heuristics = new Heuristics(new BestPoint(model).task(), 1, null)) {
      for (int node = 1; node <= 1000; node++) {
        double[] point = Samples.randomPoint(model, points);
        long done = searchWork / 1000 * node;
        heuristics.atNode(point, Samples.lower(model), Samples.upper(model), node - 1, done);
      }
      return heuristics.work();
    }
  }

  private static Model trim() {
    Model.Builder builder = Model.builder("trim");
    Variable width = builder.continuous("width", 0, 4);
    Variable rolls = builder.integer("rolls", 0, 9);
    builder.require(width.times(rolls).atLeast(10));
    return builder.minimize(width.squared().plus(rolls.times(3))).build();
  }

  /** Runs a heuristic from random points, and returns the best value that it found. */
  private double best(Model model, Function<Workspace, Heuristic> maker, int calls) {
    BestPoint best = new BestPoint(model);
    Workspace space = best.workspace(random.nextLong());
    Heuristic heuristic = maker.apply(space);
    for (int call = 0; call < calls; call++) {
      heuristic.run(Samples.randomPoint(model, random), space.root, best.line);
    }
    assertEquals(0, best.refused);
    return best.value();
  }
}
