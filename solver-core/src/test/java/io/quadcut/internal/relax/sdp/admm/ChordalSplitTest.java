package io.quadcut.internal.relax.sdp.admm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Banded problems in two-valued variables, whose optima dynamic programming finds exactly. */
class ChordalSplitTest {
  private static final int COUNT = 130;
  private static final int BAND = 5;

  @Test
  void theCliquesCoverAllProductsAndMeetThoseBeforeThemWithinOne() {
    long[][] weights = weights(new Random(1), 1);
    List<int[]> cliques = model(weights, 0).cliques();

    List<Set<Integer>> sets =
        cliques.stream()
            .map(clique -> Arrays.stream(clique).boxed().collect(Collectors.toSet()))
            .toList();
    assertTrue(sets.size() > 1);
    for (int i = 0; i < COUNT; i++) {
      for (int back = 1; back <= Math.min(i, BAND); back++) {
        Set<Integer> pair = Set.of(i, i - back);
        assertTrue(weights[i][back] == 0 || sets.stream().anyMatch(set -> set.containsAll(pair)));
      }
    }
    Set<Integer> seen = new HashSet<>(sets.get(0));
    for (int k = 1; k < sets.size(); k++) {
      Set<Integer> shared = new HashSet<>(sets.get(k));
      shared.retainAll(seen);
      assertTrue(sets.subList(0, k).stream().anyMatch(set -> set.containsAll(shared)));
      seen.addAll(sets.get(k));
    }
  }

  @Test
  void boundsHoldAtTheRootAndInWarmStartedChildrenAndComeNear() {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      long[][] weights = weights(random, seed == 1 ? 1_000_000 : 1);
      int origin = seed == 2 ? 10_000 : 0;
      SdpModel sdp = model(weights, origin);
      assertFalse(sdp.cliques().isEmpty());
      Box box = sdp.problem().bounds();
      Iterate parent = null;
      for (int depth = 0; depth < 3; depth++) {
        double optimum = optimum(weights, box, origin);
        SdpRelaxation node = new SdpRelaxation(sdp, box.lower(), box.upper(), List.of(), parent);
        for (int round = 0; round < 7; round++) {
          node.advance(() -> false);
          assertTrue(node.bound() <= optimum, "seed " + seed);
        }
        assertEquals(optimum, node.bound(), 0.05 * Math.abs(optimum), "seed " + seed);
        parent = node.iterate();
        for (int k = 0; k < 10; k++) {
          int j = random.nextInt(COUNT);
          box.lower()[j] = random.nextBoolean() ? box.lower()[j] : box.upper()[j];
          box.upper()[j] = box.lower()[j];
        }
      }
    }
  }

  /**
   * Returns each variable's weights with itself and those before it. One in ten may be far larger.
   */
  private static long[][] weights(Random random, long large) {
    long[][] weights = new long[COUNT][BAND + 1];
    for (long[] row : weights) {
      Arrays.setAll(row, back -> random.nextInt(-9, 10) * (random.nextInt(10) == 0 ? large : 1));
    }
    return weights;
  }

  private static SdpModel model(long[][] weights, int origin) {
    Model.Builder builder = Model.builder("band");
    Variable[] x = builder.integerArray("x", COUNT, origin, origin + 1);
    Sum cost = new Sum();
    for (int i = 0; i < COUNT; i++) {
      for (int back = 0; back <= Math.min(i, BAND); back++) {
        cost.add((double) weights[i][back], x[i].minus(origin).times(x[i - back].minus(origin)));
      }
    }
    return new SdpModel(Problem.of(builder.minimize(cost.build()).build()), Strength.FULL, true);
  }

  /** A state is the last values, with the latest in its lowest bit. */
  private static double optimum(long[][] weights, Box box, int origin) {
    double[] best = new double[1 << BAND];
    Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
    for (int i = 0; i < COUNT; i++) {
      double[] next = new double[best.length];
      Arrays.fill(next, Double.POSITIVE_INFINITY);
      for (int state = 0; state < best.length; state++) {
        for (int value = (int) box.lower()[i] - origin; value <= box.upper()[i] - origin; value++) {
          int longer = 2 * state + value;
          double cost = best[state];
          for (int back = 0; back <= BAND; back++) {
            cost += (double) (weights[i][back] * value * ((longer >> back) & 1));
          }
          next[longer % best.length] = Math.min(next[longer % best.length], cost);
        }
      }
      best = next;
    }
    return Arrays.stream(best).min().orElseThrow();
  }
}
