package io.quadcut.cuts.milp;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The pairs of literals, as in {@link Implication}, that cannot both hold. */
final class Conflicts {
  private final Map<Integer, Set<Integer>> excluded = new TreeMap<>();

  Conflicts(List<Implication> implications) {
    for (Implication implied : implications) {
      if (implied.variable().isBinary()) {
        int other = 2 * implied.variable().index() + (implied.sign() > 0 ? 1 : 0);
        link(implied.literal(), other);
        link(other, implied.literal());
      }
    }
  }

  /** Returns the literals that exclude any, in order. */
  Set<Integer> literals() {
    return excluded.keySet();
  }

  Set<Integer> excludedBy(int literal) {
    return excluded.getOrDefault(literal, Set.of());
  }

  private void link(int from, int to) {
    Set<Integer> known = excluded.get(from);
    if (known == null) {
      known = new HashSet<>();
      excluded.put(from, known);
    }
    known.add(to);
  }
}
