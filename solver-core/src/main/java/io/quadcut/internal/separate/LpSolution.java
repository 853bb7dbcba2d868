package io.quadcut.internal.separate;

import io.quadcut.cut.Relaxation;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.DisjointSets;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Products;
import io.quadcut.internal.relax.lifted.Bases;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.LpRow;
import io.quadcut.internal.relax.lifted.Probe;
import io.quadcut.lp.SimplexBasis;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The lifted LP at its last point. */
public final class LpSolution implements LiftedSolution {
  private final LiftedLp lp;
  private final Partners partners;

  public LpSolution(LiftedLp lp) {
    this.lp = lp;
    partners = new Partners(lp);
  }

  @Override
  public Problem problem() {
    return lp.problem();
  }

  @Override
  public Box box() {
    return lp.box();
  }

  @Override
  public double[] point() {
    return lp.point();
  }

  @Override
  public double product(int i, int j) {
    if (i == j && problem().variable(i).isBinary()) {
      return lp.point()[i];
    }
    int product = lp.products().find(i, j);
    return product < 0 ? lp.point()[i] * lp.point()[j] : lp.point()[lp.box().size() + product];
  }

  @Override
  public boolean isLifted(int i, int j) {
    return lp.products().find(i, j) >= 0 || (i == j && problem().variable(i).isBinary());
  }

  @Override
  public List<Variable> partners(Variable variable) {
    return partners.of(variable);
  }

  @Override
  public List<List<Variable>> blocks() {
    Products products = lp.products();
    DisjointSets components = new DisjointSets();
    for (int p = 0; p < products.count(); p++) {
      components.join(products.left(p), products.right(p));
    }
    Map<Integer, List<Variable>> blocks = new LinkedHashMap<>();
    for (Variable x : problem().variables()) {
      if (!products.of(x.index()).isEmpty()) {
        blocks.computeIfAbsent(components.find(x.index()), root -> new ArrayList<>()).add(x);
      }
    }
    return List.copyOf(blocks.values());
  }

  @Override
  public Interval range(LinearForm form) {
    lp.bases().ofPoint(); // The probe is about to leave that basis.

    try (Probe probe = lp.probe(Double.POSITIVE_INFINITY)) {
      Interval box = lp.box().range(form);
      double lower = Math.max(box.lower(), probe.minimum(form));
      double upper = Math.min(box.upper(), -probe.minimum(form.negate()));
      return lower <= upper ? new Interval(lower, upper) : box;
    }
  }

  @Override
  public List<Relaxation.Row> rows(boolean atRoot) {
    List<Relaxation.Row> all = new ArrayList<>();
    for (LpRow row : lpRows()) {
      all.add(
          new Relaxation.Row(
              lp.asConstraint(row.row()), atRoot || row.row().isGlobal(), row.dual()));
    }
    return all;
  }

  @Override
  public Optional<Relaxation.Basis> basis() {
    SimplexBasis basis = lp.bases().ofPoint();
    if (basis == null) {
      return Optional.empty();
    }
    int size = lp.box().size();
    List<Expression> columns = new ArrayList<>();
    for (int j = basis.columns().nextSetBit(0); j >= 0; j = basis.columns().nextSetBit(j + 1)) {
      columns.add(
          j < size
              ? problem().variable(j)
              : problem()
                  .variable(lp.products().left(j - size))
                  .times(problem().variable(lp.products().right(j - size))));
    }
    List<LpRow> rows = lpRows();
    List<Integer> tight =
        IntStream.range(0, rows.size())
            .filter(r -> Bases.isTight(rows.get(r), basis))
            .boxed()
            .toList();
    return Optional.of(new Relaxation.Basis(columns, tight));
  }

  private List<LpRow> lpRows() {
    List<LpRow> all = new ArrayList<>();
    for (List<LpRow> rows : List.of(lp.modelRows(), lp.envelopeRows(), lp.cuts().lpRows())) {
      for (LpRow row : rows) {
        if (row.isInLp()) {
          all.add(row);
        }
      }
    }
    return all;
  }
}
