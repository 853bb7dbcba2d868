package io.quadcut.cuts.formulas;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.cuts.families.Settings;
import io.quadcut.cuts.families.Tally;
import io.quadcut.cuts.families.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/** A slice of the {@link Campaign}. Set -Dquadcut.seeds for a longer run. */
class FormulaFamiliesTest {
  private static final int SEEDS = Integer.getInteger("quadcut.seeds", 360);
  private static final int FIRST_SEED = 1000;

  /** Only the node limit ends a solve, so that the slice is the same on every machine. */
  private static final Duration NEVER = Duration.ofDays(1);

  /** A failure lists no more trials than this. */
  private static final int SHOWN = 30;

  @Test
  void noAnswerIsWrongAndMostAreDecided() {
    Tally tally = assertNoneWrong(SEEDS, FIRST_SEED, Settings::standard);
    assertTrue(20 * tally.count(Verdict.Grade.OPEN) < SEEDS, tally::toString);
  }

  @Test
  void noAnswerIsWrongUnderOtherParameters() {
    assertNoneWrong(SEEDS / 3, FIRST_SEED + SEEDS, Settings::varied);
  }

  private static Tally assertNoneWrong(
      int count, int first, LongFunction<Solver.Builder> settings) {
    List<String> wrong = new ArrayList<>();
    Tally tally =
        Campaign.run(
            count,
            first,
            Optional.empty(),
            seed -> settings.apply(seed).timeLimit(NEVER),
            trial -> {
              if (trial.verdict().grade() == Verdict.Grade.WRONG && wrong.size() < SHOWN) {
                wrong.add(trial.toString());
              }
            });
    assertTrue(wrong.isEmpty(), () -> "\n" + String.join("\n", wrong) + "\n" + tally);
    return tally;
  }
}
