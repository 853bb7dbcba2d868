package io.quadcut.internal.branch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Solver;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Splits of a node with the bound 0, whose children gain what a table says. */
class ReliabilityBranchingTest implements ReliabilityBranching.Trials {
  private static final double CUTOFF = 100;

  /** The gains down and up of each variable. Their products are 9, 16 and 8. */
  private double[][] gains = {{1, 9}, {4, 4}, {8, 1}};

  private long trialWork = 1;
  private int trials;

  @Test
  void withoutHistoryItTriesTheSplitsAndTakesTheGreatestProductOfGains() {
    ReliabilityBranching.Choice choice = choose(branching(1));

    assertEquals(new ReliabilityBranching.Choice(split(1), 4, 4, true), choice);
    assertEquals(6, trials);
  }

  @Test
  void afterThreeTrialsOfEachItTrustsThePseudocosts() {
    ReliabilityBranching branching = branching(1);
    for (int node = 0; node < 3; node++) {
      choose(branching);
    }

    assertEquals(new ReliabilityBranching.Choice(split(1), 0, 0, false), choose(branching));
    assertEquals(18, trials);
    assertTrue(branching.expectsLessGainUp(split(2)));
    assertFalse(branching.expectsLessGainUp(split(0)));
  }

  @Test
  void aSplitWithAPrunedChildIsTakenAtOnce() {
    gains[0] = new double[] {0, CUTOFF};

    assertEquals(new ReliabilityBranching.Choice(split(0), 0, CUTOFF, true), choose(branching(1)));
    assertEquals(2, trials);
  }

  @Test
  void trialsEndAfterFiveInARowThatFindNothingBetter() {
    gains = new double[20][];
    Arrays.setAll(gains, j -> new double[] {j == 1 || j == 19 ? 3 + j : 1, 1});

    assertEquals(split(1), choose(branching(1)).split());
    assertEquals(2 * (2 + 5), trials);
  }

  @Test
  void trialsEndWithTheirBudget() {
    trialWork = 1_000_000_000;

    assertEquals(split(0), choose(branching(1)).split());
    assertEquals(2, trials);
  }

  @Test
  void withoutEffortItGoesByWhatChildrenHaveTaught() {
    ReliabilityBranching branching = branching(0);
    for (int j = 0; j < gains.length; j++) {
      branching.learn(split(j), false, 0, gains[j][0]);
      branching.learn(split(j), true, 0, gains[j][1]);
    }

    assertEquals(split(1), choose(branching).split());
    assertEquals(0, trials);
  }

  @Override
  public double bound(Split split, boolean up) {
    trials++;
    return gains[split.variable()][up ? 1 : 0];
  }

  @Override
  public long work() {
    return trials * trialWork;
  }

  private ReliabilityBranching branching(double effort) {
    Solver.Builder settings = Solver.builder().set(Parameter.STRONG_BRANCHING_EFFORT, effort);
    return new ReliabilityBranching(
        new PlainPrimal(Model.builder("splits").build(), settings).pruningAt(CUTOFF).task(),
        new Pseudocosts(gains.length));
  }

  private ReliabilityBranching.Choice choose(ReliabilityBranching branching) {
    return branching.choose(
        IntStream.range(0, gains.length).mapToObj(ReliabilityBranchingTest::split).toList(),
        this,
        0,
        0,
        false);
  }

  private static Split split(int variable) {
    return new Split(variable, 0, 1, Split.Kind.FRACTIONAL, 0.5, 0.5, 0.5);
  }
}
