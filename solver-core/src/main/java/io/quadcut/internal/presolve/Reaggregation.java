package io.quadcut.internal.presolve;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Switches;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Turns the hull form of a disjunction into its big-M form, where the hull is several times as
 * large and hardly tighter, as for "A lies left of B, or right of it, or above, or below".
 *
 * <p>In the hull form, binaries z that sum to 1 choose a term. Each x is a sum of copies v, of
 * which a z switches each off, and a term's rows are in its own copies. So v = x z, and a row a'v +
 * b z &le; 0 says that a'x + b &le; 0 if z = 1. The hull stays where its strength comes from: if a
 * copy has a cost or a range of its own, if a term has an equation or a function, or if most copies
 * are in some row.
 */
final class Reaggregation implements Reduction {
  /** A larger M would cost the LP more accuracy than the copies cost it time. */
  private static final double LARGEST_M = 1e6;

  @Override
  public String name() {
    return "reaggregation";
  }

  @Override
  public int apply(Draft draft) {
    if (!draft.isDual || !draft.hasIntegers()) {
      return 0;
    }
    List<Constraint> rows = IntStream.range(0, draft.rowCount()).mapToObj(draft::row).toList();
    Switches switches =
        new Switches(rows, new Box(draft.lower, draft.upper), j -> draft.integer[j]);
    Map<Set<Integer>, Disjunction> disjunctions = new LinkedHashMap<>();
    for (Constraint row : rows) {
      if (isChoice(draft, row)) {
        Set<Integer> binaries = new HashSet<>();
        IntStream.range(0, row.body().linearCount())
            .forEach(k -> binaries.add(row.body().linearIndex(k)));
        disjunctions.put(binaries, new Disjunction(draft, draft.columns(), switches));
      }
    }
    for (int r = 0; r < rows.size() && !disjunctions.isEmpty(); r++) {
      int whole = aggregate(rows.get(r));
      Set<Integer> binaries = new HashSet<>();
      Expression body = rows.get(r).body();
      for (int k = 0; whole >= 0 && k < body.linearCount(); k++) {
        if (body.linearIndex(k) != whole) {
          binaries.add(switches.of(body.linearIndex(k)));
        }
      }
      Disjunction own = disjunctions.get(binaries);
      if (own != null && binaries.size() == body.linearCount() - 1) {
        own.sums.put(r, whole);
      }
    }
    Set<Integer> touched = new HashSet<>();
    return disjunctions.values().stream().mapToInt(each -> each.replace(touched)).sum();
  }

  private static boolean isChoice(Draft draft, Constraint row) {
    Expression body = row.body();
    return row.isEquation()
        && body.isLinear()
        && body.linearCount() > 1
        && IntStream.range(0, body.linearCount())
            .allMatch(
                k ->
                    draft.isBinary(body.linearIndex(k))
                        && body.linearCoefficient(k) == row.lower());
  }

  /** Returns the x of a row that says x = v1 + v2 + ..., or -1. */
  private static int aggregate(Constraint row) {
    Expression body = row.body();
    if (!row.isEquation() || row.lower() != 0 || !body.isLinear() || body.linearCount() < 3) {
      return -1;
    }
    double first = body.linearCoefficient(0);
    double usual = first == body.linearCoefficient(1) ? first : body.linearCoefficient(2);
    int[] odd =
        IntStream.range(0, body.linearCount())
            .filter(k -> body.linearCoefficient(k) != usual)
            .toArray();
    return odd.length == 1 && body.linearCoefficient(odd[0]) == -usual
        ? body.linearIndex(odd[0])
        : -1;
  }

  /** The sums and the terms' rows that belong to one choice. */
  private static final class Disjunction {
    /** The x of each row that sums copies. */
    final Map<Integer, Integer> sums = new TreeMap<>();

    private final Draft draft;
    private final Occurrences columns;
    private final Switches switches;
    private final Map<Integer, Integer> originals = new TreeMap<>();
    private final Set<Integer> rows = new TreeSet<>();

    Disjunction(Draft draft, Occurrences columns, Switches switches) {
      this.draft = draft;
      this.columns = columns;
      this.switches = switches;
    }

    /**
     * Removes the copies if that pays, and returns their number.
     *
     * @param touched the variables that have taken the place of copies in this pass
     */
    int replace(Set<Integer> touched) {
      if (!collect(touched) || !rows.stream().allMatch(this::isOfOneTerm) || !areMostCopiesIdle()) {
        return 0;
      }
      sums.forEach(this::confine);
      List<Constraint> bigM = new ArrayList<>();
      for (int r : rows) {
        bigM.add(bigM(draft.row(r)));
        Constraint row = bigM.get(bigM.size() - 1);
        if (!(Math.abs(row.upper()) <= LARGEST_M) || (copiesIn(r) == 1 && !isIdle(row))) {
          return 0;
        }
      }
      if (!originals.entrySet().stream().allMatch(copy -> holds(copy.getKey(), copy.getValue()))) {
        return 0;
      }
      rows.forEach(draft::dropRow);
      sums.keySet().forEach(draft::dropRow);
      bigM.stream().filter(row -> !isIdle(row)).forEach(draft::addRow);
      originals.forEach(
          (v, x) ->
              draft.define(
                  new Definition(
                      v, draft.variable(x).times(draft.variable(switches.of(v))), 1, false)));
      touched.addAll(sums.values());
      return originals.size();
    }

    /** Lists the copies and their rows, and returns whether all copies may go. */
    private boolean collect(Set<Integer> touched) {
      if (Set.copyOf(sums.values()).size() < sums.size()
          || sums.values().stream().anyMatch(draft::isGone)) {
        return false;
      }
      for (Map.Entry<Integer, Integer> sum : sums.entrySet()) {
        Expression body = draft.row(sum.getKey()).body();
        for (int k = 0; k < body.linearCount(); k++) {
          int v = body.linearIndex(k);
          if (v != sum.getValue()) {
            if (touched.contains(v) || !mayGo(v) || originals.put(v, sum.getValue()) != null) {
              return false;
            }
            IntStream.range(0, columns.count(v)).forEach(i -> rows.add(columns.row(v, i)));
          }
        }
      }
      rows.removeAll(sums.keySet());
      return !originals.isEmpty() && sums.values().stream().noneMatch(originals::containsKey);
    }

    private boolean mayGo(int v) {
      return draft.isReplaceable(v)
          && draft.mayBeQuadratic(v)
          && !columns.isInProduct(v)
          && columns.cost(v) == 0
          && draft.lower[v] <= 0
          && draft.upper[v] >= 0;
    }

    /** Returns whether a row is an inequality in one binary and its copies, and holds at zero. */
    private boolean isOfOneTerm(int r) {
      Constraint row = draft.row(r);
      Expression body = row.body();
      int z = binaryOf(body);
      return z >= 0
          && body.isLinear()
          && draft.error(r) == 0
          && row.lower() <= 0
          && row.upper() >= 0
          && Double.isInfinite(row.upper() - row.lower())
          && IntStream.range(0, body.linearCount())
              .map(body::linearIndex)
              .allMatch(j -> j == z || (originals.containsKey(j) && switches.of(j) == z));
    }

    private boolean areMostCopiesIdle() {
      long uses = rows.stream().mapToLong(this::copiesIn).filter(count -> count > 1).sum();
      return 2 * uses <= originals.size();
    }

    private long copiesIn(int r) {
      Expression body = draft.row(r).body();
      return IntStream.range(0, body.linearCount())
          .filter(k -> originals.containsKey(body.linearIndex(k)))
          .count();
    }

    private int binaryOf(Expression body) {
      return IntStream.range(0, body.linearCount())
          .map(body::linearIndex)
          .filter(originals::containsKey)
          .map(switches::of)
          .findFirst()
          .orElse(-1);
    }

    /** Bounds the x of a sum by the ranges that its copies have when they are on. */
    private void confine(int sum, int x) {
      double[] ends = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
      Expression body = draft.row(sum).body();
      for (int k = 0; k < body.linearCount(); k++) {
        if (body.linearIndex(k) != x) {
          ends[0] = Math.max(ends[0], most(body.linearIndex(k), -1));
          ends[1] = Math.max(ends[1], most(body.linearIndex(k), 1));
        }
      }
      draft.tighten(x, -ends[0], ends[1]);
    }

    /** Returns the most that sign times a copy can be, by its bounds and its own rows. */
    private double most(int v, int sign) {
      double most = sign > 0 ? draft.upper[v] : -draft.lower[v];
      for (int i = 0; i < columns.count(v); i++) {
        int r = columns.row(v, i);
        if (rows.contains(r) && copiesIn(r) == 1) {
          Constraint row = draft.row(r);
          double a = sign * Forms.coefficient(row.body(), v);
          double b = Forms.coefficient(row.body(), switches.of(v));
          double room = a > 0 ? Outward.sumUp(row.upper(), -b) : Outward.sumUp(b, -row.lower());
          most = Math.min(most, Outward.quotientUp(room, Math.abs(a)));
        }
      }
      return most;
    }

    private boolean holds(int v, int x) {
      return draft.lower[v] <= draft.lower[x] && draft.upper[x] <= draft.upper[v];
    }

    /** Returns a'x + c z &le; M, where M is the most that a'x can be. */
    private Constraint bigM(Constraint row) {
      int sign = Double.isFinite(row.upper()) ? 1 : -1;
      Expression body = row.body();
      int z = binaryOf(body);
      Sum sum = new Sum();
      AccurateSum most = new AccurateSum();
      for (int k = 0; k < body.linearCount(); k++) {
        Integer x = originals.get(body.linearIndex(k));
        double a = sign * body.linearCoefficient(k);
        if (x != null) {
          sum.add(a, draft.variable(x));
          most.add(a, a > 0 ? draft.upper[x] : draft.lower[x]);
        }
      }
      double side = sign > 0 ? row.upper() : -row.lower();
      double c =
          new AccurateSum()
              .add(most.upper())
              .add(-side)
              .lowerPlus(sign * Forms.coefficient(body, z));
      Expression wide = sum.add(c > 0 && Double.isFinite(c) ? c : 0, draft.variable(z)).build();
      return new Constraint(row.name(), wide, Double.NEGATIVE_INFINITY, most.upper());
    }

    /** A row whose binary has no part in it holds everywhere. */
    private boolean isIdle(Constraint bigM) {
      Expression body = bigM.body();
      return IntStream.range(0, body.linearCount())
          .allMatch(k -> sums.containsValue(body.linearIndex(k)));
    }
  }
}
