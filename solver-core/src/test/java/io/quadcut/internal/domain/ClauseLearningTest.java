package io.quadcut.internal.domain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Random dives through small schedules, against all their points on a grid. */
class ClauseLearningTest {
  private static final int JOBS = 4;
  private static final int SLOTS = 7;
  private static final Reason BRANCHING = Reason.of(Reason.Kind.BRANCHING);

  @Test
  void clausesAndImplicationsKeepEveryPointWithinTheLimit() {
    int learnt = 0;
    long uses = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(7919L * seed);
      List<double[]> points = new ArrayList<>();
      Problem problem = schedule(random, points);
      double limit =
          points.isEmpty() || seed % 3 == 0
              ? Double.POSITIVE_INFINITY
              : problem.objective().valueAt(points.get(random.nextInt(points.size())));
      points.removeIf(point -> problem.objective().valueAt(point) > limit);
      ClauseLearning learning = new ClauseLearning(problem);
      for (int dive = 0; dive < 40; dive++) {
        BoundChanges clause = dive(problem, learning, limit, points, random);
        if (clause != null) {
          learnt++;
          assertFalse(points.stream().anyMatch(point -> meets(point, clause)), "seed " + seed);
        }
      }
      uses += learning.uses();
    }
    assertTrue(learnt > 200 && uses > 200, learnt + " clauses, used " + uses + " times");
  }

  @Test
  void aClauseLeavesOutTheBranchingsThatDidNotMatter() {
    Model.Builder builder = Model.builder("cycle");
    Variable[] z = builder.binaryArray("z", 3);
    Variable x = builder.continuous("x", 0, 10);
    builder.require(x.atLeast(z[0].times(6))).require(x.plus(z[2].times(5)).atMost(10));
    Problem problem = Problem.of(builder.build());
    Domain domain = new Domain(problem.bounds(), Tracker.NONE);
    for (Variable each : z) {
      domain.raise(each.index(), 1, BRANCHING);
    }

    BoundChanges clause = new ClauseLearning(problem).learn(domain, Double.POSITIVE_INFINITY, null);

    assertArrayEquals(new int[] {0, 4}, Arrays.stream(clause.bounds()).sorted().toArray());
  }

  @Test
  void aDomainThatPropagationCannotRefuteGivesNoClause() {
    Model.Builder builder = Model.builder("open");
    Variable[] z = builder.binaryArray("z", 2);
    Problem problem = Problem.of(builder.require(z[0].plus(z[1]).atMost(1)).build());
    Domain domain = new Domain(problem.bounds(), Tracker.NONE);
    domain.raise(0, 1, BRANCHING);

    assertNull(new ClauseLearning(problem).learn(domain, Double.POSITIVE_INFINITY, null));
  }

  @Test
  void aFractionalBoundOfAnIntegerIsNegatedToTheNextWholeNumber() {
    Model.Builder builder = Model.builder("range");
    builder.integerArray("n", 2, 0, 9);
    Problem problem = Problem.of(builder.build());
    Clauses clauses = new Clauses(problem);
    clauses.add(new BoundChanges(new int[] {0}, new double[] {2.5}));
    clauses.add(new BoundChanges(new int[] {3}, new double[] {2.5}));
    Domain domain = new Domain(problem.bounds(), Tracker.NONE);

    assertTrue(clauses.tighten(domain));

    assertEquals(2, domain.box().upper()[0]);
    assertEquals(3, domain.box().lower()[1]);
  }

  /** No bound of x or y shows that z = 1 forces d &ge; 3. */
  @Test
  void anImplicationOfTwoRowsPropagatesBothWays() {
    Model.Builder builder = Model.builder("distance");
    Variable x = builder.continuous("x", 0, 10);
    Variable y = builder.continuous("y", 0, 10);
    Variable d = builder.continuous("d", 0, 10);
    Variable z = builder.binary("z");
    builder.require(d.atLeast(x.minus(y))).require(x.minus(y).minus(z.times(13)).atLeast(-10));
    Problem problem = Problem.of(builder.build());
    Box on = problem.bounds();
    on.lower()[z.index()] = 1;
    Box near = problem.bounds();
    near.upper()[d.index()] = 2.9;

    assertTrue(new Propagator(problem).propagate(on.lower(), on.upper(), Double.POSITIVE_INFINITY));
    assertTrue(
        new Propagator(problem).propagate(near.lower(), near.upper(), Double.POSITIVE_INFINITY));

    assertEquals(3, on.lower()[d.index()], 1e-7);
    assertEquals(0, near.upper()[z.index()]);
  }

  /** Branches at random until a node fails, and checks that no step on the way loses a point. */
  private static @Nullable BoundChanges dive(
      Problem problem,
      ClauseLearning learning,
      double limit,
      List<double[]> points,
      Random random) {
    Propagator propagator = new Propagator(problem);
    Domain domain = new Domain(problem.bounds(), Tracker.NONE);
    List<double[]> inside = new ArrayList<>(points);
    for (int depth = 0; depth < 14; depth++) {
      int j = random.nextInt(problem.size());
      double lower = domain.box().lower()[j];
      double upper = domain.box().upper()[j];
      double middle =
          problem.isInteger(j)
              ? Math.rint(lower + (upper - lower) * random.nextDouble())
              : (lower + upper) / 2;
      BoundChanges side =
          random.nextBoolean()
              ? BoundChanges.of(j, middle, Double.POSITIVE_INFINITY)
              : BoundChanges.of(j, Double.NEGATIVE_INFINITY, middle);
      domain.apply(side, BRANCHING);
      inside.removeIf(point -> !meets(point, side));
      int mark = domain.mark();
      if (!learning.tighten(domain) || !propagator.propagate(domain, limit)) {
        assertEquals(List.of(), inside);
        return learning.learn(domain, limit, null);
      }
      BoundChanges deduced = domain.changesSince(mark);
      assertTrue(inside.stream().allMatch(point -> meets(point, deduced)));
    }
    return null;
  }

  private static boolean meets(double[] point, BoundChanges bounds) {
    return IntStream.range(0, bounds.bounds().length)
        .allMatch(
            k ->
                (bounds.bounds()[k] % 2 == 0 ? 1 : -1)
                        * (point[bounds.bounds()[k] / 2] - bounds.values()[k])
                    >= 0);
  }

  /**
   * Returns jobs that must not overlap, with the distance between the first two, and lists the
   * points on the grid. All numbers are exact: the unit is a power of two, and M and the origin are
   * whole multiples of it.
   */
  private static Problem schedule(Random random, List<double[]> points) {
    double unit = Math.scalb(1.0, 10 * random.nextInt(-1, 2));
    double origin = random.nextBoolean() ? 0 : 1e6 * unit;
    double bigM = unit * Math.pow(10, random.nextInt(1, 9));
    int[] length = random.ints(JOBS, 1, 4).toArray();
    Model.Builder builder = Model.builder("schedule");
    Variable[] start = builder.continuousArray("start", JOBS, origin, origin + unit * (SLOTS - 1));
    Variable distance = builder.continuous("distance", 0, unit * SLOTS);
    builder
        .require(distance.atLeast(start[0].minus(start[1])))
        .require(distance.atLeast(start[1].minus(start[0])));
    Sum cost = new Sum().add(1 / unit, distance);
    for (int a = 0; a < JOBS; a++) {
      cost.add(random.nextInt(-2, 3) / unit, start[a].minus(origin));
      for (int b = 0; b < a; b++) {
        Variable isLater = builder.binary("later" + a + b);
        builder.require(
            start[a].minus(start[b]).minus(isLater.times(bigM)).atLeast(unit * length[b] - bigM));
        builder.require(
            start[b].minus(start[a]).plus(isLater.times(bigM)).atLeast(unit * length[a]));
        cost.add(random.nextInt(-2, 3), isLater);
      }
    }
    builder.require(
        distance.times(builder.variable(JOBS + 2)).atMost(unit * random.nextInt(2, SLOTS)));
    Problem problem = Problem.of(builder.minimize(cost.build()).build());
    for (int code = 0; code < Math.pow(SLOTS, JOBS); code++) {
      double[] point = new double[problem.size()];
      for (int a = 0, rest = code, next = JOBS + 1; a < JOBS; a++, rest /= SLOTS) {
        point[a] = origin + unit * (rest % SLOTS);
        for (int b = 0; b < a; b++) {
          point[next++] = point[a] > point[b] ? 1 : 0;
        }
      }
      point[JOBS] = Math.abs(point[0] - point[1]);
      if (problem.rows().violation(point) == 0) {
        points.add(point);
      }
    }
    return problem;
  }
}
