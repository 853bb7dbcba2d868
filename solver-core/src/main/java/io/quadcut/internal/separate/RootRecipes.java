package io.quadcut.internal.separate;

import io.quadcut.Hints;
import io.quadcut.cut.Recipe;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.LpRow;
import io.quadcut.internal.relax.lifted.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The recipes of the cuts that have entered a root's LP, of which a later solve gets the best. */
public final class RootRecipes {
  /** A cut of a higher rank is not passed on, so that ranks do not grow from solve to solve. */
  static final int HIGHEST_RANK = 5;

  private final LiftedLp lp;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Long, Integer> ranks = new HashMap<>();
  private final Set<Row> binding = new HashSet<>();

  private record Entry(Row row, long key, Hints.Cut cut, int rank) {}

  /** Starts with none. */
  public RootRecipes(LiftedLp lp) {
    this.lp = lp;
  }

  /** Notes the cuts that the bound of the LP's last solve rests on. */
  public void noteBinding() {
    binding.clear();
    for (LpRow cut : lp.cuts().lpRows()) {
      if (cut.dual() != 0) {
        binding.add(cut.row());
      }
    }
  }

  /** Returns the recipes of those cuts, and of the cuts that they are derived from. */
  public Map<Long, Hints.Cut> useful() {
    Map<Long, Hints.Cut> useful = new HashMap<>();
    Set<Long> premises = new HashSet<>();
    for (int k = entries.size() - 1; k >= 0; k--) {
      Entry entry = entries.get(k);
      if (binding.contains(entry.row) || premises.contains(entry.key)) {
        premises.addAll(entry.cut.recipe().rows().keySet());
        if (entry.rank <= HIGHEST_RANK) {
          useful.put(entry.key, entry.cut);
        }
      }
    }
    return useful;
  }

  long key(Row row) {
    return Recipe.key(lp.asConstraint(row).body(), lp.problem().view());
  }

  boolean has(long key) {
    return ranks.containsKey(key);
  }

  void add(Row row, Separator source, Recipe recipe) {
    int rank = 1;
    for (long premise : recipe.rows().keySet()) {
      rank = Math.max(rank, 1 + ranks.getOrDefault(premise, 0));
    }
    long key = key(row);
    ranks.putIfAbsent(key, rank);
    entries.add(new Entry(row, key, new Hints.Cut(source.line().name(), recipe), rank));
  }
}
