package io.quadcut.internal.presolve;

import io.quadcut.cut.Implication;
import io.quadcut.internal.problem.Problem;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The implications and symmetries that presolve has found on its way, for the reduced problem to
 * own. One is dropped if a variable of its has been removed or redefined since.
 */
final class Findings {
  /** More implications would cost the generators more to read than they gain. */
  private static final int MOST_IMPLICATIONS = 20_000;

  private final List<Dated<Implication>> implications = new ArrayList<>();
  private final List<Dated<int[]>> symmetries = new ArrayList<>();

  /** A finding, with the number of definitions that had been made before it. */
  private record Dated<T>(T finding, int date) {}

  /** Starts with the implications of a problem. */
  Findings(Problem input) {
    input.probed().forEach(implied -> imply(implied, 0));
  }

  Findings(Findings other) {
    implications.addAll(other.implications);
    symmetries.addAll(other.symmetries);
  }

  /** Keeps an implication, and returns false if there is no room for it. */
  boolean imply(Implication implied, int date) {
    return implications.size() < MOST_IMPLICATIONS && implications.add(new Dated<>(implied, date));
  }

  void addSymmetry(int[] permutation, int date) {
    symmetries.add(new Dated<>(permutation, date));
  }

  /** Gives the reduced problem what still holds, given the input index of each of its variables. */
  void passTo(Problem.Builder reduced, Draft draft, int[] origin) {
    int[] lastDefined = new int[draft.size];
    Arrays.fill(lastDefined, -1);
    for (int k = 0; k < draft.definitions().size(); k++) {
      int j = draft.definitions().get(k).variable();
      lastDefined[j] = draft.isGone(j) ? Integer.MAX_VALUE : k;
    }
    IntUnaryOperator index = j -> Arrays.binarySearch(origin, j);
    for (Dated<Implication> dated : implications) {
      Implication implied = dated.finding;
      if (Math.max(
              lastDefined[implied.literal().binary().index()],
              lastDefined[implied.variable().index()])
          < dated.date) {
        reduced.imply(implied, index);
      }
    }
    for (Dated<int[]> dated : symmetries) {
      int[] map = dated.finding;
      Watch.step(map.length);
      if (IntStream.range(0, map.length)
          .allMatch(j -> map[j] == j || lastDefined[j] < dated.date)) {
        reduced.addSymmetry(Arrays.stream(origin).map(j -> index.applyAsInt(map[j])).toArray());
      }
    }
  }
}
