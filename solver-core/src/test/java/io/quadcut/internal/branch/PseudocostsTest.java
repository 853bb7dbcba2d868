package io.quadcut.internal.branch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.internal.search.tree.Split;
import org.junit.jupiter.api.Test;

class PseudocostsTest {
  private final Pseudocosts costs = new Pseudocosts(2);

  @Test
  void theExpectedGainIsTheMeanRateTimesTheSize() {
    costs.learn(fractional(0, 0.5), false, 1);
    costs.learn(fractional(0, 0.25), false, 1);
    assertEquals(0.1 * (2 + 4) / 2, costs.gain(fractional(0, 0.1), false), 1e-12);
  }

  @Test
  void aVariableWithoutHistoryHasTheAverageOfItsKind() {
    Split spatial = new Split(0, 1, 1, Split.Kind.SPATIAL, 2, 2, 1);
    costs.learn(fractional(0, 0.5), true, 3);
    costs.learn(spatial, true, 100);
    assertEquals(0.75 * 6, costs.gain(fractional(1, 0.25), true), 1e-12);
    assertEquals(100, costs.gain(spatial, true), 1e-12);
  }

  @Test
  void reliabilityCountsTheLessTriedDirectionAndNoInfiniteGain() {
    Split split = fractional(1, 0.5);
    costs.learn(split, true, 1);
    costs.learn(split, true, 1);
    costs.learn(split, false, Double.POSITIVE_INFINITY);
    assertEquals(0, costs.observations(split));
    costs.learn(split, false, 0);
    assertEquals(1, costs.observations(split));
  }

  private static Split fractional(int variable, double part) {
    return new Split(variable, 0, 1, Split.Kind.FRACTIONAL, part, 1 - part, part);
  }
}
