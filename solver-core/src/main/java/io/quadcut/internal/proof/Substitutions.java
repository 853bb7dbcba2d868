package io.quadcut.internal.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes the products of each variable that equals a y + b in y, so that they meet those of y in
 * the relaxation. The equations stay.
 */
final class Substitutions {
  /** A row that has lost more than this share of its side is no replacement. */
  private static final double LOSS = 1e-9;

  private final ProofLog log;
  private final List<Integer> given;

  /** The row that defines each variable that is replaced. */
  private final Map<Integer, Integer> definitions = new HashMap<>();

  Substitutions(ProofLog log, List<Integer> given) {
    this.log = log;
    this.given = given;
    BitSet kept = new BitSet();
    for (int row : given) {
      Enclosure p = log.row(row).rounded(false);
      for (int k = 0; k < 2 && log.isEquation(row) && p.size() == 2 && p.isLinear(); k++) {
        int x = p.right[k];
        int y = p.right[1 - k];
        if (!log.ranges.integer.get(x)
            && !kept.get(x)
            && !definitions.containsKey(x)
            && !definitions.containsKey(y)
            && Double.isFinite(log.ranges.width(x) + log.ranges.width(y))) {
          definitions.put(x, row);
          kept.set(y);
        }
      }
    }
  }

  /** Returns rows that say as much as the given ones. */
  List<Integer> apply() {
    List<Integer> rows = new ArrayList<>();
    for (int row : given) {
      if (!restate(row, rows)) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** Adds a lemma for each side of a row, and returns whether those replace it. */
  private boolean restate(int row, List<Integer> rows) {
    Combination change = new Combination();
    Enclosure p = log.row(row);
    if (!hasMixedProduct(p)) {
      return false; // Shifted squares would only blur a cone or a convex row.
    }
    for (int factor = 0; factor < 2; factor++) {
      for (int k = 0; k < p.size(); k++) {
        if (isReplaced(p, k)) {
          boolean isLeft = definitions.containsKey(p.left[k]);
          int x = isLeft ? p.left[k] : p.right[k];
          int definition = definitions.getOrDefault(x, -1);
          change.add(
              p.value[k] / log.row(definition).coefficient(0, x),
              new Item.Multiple(definition, Enclosure.line(1, isLeft ? p.right[k] : p.left[k], 0)));
        }
      }
      if (change.isEmpty()) {
        return false;
      }
      p = change.subtractFrom(log.row(row), log);
    }
    Enclosure.Builder body = new Enclosure.Builder();
    for (int k = 0; k < p.size(); k++) {
      body.add(isReplaced(p, k) || p.right[k] == 0 ? 0 : p.value[k], p.left[k], p.right[k]);
    }
    for (int sign = 1; sign >= (log.isEquation(row) ? -1 : 1); sign -= 2) {
      double side = -sign * p.coefficient(0, 0);
      int derived =
          log.lemma(
              body.build().beyond(sign, 0),
              Combination.of(sign, row).add(-sign, change),
              side - LOSS * Math.max(1, Math.abs(side)));
      if (derived < 0) {
        return false;
      }
      rows.add(derived);
    }
    return true;
  }

  private static boolean hasMixedProduct(Enclosure p) {
    return IntStream.range(0, p.size()).anyMatch(k -> p.left[k] != 0 && p.left[k] != p.right[k]);
  }

  private boolean isReplaced(Enclosure p, int term) {
    return p.left[term] != 0
        && (definitions.containsKey(p.left[term]) || definitions.containsKey(p.right[term]));
  }
}
