package io.quadcut.internal.relax.lifted;

import io.quadcut.Round;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Products;
import io.quadcut.internal.relax.lifted.QuadraticBlock.Square;
import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.stop.Watch;
import java.util.Arrays;

/**
 * The matrix X - xx' at one point of the LP, with zeros where a product is not lifted. Taking it is
 * cheap; its eigenvalues are computed only when someone asks.
 */
public final class ResidualMatrix {
  /** A larger block is represented by its diagonal, since its eigenvalues would take seconds. */
  private static final int LARGEST_BLOCK = 500;

  private final Problem problem;
  private final Products products;
  private final double[] point;

  /** Takes the LP's present point. */
  public ResidualMatrix(LiftedLp lp) {
    problem = lp.problem();
    products = lp.products();
    point = Arrays.copyOf(lp.point(), lp.columnCount());
  }

  /** Returns the round that ended at this point with a bound. */
  public Round toRound(double bound) {
    double[] sums = new double[2];
    Expression form = asForm();
    for (QuadraticBlock block : QuadraticBlock.of(form)) {
      if (block.variables().size() <= LARGEST_BLOCK) {
        for (Square square : block.spectrum()) {
          sums[square.weight() > 0 ? 0 : 1] += square.eigenvalue();
        }
        continue;
      }
      for (int k : block.products()) {
        double entry = form.productLeft(k) == form.productRight(k) ? form.productCoefficient(k) : 0;
        sums[entry > 0 ? 0 : 1] += entry;
      }
    }
    return new Round(bound, sums[0], sums[1]);
  }

  private Expression asForm() {
    int n = problem.size();
    Sum form = new Sum();
    for (int p = 0; p < point.length - n; p++) {
      Watch.step(1);
      int i = products.left(p);
      int j = products.right(p);
      double entry = point[n + p] - point[i] * point[j];
      form.add(i == j ? entry : 2 * entry, problem.variable(i), problem.variable(j));
    }
    return form.build();
  }
}
