package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Hints;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.cut.Recipe;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Edited models get the cuts of the earlier solve, and not its solution, which might hide a loss.
 */
class ReusedCutsTest {
  private static final int PLANTS = 11;

  private final Solver solver = Solver.builder().threads(1).gap(0).absoluteGap(1e-3).build();

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void afterEachEditTheAnswerIsTheEnumeratedOne(int threads) {
    long reused = 0;
    for (int seed = 0; seed < Integer.getInteger("lattices", 30); seed++) {
      Supply supply = new Supply(seed);
      Hints hints = Hints.NONE;
      for (int edit = 0; edit < 7; edit++) {
        Hints earlier = hints;
        Result result = solver.solve(supply.model(), run -> run.reuse(earlier).threads(threads));
        supply.assertSolved(result);
        reused += reused(result);
        hints = cutsOnly(result.hints().cuts());
        supply.edit(edit);
      }
    }
    assertTrue(reused > 200, "only " + reused + " cuts were reused");
  }

  @Test
  void anUneditedModelStartsFromTheBoundOfItsCuts() {
    int stronger = 0;
    for (int seed = 0; seed < 10; seed++) {
      Model model = new Supply(seed).model();
      Hints hints = cutsOnly(solver.solve(model).hints().cuts());
      double cold = solver.solve(model).rounds().get(0).bound();
      double warm = solver.solve(model, run -> run.reuse(hints)).rounds().get(0).bound();
      stronger += warm > cold + 1 ? 1 : 0;
    }
    assertTrue(stronger >= 8, "only " + stronger);
  }

  @Test
  void recipesWithAbsurdNumbersOrThatNeedThemselvesChangeNoAnswer() {
    double[] absurd = {0, Double.NaN, Double.POSITIVE_INFINITY, 1e300, -1e15, 1e-320, 1e-15, 0.37};
    Random random = new Random(1);
    for (int seed = 0; seed < 20; seed++) {
      Supply supply = new Supply(seed);
      Map<Long, Hints.Cut> cuts = new HashMap<>();
      for (Hints.Cut cut : solver.solve(supply.model()).hints().cuts().values()) {
        for (String generator : List.of("mir", "cover", "path", "clique", "perspective", "none")) {
          Map<Long, Double> rows = new LinkedHashMap<>(cut.recipe().rows());
          Map<Long, Double> columns = new LinkedHashMap<>(cut.recipe().columns());
          (random.nextBoolean() ? rows : columns)
              .replaceAll((key, old) -> absurd[random.nextInt(absurd.length)]);
          cuts.put(random.nextLong(), new Hints.Cut(generator, new Recipe(rows, columns)));
        }
      }
      cuts.put(7L, new Hints.Cut("mir", new Recipe(Map.of(7L, 1.0), Map.of())));
      supply.assertSolved(solver.solve(supply.model(), run -> run.reuse(cutsOnly(cuts))));
    }
  }

  @Test
  void aGeneratorThatIsNotChosenDerivesNothing() {
    Model model = new Supply(0).model();
    Result first = solver.solve(model);
    assertFalse(first.hints().cuts().isEmpty());
    assertEquals(0, reused(solver.solve(model, run -> run.reuse(first).cuts(List.of("rlt")))));
  }

  private static Hints cutsOnly(Map<Long, Hints.Cut> cuts) {
    return new Hints(Map.of(), Map.of(), cuts);
  }

  private static long reused(Result result) {
    return result.statistics().stream()
        .filter(line -> line.name().equals("reused"))
        .mapToLong(Statistic::kept)
        .sum();
  }

  /**
   * Plants with fixed charges meet a demand within a budget of staff. Some models have a far
   * origin, another unit or a big-M.
   */
  private static final class Supply {
    private final Random random;
    private final double unit;
    private final double origin;
    private final double bigM;
    private final int[] capacity;
    private final int[] most;
    private final int[] staff;
    private final int[] charge;
    private final int[] price;
    private int demand;
    private int budget;

    Supply(int seed) {
      random = new Random(7919L * seed);
      unit = seed % 3 == 1 ? 1024 : 1;
      origin = seed % 4 == 2 ? 1e5 : 0;
      bigM = seed % 5 == 3 ? 1e4 : 1;
      capacity = random.ints(PLANTS, 20, 60).toArray();
      most = capacity.clone();
      staff = random.ints(PLANTS, 5, 25).toArray();
      charge = random.ints(PLANTS, 100, 300).toArray();
      price = random.ints(PLANTS, 1, 6).toArray();
      demand = IntStream.of(capacity).sum() * 2 / 5;
      budget = IntStream.of(staff).sum() * 2 / 5;
    }

    /** Widens or narrows a side or a bound, or changes the objective. */
    void edit(int count) {
      int j = random.nextInt(PLANTS);
      switch (count % 4) {
        case 0 -> demand += random.nextInt(-25, 26);
        case 1 -> budget += random.nextInt(-10, 16);
        case 2 -> most[j] = random.nextInt(capacity[j] + 1);
        default -> charge[j] = random.nextInt(300);
      }
    }

    Model model() {
      Model.Builder builder = Model.builder("supply");
      Sum cost = new Sum();
      Sum output = new Sum();
      Sum employed = new Sum();
      for (int j = 0; j < PLANTS; j++) {
        Variable open = builder.binary("open" + j);
        Variable made = builder.continuous("made" + j, origin, origin + unit * most[j]);
        builder.require(made.minus(origin).atMost(open.times(bigM * unit * capacity[j])));
        cost.add(charge[j], open).add(price[j] / unit, made.minus(origin));
        output.add(made.minus(origin));
        employed.add(staff[j], open);
      }
      builder.require(output.build().atLeast(unit * demand));
      return builder.require(employed.build().atMost(budget)).minimize(cost.build()).build();
    }

    void assertSolved(Result result) {
      long best = IntStream.range(0, 1 << PLANTS).mapToLong(this::cost).min().orElseThrow();
      boolean isFeasible = best < Long.MAX_VALUE;
      assertEquals(isFeasible ? Status.OPTIMAL : Status.INFEASIBLE, result.status());
      assertEquals(isFeasible ? best : 0, result.objective().orElse(0), 0.5);
    }

    /** Returns the cost of a set of open plants, of which the cheapest make the most. */
    private long cost(int open) {
      long cost = 0;
      int left = demand;
      int employed = 0;
      for (int level = 1; level < 6; level++) {
        for (int j = 0; j < PLANTS; j++) {
          if ((open >> j & 1) == 1 && price[j] == level) {
            int made = Math.min(left, most[j]);
            cost += charge[j] + (long) level * made;
            left -= made;
            employed += staff[j];
          }
        }
      }
      return left == 0 && employed <= budget ? cost : Long.MAX_VALUE;
    }
  }
}
