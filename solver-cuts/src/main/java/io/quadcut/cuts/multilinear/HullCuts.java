package io.quadcut.cuts.multilinear;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.cuts.multilinear.Monomials.Monomial;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.program.SmallLp;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Facets of the convex hull of a product of three or four variables over a box, which nested
 * envelopes of two fall short of. A product less a plane is linear in each variable, so it is least
 * at a corner. An LP over the corners gives the slopes, and the corners themselves the constant.
 */
public final class HullCuts implements LpCutGenerator {
  private static final int MOST_FACTORS = 4;

  /** A cut must be violated by this share of the product's range. */
  private static final double LEAST_VIOLATION = 1e-3;

  /** The roundings at a corner are below this share of the sizes of its terms. */
  private static final double ROUNDING = 2e-15;

  /** What building one of the LPs costs. */
  private static final long SETUP_WORK = 100_000;

  private @Nullable Model known;
  private List<Monomial> monomials = List.of();
  private int next;

  /** Creates the generator. */
  public HullCuts() {}

  @Override
  public String name() {
    return "multilinear";
  }

  @Override
  public String description() {
    return "facets of the hull of a product of three or four variables";
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    Model model = node.model();
    if (!model.equals(known)) {
      known = model;
      monomials = new Monomials(model).withLooseEnvelopes(MOST_FACTORS);
    }
    for (int k = 0; k < monomials.size() && cuts.hasBudget(); k++) {
      next = (next + 1) % monomials.size();
      separate(monomials.get(next), node, cuts);
    }
  }

  private static void separate(Monomial monomial, Relaxation node, CutSink cuts) {
    Variable[] x =
        Arrays.stream(monomial.factors()).mapToObj(node.model()::variable).toArray(Variable[]::new);
    Interval[] box = Arrays.stream(x).map(node::bounds).toArray(Interval[]::new);
    double[] point = Arrays.stream(x).mapToDouble(node::value).toArray();
    double[] heights =
        IntStream.range(0, 1 << x.length).mapToDouble(corner -> product(at(box, corner))).toArray();
    double spread =
        Arrays.stream(heights).max().orElseThrow() - Arrays.stream(heights).min().orElseThrow();
    double value = node.value(monomial.term());
    double error = product(point) - value;
    if (!Arrays.stream(box).allMatch(Interval::isFinite)
        || !(Math.abs(error) > LEAST_VIOLATION * spread && spread > 0)) {
      return;
    }
    double sign = Math.signum(error);
    double[] slopes =
        slopes(
            box,
            point,
            Arrays.stream(heights).map(h -> sign * (h - heights[0]) / spread).toArray(),
            node,
            cuts);
    Arrays.setAll(slopes, j -> slopes[j] * spread);
    double side = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < heights.length; corner++) {
      double[] at = at(box, corner);
      double size =
          Math.abs(heights[corner])
              + IntStream.range(0, x.length).mapToDouble(j -> Math.abs(slopes[j] * at[j])).sum();
      side = Math.min(side, sign * heights[corner] - dot(slopes, at) - ROUNDING * size);
    }
    if (side + dot(slopes, point) - sign * value > LEAST_VIOLATION * spread) {
      Sum excess = new Sum().add(sign, monomial.term());
      IntStream.range(0, x.length).forEach(j -> excess.add(-slopes[j], x[j]));
      cuts.addLocal(excess.build().atLeast(side));
    }
  }

  /** Returns the slopes of the plane under the corners that is highest at a point, or zeros. */
  private static double[] slopes(
      Interval[] box, double[] point, double[] heights, Relaxation node, CutSink cuts) {
    int count = box.length;
    double[] widths =
        Arrays.stream(box).mapToDouble(range -> range.upper() - range.lower()).toArray();
    try (SmallLp lp = new SmallLp()) {
      for (int j = 0; j < count; j++) {
        double share = widths[j] > 0 ? (point[j] - box[j].lower()) / widths[j] : 0;
        lp.addColumn(-count, count, -Math.max(0, Math.min(1, share)));
      }
      lp.addColumn(-count * count, count * count, -1);
      for (int corner = 0; corner < heights.length; corner++) {
        int bits = corner | 1 << count;
        int[] columns = IntStream.rangeClosed(0, count).filter(j -> (bits >> j & 1) == 1).toArray();
        double[] ones = new double[columns.length];
        Arrays.fill(ones, 1);
        lp.addRow(columns, ones, Double.NEGATIVE_INFINITY, heights[corner]);
      }
      boolean isSolved = lp.solve(node.remainingTime());
      cuts.charge(SETUP_WORK + lp.work());
      return IntStream.range(0, count)
          .mapToDouble(j -> isSolved && widths[j] > 0 ? lp.value(j) / widths[j] : 0)
          .toArray();
    }
  }

  private static double[] at(Interval[] box, int corner) {
    return IntStream.range(0, box.length)
        .mapToDouble(j -> (corner >> j & 1) == 1 ? box[j].upper() : box[j].lower())
        .toArray();
  }

  private static double product(double[] values) {
    return Arrays.stream(values).reduce(1, (a, b) -> a * b);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
  }
}
