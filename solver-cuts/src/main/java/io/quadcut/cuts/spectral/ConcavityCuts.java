package io.quadcut.cuts.spectral;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.Factors;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tuy's concavity cuts, which slice off the corner of a node's box that a {@link ReverseConvexRow}
 * forbids. For x^2 + y^2 &ge; 1 on [0, 7] x [0, 3] that is x + y &ge; 1, where the secants give 7x
 * + 3y &ge; 1.
 */
public final class ConcavityCuts implements LpCutGenerator {
  private @Nullable List<ReverseConvexRow> rows;

  /** Makes the generator. */
  public ConcavityCuts() {}

  @Override
  public String name() {
    return "concavity";
  }

  @Override
  public String description() {
    return "Tuy's cuts for rows that keep a sum of squares large, such as distances";
  }

  @Override
  public Schedule schedule() {
    return Schedule.EVERY_NODE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (rows == null) {
      rows = new ArrayList<>();
      for (Constraint row : node.model().constraints()) {
        for (Expression side : row.body().isLinear() ? List.<Expression>of() : Factors.sides(row)) {
          ReverseConvexRow.of(node.model(), side).ifPresent(rows::add);
        }
      }
    }
    for (ReverseConvexRow row : rows) {
      row.cut(node).ifPresent(cuts::addLocal);
    }
  }
}
