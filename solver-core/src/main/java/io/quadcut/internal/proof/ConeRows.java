package io.quadcut.internal.proof;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lifted.Cone;
import io.quadcut.internal.relax.lifted.ConeForm;
import io.quadcut.model.LinearForm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds the rows of a log that are second-order cones, and takes the large ones apart. */
final class ConeRows {
  /** Each tangent repeats its cone, so one whose squares have more terms stays a quadratic row. */
  private static final int MOST_TERMS = 200_000;

  private final ProofLog log;
  private final List<Integer> others = new ArrayList<>();
  private final Map<Integer, Forms> cones = new LinkedHashMap<>();

  private record Forms(List<Enclosure> sides, Enclosure p, Enclosure q) {}

  ConeRows(ProofLog log, RowPropagation propagation, List<Integer> rows) {
    this.log = log;
    Problem problem = LpModel.of(log, Enclosure.ZERO, rows);
    Box box = problem.bounds();
    for (int r = 0; r < rows.size(); r++) {
      Cone cone = ConeForm.cone(problem, problem.constraints().get(r), box);
      if (cone == null || !take(cone, rows.get(r), propagation)) {
        others.add(rows.get(r));
      }
    }
  }

  /** Returns the rows that are no cones, the new ones included. */
  List<Integer> others() {
    return others;
  }

  /** Returns some rows, followed by those of the cones. */
  List<Integer> after(List<Integer> rows) {
    List<Integer> all = new ArrayList<>(rows);
    all.addAll(cones.keySet());
    return all;
  }

  /** Returns the cones by their positions, in a problem whose last rows they are. */
  SortedMap<Integer, Cone> in(Problem problem) {
    SortedMap<Integer, Cone> found = new TreeMap<>();
    int position = problem.constraints().size() - cones.size();
    for (Forms forms : cones.values()) {
      List<LinearForm> sides = forms.sides.stream().map(side -> side.toForm(problem)).toList();
      found.put(position++, new Cone(sides, forms.p.toForm(problem), forms.q.toForm(problem)));
    }
    return found;
  }

  private boolean take(Cone cone, int row, RowPropagation propagation) {
    List<Enclosure> sides = cone.sides().stream().map(Enclosure::of).toList();
    Enclosure p = Enclosure.of(cone.p());
    Enclosure q = Enclosure.of(cone.q());
    if (sides.stream().mapToLong(side -> (long) side.size() * side.size()).sum() > MOST_TERMS
        || !sides.stream().allMatch(Enclosure::isExact)
        || !(log.least(1, p) >= 0 && log.least(1, q) >= 0)) {
      return false;
    }
    ConeFact fact = ConeFact.of(log, row, new Factor.OverBox(p), new Factor.OverBox(q), sides);
    if (fact == null) {
      return false;
    }
    if (sides.size() <= ConeForm.MOST_SIDES) {
      cones.put(row, new Forms(sides, p, q));
      return true;
    }
    int variable = log.ranges.size();
    int next = log.rowCount();
    log.takeApart(fact);
    for (Enclosure side : fact.sides()) {
      Enclosure share = Enclosure.line(1, variable++, 0);
      cones.put(next++, new Forms(List.of(side), share, fact.widenedUp(fact.q(), log)));
    }
    others.add(next);
    propagation.watch(next);
    return true;
  }
}
