package io.quadcut.internal.relax.qp;

import io.quadcut.cut.Relaxation;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.separate.LiftedSolution;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A QP's point in the problem's variables. No product is lifted, and ranges are those of the box.
 */
final class QpSolution implements LiftedSolution {
  private final QpRoot root;
  private final Box box;
  private final double[] point;
  private final double[] duals;
  private boolean hasResiduals;

  QpSolution(QpRoot root, Box box) {
    this.root = root;
    this.box = box;
    point = new double[box.size()];
    duals = new double[problem().constraints().size()];
  }

  /** Reads the point of a QP that has just been solved. */
  void read(Qp qp) {
    QpModel model = root.model;
    for (int j = 0; j < model.size(); j++) {
      point[model.variables[j]] = qp.x[j];
      if (model.switches[j] >= 0) {
        point[model.switches[j]] = qp.z[j];
      }
    }
    for (int i = 0; i < qp.multipliers.length; i++) {
      duals[model.rows.get(i).constraint()] = -qp.multipliers[i];
    }
    for (int i = 0; i < qp.prices.length; i++) {
      duals[model.pricedRows.get(i).constraint()] = -qp.prices[i];
    }
    hasResiduals = false;
  }

  @Override
  public Problem problem() {
    return root.model.problem;
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public double[] point() {
    for (int k = 0; !hasResiduals && k < root.model.form.residuals().length; k++) {
      int j = root.model.form.residuals()[k];
      point[j] = root.residuals.value(j, point);
    }
    hasResiduals = true;
    return point;
  }

  @Override
  public double product(int i, int j) {
    return point()[i] * point()[j];
  }

  @Override
  public boolean isLifted(int i, int j) {
    return false;
  }

  @Override
  public List<Variable> partners(Variable variable) {
    return List.of();
  }

  @Override
  public List<List<Variable>> blocks() {
    return List.of();
  }

  @Override
  public Interval range(LinearForm form) {
    return box.range(form);
  }

  @Override
  public List<Relaxation.Row> rows(boolean atRoot) {
    return IntStream.range(0, duals.length)
        .mapToObj(r -> new Relaxation.Row(problem().constraints().get(r), true, duals[r]))
        .toList();
  }
}
