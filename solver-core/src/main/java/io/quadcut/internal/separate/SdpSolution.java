package io.quadcut.internal.separate;

import io.quadcut.cut.Relaxation;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.sdp.admm.SdpModel;
import io.quadcut.internal.relax.sdp.admm.SdpRelaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * The semidefinite relaxation at its last point. Its matrix is one block in which every product is
 * lifted, its rows are the model's, and its ranges are those of the box.
 */
public final class SdpSolution implements LiftedSolution {
  private final SdpModel sdp;
  private final Box box;
  private final Supplier<SdpRelaxation> current;
  private final List<Variable> block;
  private double[] point = {};

  /** Shows whichever relaxation is the current one, over a box that its owner keeps up to date. */
  public SdpSolution(SdpModel sdp, Box box, Supplier<SdpRelaxation> current) {
    this.sdp = sdp;
    this.box = box;
    this.current = current;
    block = new ArrayList<>();
    for (Variable x : sdp.problem().variables()) {
      if (sdp.isLifted(x.index())) {
        block.add(x);
      }
    }
  }

  /** Reads the point of a relaxation that has just been solved. */
  public void update() {
    point = current.get().point();
  }

  @Override
  public Problem problem() {
    return sdp.problem();
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public double[] point() {
    return point;
  }

  @Override
  public double product(int i, int j) {
    return current.get().product(i, j);
  }

  @Override
  public boolean isLifted(int i, int j) {
    return sdp.isLifted(i) && sdp.isLifted(j);
  }

  @Override
  public List<Variable> partners(Variable variable) {
    return sdp.isLifted(variable.index()) ? Collections.unmodifiableList(block) : List.of();
  }

  @Override
  public List<List<Variable>> blocks() {
    return List.of(Collections.unmodifiableList(block));
  }

  @Override
  public Interval range(LinearForm form) {
    return box.range(form);
  }

  @Override
  public List<Relaxation.Row> rows(boolean atRoot) {
    List<Relaxation.Row> rows = new ArrayList<>();
    for (Constraint constraint : problem().constraints()) {
      rows.add(new Relaxation.Row(constraint, true, current.get().dual(rows.size())));
    }
    return rows;
  }
}
