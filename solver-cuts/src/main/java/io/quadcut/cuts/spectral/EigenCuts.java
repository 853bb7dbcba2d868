package io.quadcut.cuts.spectral;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.cuts.lifted.Factors;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.cuts.lifted.QuadraticForm;
import io.quadcut.cuts.lifted.QuadraticForm.Square;
import io.quadcut.lifted.Spectrum;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The eigen-reformulation (Section 3.2) as cuts, with no new variable. The objective, and each row
 * that bounds a quadratic from above, is a linear form plus the sum of λ y<sup>2</sup> over the
 * eigenvectors y = v'x. It is at least the same sum with tangents for the positive λ and secants
 * for the negative ones. Kim and Kojima's cut has the worse end of each secant, so this implies it.
 */
public final class EigenCuts implements LpCutGenerator {
  /** With more variables the ranges of y over the box are too wide for a useful secant. */
  private static final int LARGEST_ORDER = 50;

  /** Covers the rounding of tangents and secants, relative to the size of the squares. */
  private static final double ROUNDING = 1e-12;

  private @Nullable List<Function> functions;

  private record Function(Expression whole, List<Square> squares, double mismatch) {}

  /** Makes the generator. */
  public EigenCuts() {}

  @Override
  public String name() {
    return "eigen";
  }

  @Override
  public String description() {
    return "tangents and secants along the eigenvectors of the model's own quadratics";
  }

  @Override
  public Schedule schedule() {
    return Schedule.EXPENSIVE;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (functions == null) {
      functions = decompose(node, cuts);
    }
    for (Function function : functions) {
      Sum minorant = new Sum().add(function.whole.linearPart()).add(-function.mismatch);
      for (Square square : function.squares) {
        LinearForm y = square.form();
        Interval box = node.bounds(y);
        double at = node.value(y);
        double low = square.weight() > 0 ? at : box.lower();
        double high = square.weight() > 0 ? at : box.upper();
        double reach = box.isFinite() ? Math.max(-box.lower(), box.upper()) : at;
        minorant.add(square.weight() * (low + high), y).add(-square.weight() * low * high);
        minorant.add(-ROUNDING * Math.abs(square.weight()) * reach * reach);
        cuts.charge(100L * y.linearCount());
      }
      Expression excess = function.whole.minus(minorant.build());
      if (excess.isFinite() && node.value(excess) < 0) {
        cuts.addLocal(excess.atLeast(0));
      }
    }
  }

  /** A form with no more products than variables is left to its envelopes, which suit it better. */
  private static List<Function> decompose(Relaxation node, CutSink cuts) {
    Model model = node.model();
    List<Expression> sides = new ArrayList<>(List.of(model.objective().negate()));
    for (Constraint row : model.constraints()) {
      if (row.body().productCount() > 1) {
        sides.addAll(Factors.sides(row));
      }
    }
    List<Function> functions = new ArrayList<>();
    for (Expression side : sides) {
      QuadraticForm form = new QuadraticForm(side.negate());
      int order = form.support().length;
      if (order <= LARGEST_ORDER && side.productCount() > order && cuts.hasBudget()) {
        cuts.charge(Spectrum.work(order));
        List<Square> squares = form.squares(model::variable);
        double mismatch = form.mismatch(squares, j -> node.globalBounds(model.variable(j)));
        if (!squares.isEmpty() && Double.isFinite(mismatch)) {
          functions.add(new Function(side.negate(), squares, mismatch));
        }
      }
    }
    return functions;
  }
}
