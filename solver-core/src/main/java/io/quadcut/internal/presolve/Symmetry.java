package io.quadcut.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.quadcut.internal.problem.DisjointSets;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Exact;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Breaks symmetries, each of which is verified exactly.
 *
 * <p>If mirroring every variable in its domain changes nothing, as in a max-cut problem, one
 * variable keeps half its domain. Otherwise permutations give Schreier-Sims rows: a leader is at
 * least as large as every variable that a symmetry maps it to, and the next leader is treated alike
 * under the symmetries that fix the earlier ones. Some image of any point satisfies all these rows.
 *
 * <p>Where the first leader is an integer and the objective is linear, orbital branching does
 * better than rows. It needs the symmetries of the final problem, so the search is then put off.
 */
final class Symmetry implements Reduction {
  /** The budget, in terms read: some tens of milliseconds. */
  static final long MOST_WORK = 2_000_000;

  /** A small model gets no more than this many passes over its terms: its search is short too. */
  private static final int MOST_PASSES = 1500;

  /** The exact check costs about as much as reading each term this often. */
  private static final int CHECK_WORK = 20;

  private boolean isPutOff;

  boolean isPutOff() {
    return isPutOff;
  }

  /**
   * Returns the reduction that finds the symmetries for the tree. Later ones must keep every point.
   */
  Reduction forTree() {
    return new Reduction() {
      @Override
      public String name() {
        return Symmetry.this.name();
      }

      @Override
      public int apply(Draft draft) {
        return new Search(draft).recordPermutations();
      }
    };
  }

  @Override
  public String name() {
    return "symmetry";
  }

  @Override
  public int apply(Draft draft) {
    if (!draft.isDual || CHECK_WORK * draft.terms() > MOST_WORK) {
      return 0;
    }
    Search search = new Search(draft);
    if (draft.functions().isEmpty() && search.breakMirror()) {
      return 1;
    }
    isPutOff = search.suitsTree();
    return isPutOff ? 0 : search.breakPermutations();
  }

  /** One look for symmetries. */
  private static final class Search {
    private final Draft draft;
    private final Invariance invariance;
    private final Colouring colouring;

    /** How much the objective multiplies each variable. Heavy leaders raise the bound most. */
    private final double[] weight;

    private final List<int[]> found = new ArrayList<>();
    private final long terms;
    private long @Nullable [] initial;
    private long checkWork;

    Search(Draft draft) {
      this.draft = draft;
      invariance = new Invariance(draft);
      colouring = new Colouring(draft);
      weight = new double[draft.size];
      Expression objective = draft.objective();
      for (int k = 0; k < objective.productCount(); k++) {
        weight[objective.productLeft(k)] += Math.abs(objective.productCoefficient(k));
        weight[objective.productRight(k)] += Math.abs(objective.productCoefficient(k));
      }
      terms = draft.terms();
    }

    boolean breakMirror() {
      List<Definition> mirror = new ArrayList<>();
      double middle = 0;
      int leader = -1;
      for (int j = 0; j < draft.size; j++) {
        if (!draft.isGone(j)) {
          boolean free = Double.isInfinite(draft.lower[j]) && Double.isInfinite(draft.upper[j]);
          double sum = free ? 0 : draft.lower[j] + draft.upper[j];
          if (Double.isInfinite(sum)
              || (!free && Exact.sumError(draft.lower[j], draft.upper[j], sum) != 0)) {
            return false;
          }
          mirror.add(new Definition(j, draft.variable(j).negate().plus(sum), 1, true));
          if (leader < 0 || weight[j] > weight[leader]) {
            leader = j;
            middle = sum / 2;
          }
        }
      }
      if (leader < 0 || !invariance.holdsUnder(new Substitution(draft.input, mirror))) {
        return false;
      }
      draft.tighten(leader, NEGATIVE_INFINITY, middle);
      return true;
    }

    boolean suitsTree() {
      int leader = draft.objective().isLinear() ? leader(initialColours(), Map.of()) : -1;
      return leader >= 0 && draft.integer[leader];
    }

    /** Leaves the symmetries to the reduced problem, and returns their number. */
    int recordPermutations() {
      followers();
      found.forEach(map -> draft.findings.addSymmetry(map, draft.definitions().size()));
      return found.size();
    }

    private long[] initialColours() {
      initial = initial == null ? colouring.initial() : initial;
      return initial;
    }

    /**
     * Returns the last leader of each variable that has one. It follows the earlier ones, as a
     * rule.
     */
    private Map<Integer, Integer> followers() {
      Map<Integer, Integer> leaders = new TreeMap<>();
      long[] colours = initialColours();
      for (int leader = leader(colours, leaders);
          leader >= 0 && hasBudget();
          leader = leader(colours, leaders)) {
        long[] fixed = colouring.single(colours, leader);
        for (int j : orbit(colours, fixed, leader)) {
          leaders.put(j, leader);
        }
        colours = fixed;
      }
      return leaders;
    }

    int breakPermutations() {
      Map<Integer, Integer> leaders = followers();
      // A row between independent parts would keep the search from solving them apart.
      DisjointSets parts = SmallParts.components(draft);
      leaders.entrySet().removeIf(pair -> parts.find(pair.getKey()) != parts.find(pair.getValue()));
      for (Map.Entry<Integer, Integer> pair : leaders.entrySet()) {
        draft.addRow(draft.variable(pair.getValue()).atLeast(draft.variable(pair.getKey())));
      }
      return leaders.size();
    }

    /** Returns the best variable that shares its colour, or -1. */
    private int leader(long[] colours, Map<Integer, Integer> leaders) {
      Map<Long, Integer> first = new HashMap<>();
      int best = -1;
      for (int j = 0; j < colours.length; j++) {
        Integer twin = first.putIfAbsent(colours[j], j);
        if (twin != null && !draft.isGone(twin) && (best < 0 || leadsBetter(twin, best, leaders))) {
          best = twin;
        }
      }
      checkWork += 4L * colours.length;
      return best;
    }

    /** Prefers an integer, then one that follows no leader yet, then the heavier. */
    private boolean leadsBetter(int a, int b, Map<Integer, Integer> leaders) {
      if (draft.integer[a] != draft.integer[b]) {
        return draft.integer[a];
      }
      return leaders.containsKey(a) == leaders.containsKey(b)
          ? weight[a] > weight[b]
          : leaders.containsKey(b);
    }

    /** Returns other variables that symmetries which keep the colours map the leader to. */
    private List<Integer> orbit(long[] colours, long[] fixed, int leader) {
      List<Integer> orbit = new ArrayList<>(List.of(leader));
      BitSet reached = new BitSet();
      reached.set(leader);
      for (int j = 0; j < colours.length && hasBudget(); j++) {
        if (colours[j] != colours[leader] || reached.get(j)) {
          continue;
        }
        int[] map = match(fixed, colouring.single(colours, j));
        if (map != null && isSymmetry(map, colours)) {
          found.add(map);
          for (int k = 0; k < orbit.size(); k++) {
            int image = map[orbit.get(k)];
            if (!reached.get(image)) {
              reached.set(image);
              orbit.add(image);
            }
          }
        }
      }
      return orbit.subList(1, orbit.size());
    }

    /**
     * Returns a permutation that takes one colouring to another, or null. Variables whose colours
     * differ are singled out in pairs, without backtracking, until each has one place to go.
     */
    private int @Nullable [] match(long[] source, long[] target) {
      long[] from = source;
      long[] to = target;
      while (hasBudget()) {
        Map<Long, Integer> places = new HashMap<>();
        Long shared = null;
        int[] map = new int[from.length];
        for (int j = 0; j < from.length; j++) {
          if (from[j] != to[j] && places.putIfAbsent(to[j], j) != null && shared == null) {
            shared = to[j];
          }
        }
        int open = -1;
        for (int j = 0; j < from.length; j++) {
          map[j] = from[j] == to[j] ? j : places.getOrDefault(from[j], -1);
          if (map[j] < 0) {
            return null;
          }
          open = open < 0 && map[j] != j && shared != null && shared == from[j] ? j : open;
        }
        if (open < 0) {
          return map;
        }
        from = colouring.single(from, open);
        to = colouring.single(to, map[open]);
      }
      return null;
    }

    /** Checks a permutation. Earlier leaders stay put, since each is alone in its colour. */
    private boolean isSymmetry(int[] map, long[] colours) {
      checkWork += CHECK_WORK * terms;
      List<Definition> permutation = new ArrayList<>();
      BitSet hit = new BitSet();
      for (int j = 0; j < map.length; j++) {
        int k = map[j];
        if (colours[j] != colours[k]
            || draft.lower[j] != draft.lower[k]
            || draft.upper[j] != draft.upper[k]
            || draft.integer[j] != draft.integer[k]) {
          return false;
        }
        hit.set(k);
        if (k != j) {
          permutation.add(new Definition(j, draft.variable(k), 1, true));
        }
      }
      Set<FunctionRow> functions = new HashSet<>(draft.functions());
      return hit.cardinality() == map.length
          && draft.functions().stream()
              .allMatch(row -> functions.contains(row.renumbered(j -> map[j])))
          && invariance.holdsUnder(new Substitution(draft.input, permutation));
    }

    private boolean hasBudget() {
      return colouring.work() + checkWork < Math.min(MOST_WORK, MOST_PASSES * terms)
          && !draft.deadline.isOver();
    }
  }
}
