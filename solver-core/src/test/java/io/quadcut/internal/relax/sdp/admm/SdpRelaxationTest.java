package io.quadcut.internal.relax.sdp.admm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SdpRelaxationTest {
  private final Deadline deadline = new Deadline(Solver.builder().build().options());

  @Test
  void noBoundPassesTheOptimumAfterAnyRoundOfAnyNodeOfADive() {
    int tight = 0;
    for (int seed = 0; seed < 600; seed++) {
      RandomCase given = RandomCase.of(seed, seed % 2 == 0);
      SdpModel sdp = new SdpModel(Problem.of(given.model()), Strength.values()[seed % 3], true);
      Random random = new Random(seed);
      Box box = Box.of(given.model());
      Iterate warm = null;
      for (int depth = 0; depth < 5; depth++) {
        double best = given.best(box.lower(), box.upper());
        var relaxation = new SdpRelaxation(sdp, box.lower(), box.upper(), List.of(), warm);
        for (int rounds = 1 + random.nextInt(20); rounds > 0; rounds--) {
          relaxation.advance(deadline);
          assertTrue(relaxation.bound() <= best, "seed " + seed + ", depth " + depth);
        }
        tight += relaxation.bound() >= best - 1e-3 ? 1 : 0;
        warm = relaxation.iterate();
        Split split = relaxation.branching(box.lower(), box.upper(), null);
        if (split != null && random.nextBoolean()) {
          box.upper()[split.variable()] = split.below();
        } else if (split != null) {
          box.lower()[split.variable()] = split.above();
        }
      }
    }
    assertTrue(tight > 1500, "only " + tight + " of 3000 bounds were tight");
  }

  @Test
  void roundingDoesNotLiftTheBoundOfABoxFarFromTheOrigin() {
    for (int seed = 0; seed < 200; seed++) {
      RandomCase given = RandomCase.of(seed, seed % 2 == 0);
      Model.Builder builder = Model.builder("far");
      List<Expression> near = new ArrayList<>();
      for (Variable x : given.model().variables()) {
        double shift = 100_003.0 * (x.index() - 2);
        double lower = x.lower() + shift;
        double upper = x.upper() + shift;
        Variable far =
            x.isInteger()
                ? builder.integer(x.name(), lower, upper)
                : builder.continuous(x.name(), lower, upper);
        near.add(far.minus(shift));
      }
      for (Constraint row : given.model().constraints()) {
        builder.require(row.body().substitute(near::get).between(row.lower(), row.upper()));
      }
      Model model = builder.minimize(given.model().objective().substitute(near::get)).build();
      Box box = Box.of(given.model());
      double bound = solved(model, Strength.FULL, List.of(), 40).bound();
      assertTrue(bound <= given.best(box.lower(), box.upper()), "seed " + seed);
    }
  }

  @Test
  void nearlyParallelRowsDoNotMakeTheMethodCircle() {
    Model.Builder builder = Model.builder("corner");
    Variable x = builder.continuous("x", 0, 1);
    Variable y = builder.continuous("y", 0, 1);
    builder.require(x.times(y).atLeast(1.0 / 16));
    builder.require(x.squared().plus(y.squared()).atLeast(0.25));
    Model model = builder.minimize(x.times(2).plus(y)).build();
    // RLT gives x >= 1/16, and the secants give x + y >= 1/4.
    assertEquals(5.0 / 16, bound(model, Strength.RLT), 1e-5);
  }

  @Test
  void theBoundCommandsTellTheTwoRelaxationsApart() {
    Model.Builder builder = Model.builder("half");
    Variable x = builder.binary("x");
    Model model = builder.maximize(x.minus(0.5).squared().negate()).build();
    Solver solver = Solver.builder().build();
    assertEquals(0, solver.bound(model, "sdp").bound().orElseThrow(), 1e-5);
    assertEquals(-0.25, solver.bound(model, "dnn").bound().orElseThrow(), 1e-5);
  }

  @Test
  void tighteningKeepsEveryPointBelowTheCutoff() {
    int changes = 0;
    for (int seed = 0; seed < 600; seed++) {
      RandomCase given = RandomCase.of(seed, seed % 2 == 0);
      Box box = Box.of(given.model());
      double cutoff = given.best(box.lower(), box.upper()) + 0.01 + seed % 7;
      SdpRelaxation relaxation = solved(given.model(), Strength.FULL, List.of(), 1 + seed % 11);
      changes += relaxation.tighten(cutoff, box.lower(), box.upper()) ? 1 : 0;
      for (double[] point : given.points()) {
        boolean wanted = given.model().objective().valueAt(point) < cutoff;
        assertTrue(!wanted || RandomCase.contains(box.lower(), box.upper(), point), "seed " + seed);
      }
    }
    assertTrue(changes > 200, "only " + changes + " boxes were tightened");
  }

  @Test
  void thePentagonsCutIsBoundedAsGoemansAndWilliamsonFoundAndExactlyByTriangles() {
    Model.Builder builder = Model.builder("pentagon");
    List<Variable> x = IntStream.range(0, 5).mapToObj(i -> builder.binary("x" + i)).toList();
    Sum cut = new Sum();
    for (int i = 0; i < 5; i++) {
      cut.add(x.get(i).minus(x.get((i + 1) % 5)).squared());
    }
    Model model = builder.minimize(cut.build().negate()).build();
    assertEquals(-(25 + 5 * Math.sqrt(5)) / 8, bound(model, Strength.DOUBLY_NONNEGATIVE), 1e-5);
    assertEquals(-4, bound(model, Strength.FULL), 1e-5);
  }

  @Test
  void thePentagonsStandardQuadraticProgramHasLovaszsBound() {
    Model.Builder builder = Model.builder("stable");
    List<Variable> x =
        IntStream.range(0, 5).mapToObj(i -> builder.continuous("x" + i, 0, 1)).toList();
    Sum total = new Sum();
    Sum form = new Sum();
    for (int i = 0; i < 5; i++) {
      total.add(x.get(i));
      form.add(x.get(i).squared()).add(2, x.get(i), x.get((i + 1) % 5));
    }
    Model model = builder.require(total.build().equalTo(1)).minimize(form.build()).build();
    assertEquals(1 / Math.sqrt(5), bound(model, Strength.DOUBLY_NONNEGATIVE), 1e-5);
  }

  @Test
  void aLargeSimplexIsBoundedAtItsBestVertexOrCentre() {
    Model.Builder builder = Model.builder("simplex");
    Sum total = new Sum();
    Sum squares = new Sum();
    for (int i = 0; i < 20; i++) {
      Variable x = builder.continuous("x" + i, 0, 1);
      total.add(x);
      squares.add(x.squared());
    }
    builder.require(total.build().equalTo(1));
    assertEquals(0.05, bound(builder.minimize(squares.build()).build(), Strength.FULL), 1e-5);
    assertEquals(
        -1, bound(builder.minimize(squares.build().negate()).build(), Strength.FULL), 1e-5);
  }

  @Test
  void anIntegerIsKeptFromTheMinimumOfItsParabola() {
    Model.Builder builder = Model.builder("parabola");
    Variable x = builder.integer("x", -5, 9);
    Model model = builder.minimize(x.minus(2.3).squared()).build();
    assertEquals(0, bound(model, Strength.DOUBLY_NONNEGATIVE), 1e-4);
    assertEquals(0.09, bound(model, Strength.FULL), 1e-4);
  }

  @Test
  void aFreeVariableOutsideTheMatrixStillGivesABound() {
    Model.Builder builder = Model.builder("epigraph");
    Variable x = builder.continuous("x", -1, 3);
    Variable t = builder.continuous("t");
    builder.require(x.squared().atMost(t)).require(x.minus(2).squared().atMost(t));
    Model model = builder.minimize(t).build();
    assertEquals(1, bound(model, Strength.FULL), 1e-5);
    assertTrue(bound(model, Strength.FULL) <= 1);
  }

  @Test
  void contradictoryRowsAreProvedInfeasible() {
    Model.Builder builder = Model.builder("apart");
    Variable x = builder.continuous("x", -2, 2);
    Variable y = builder.continuous("y", -2, 2);
    builder.require(x.squared().plus(y.squared()).atMost(1)).require(x.times(y).atLeast(0.6));
    assertEquals(Double.POSITIVE_INFINITY, bound(builder.minimize(x).build(), Strength.FULL));
  }

  @Test
  void aCutRaisesTheBound() {
    Model.Builder builder = Model.builder("cut");
    Variable x = builder.continuous("x", -1, 1);
    Variable y = builder.continuous("y", -1, 1);
    Expression product = x.times(y);
    Model model = builder.minimize(product).build();
    assertEquals(-1, bound(model, Strength.FULL), 1e-5);
    assertEquals(
        -0.25, solved(model, Strength.FULL, List.of(product.atLeast(-0.25)), 200).bound(), 1e-5);
  }

  private double bound(Model model, Strength strength) {
    return solved(model, strength, List.of(), 200).bound();
  }

  private SdpRelaxation solved(Model model, Strength strength, List<Constraint> cuts, int rounds) {
    Box box = Box.of(model);
    SdpModel sdp = new SdpModel(Problem.of(model), strength, false);
    SdpRelaxation relaxation = new SdpRelaxation(sdp, box.lower(), box.upper(), cuts, null);
    for (int round = 0; round < rounds; round++) {
      relaxation.advance(deadline);
    }
    return relaxation;
  }
}
