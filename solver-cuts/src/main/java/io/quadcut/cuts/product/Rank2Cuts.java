package io.quadcut.cuts.product;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.lifted.LiftedPoint;
import org.jspecify.annotations.Nullable;

/**
 * Rank-2 linear inequalities. A linear row b - a'x &ge; 0 times a bound factor (2.2b) or another
 * row (2.2c) is at least zero, and an equation times any variable is zero.
 *
 * <p>It works with the products that are lifted and asks for no more, so it keeps the LP's columns
 * as they are. {@link RltCuts} lifts the others.
 */
public final class Rank2Cuts implements LpCutGenerator {
  private @Nullable LinearRows rows;

  /** Makes the generator. */
  public Rank2Cuts() {}

  @Override
  public String name() {
    return "rank2";
  }

  @Override
  public String description() {
    return "products of linear rows with bounds and with each other";
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (rows == null || node.depth() == 0) {
      rows = new LinearRows(node);
    }
    if (rows.size() > 0) {
      new RowProducts(rows, new LiftedPoint(node)).separate(cuts, node.depth() == 0);
    }
  }
}
