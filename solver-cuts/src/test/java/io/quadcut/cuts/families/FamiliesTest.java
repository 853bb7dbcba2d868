package io.quadcut.cuts.families;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A slice of the {@link Campaign}. Set -Dquadcut.seeds for a longer run. */
class FamiliesTest {
  private static final int SEEDS = Integer.getInteger("quadcut.seeds", 2000);

  /** A failure lists no more trials than this. */
  private static final int SHOWN = 30;

  private static final List<Trial> FAULTS = new ArrayList<>();
  private static final List<Trial> LARGE = new ArrayList<>();
  private static final Set<String> TECHNIQUES = new HashSet<>();
  private static Tally tally;

  @BeforeAll
  static void solveTheSlice() {
    tally =
        Campaign.run(
            SEEDS,
            0,
            Optional.empty(),
            Trial::run,
            trial -> {
              if (trial.verdict().grade() != Verdict.Grade.RIGHT) {
                FAULTS.add(trial);
              }
              TECHNIQUES.addAll(trial.techniques());
              if (trial.family() == Family.LARGE) {
                LARGE.add(trial);
              }
            });
  }

  @Test
  void noAnswerIsWrong() {
    assertEquals(0, tally.count(Verdict.Grade.WRONG), () -> report(Verdict.Grade.WRONG));
  }

  @Test
  void underOnePercentStayOpen() {
    assertTrue(100 * tally.count(Verdict.Grade.OPEN) < SEEDS, () -> report(Verdict.Grade.OPEN));
  }

  @Test
  void theLargeModelsReachBoundTighteningAndTheSemidefiniteTrial() {
    Set<String> ran =
        LARGE.stream().flatMap(trial -> trial.techniques().stream()).collect(Collectors.toSet());
    assertTrue(ran.containsAll(Set.of("obbt", "semidefinite")), "the large models ran only " + ran);
  }

  @Test
  void theConvexFormsReachTheQpAndItsExchanges() {
    assertTrue(
        TECHNIQUES.containsAll(Set.of("qp", "exchange")), "the slice ran only " + TECHNIQUES);
  }

  @Test
  void noAnswerIsWrongUnderOtherParameters() {
    List<Trial> trials = Collections.synchronizedList(new ArrayList<>());
    Campaign.run(SEEDS / 2, 0, Optional.empty(), VariedTrial::run, trials::add);
    trials.add(VariedTrial.run(Family.INDEPENDENT_PARTS, 15523));
    trials.add(VariedTrial.run(Family.FAR_ORIGINS, 22074));
    trials.add(VariedTrial.run(Family.FAR_ORIGINS, 63474));
    trials.add(
        Trial.run(Family.BUDGETS, 2611, Settings.standard(2611).set(Parameter.RESTART, false)));
    assertEquals(
        List.of(),
        trials.stream().filter(trial -> trial.verdict().grade() == Verdict.Grade.WRONG).toList());
  }

  private static String report(Verdict.Grade grade) {
    return FAULTS.stream()
        .filter(trial -> trial.verdict().grade() == grade)
        .sorted(Comparator.comparingLong(Trial::seed))
        .limit(SHOWN)
        .map(Trial::toString)
        .collect(Collectors.joining("\n", "\n", "\n" + tally));
  }
}
