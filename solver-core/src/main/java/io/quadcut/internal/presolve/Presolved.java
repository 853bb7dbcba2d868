package io.quadcut.internal.presolve;

import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A reduced problem, and the maps between its points and the input's. Any thread may use it. */
public final class Presolved {
  /** A defined integer that rounding left this near to a whole number is set to it. */
  private static final double WHOLE = 1e-9;

  private final Problem input;
  private final Problem problem;
  private final boolean infeasible;
  private final List<Definition> definitions;

  /** The input index of each reduced variable. */
  private final int[] origin;

  private @Nullable Replacement images;

  Presolved(Draft draft) {
    input = draft.input;
    infeasible = draft.isInfeasible();
    definitions = List.copyOf(draft.definitions());
    Problem.Builder builder = Problem.builder(input.name());
    Replacement renamed = new Replacement(new Expression[draft.size]);
    int[] kept = new int[draft.size];
    int count = 0;
    for (int j = 0; j < draft.size; j++) {
      if (!draft.isGone(j)) {

        String name = input.variable(j).name();
        kept[count++] = j;
        renamed.byIndex[j] =
            builder.declare(name, draft.lower[j], draft.upper[j], draft.integer[j]);
      }
    }
    origin = Arrays.copyOf(kept, count);
    if (infeasible) {
      builder.require(Expression.of(0).atLeast(1));
    } else {
      for (int r = 0; r < draft.rowCount(); r++) {
        Constraint row = draft.row(r);
        // No continuous variable makes up for the rounded data that was moved to such a row's
        // sides.
        double error =
            draft.error(r) > Tolerances.DATA_ERROR && Forms.isDiscrete(draft, row.body())
                ? draft.error(r)
                : 0;
        builder.require(
            new Constraint(
                row.name(),
                row.body().substitute(renamed),
                row.lower() - error,
                row.upper() + error));
      }
      for (FunctionRow row : draft.functions()) {
        builder.require(row.renumbered(j -> Arrays.binarySearch(origin, j)));
      }
      draft.findings.passTo(builder, draft, origin);
      builder.minimize(draft.objective().substitute(renamed));
    }
    problem = builder.build();
  }

  /** Returns whether presolve proved that the input has no feasible point. */
  public boolean isInfeasible() {
    return infeasible;
  }

  /**
   * Returns the reduced problem. Its objective equals the input's at the mapped point, and its
   * integers have whole bounds.
   */
  public Problem problem() {
    return problem;
  }

  /**
   * Returns an input variable in the reduced variables. It is linear, unless dual reductions
   * removed a variable that a quadratic row defines and no row multiplies.
   */
  public synchronized Expression image(int inputIndex) {
    if (images == null) {
      images = new Replacement(new Expression[input.size()]);
      for (int j = 0; j < origin.length; j++) {
        images.byIndex[origin[j]] = problem.variable(j);
      }
      for (int k = definitions.size() - 1; k >= 0; k--) {
        Definition step = definitions.get(k);
        images.byIndex[step.variable()] = step.value().substitute(images);
      }
    }
    return images.byIndex[inputIndex];
  }

  /**
   * Returns an expression of the input in the reduced variables, or null if it is not quadratic.
   */
  public @Nullable Expression translate(Expression expression) {
    return Variables.factorsOf(expression).allMatch(j -> image(j).isLinear())
        ? expression.substitute(this::image)
        : null;
  }

  /** Maps a point to the input's variables. Entries past the reduced variables are ignored. */
  public double[] toInput(double[] reducedPoint) {
    double[] point = new double[input.size()];
    for (int j = 0; j < origin.length; j++) {
      point[origin[j]] = reducedPoint[j];
    }
    for (int k = definitions.size() - 1; k >= 0; k--) {
      int j = definitions.get(k).variable();
      double value = definitions.get(k).numerator().valueAt(point) / definitions.get(k).divisor();
      boolean whole = input.variable(j).isInteger() && Math.abs(value - Math.rint(value)) <= WHOLE;
      point[j] = (whole ? Math.rint(value) : value) + 0.0;
    }
    return point;
  }

  /**
   * Maps a point to the reduced variables. NaN entries pass through. After dual reductions, the
   * image of a feasible point need not be feasible.
   */
  public double[] fromInput(double[] inputPoint) {
    double[] point = inputPoint.clone();
    for (Definition step : definitions) {
      if (step.isRescaling()) {
        int j = step.variable();
        double value = point[j];
        point[j] = 0;
        point[j] =
            (value - step.numerator().valueAt(point)) / Forms.coefficient(step.numerator(), j);
      }
    }
    double[] reduced = new double[origin.length];
    for (int j = 0; j < origin.length; j++) {
      reduced[j] = point[origin[j]];
    }
    return reduced;
  }

  /**
   * Returns each reduced variable as a linear form in the input's, as {@link #fromInput} computes
   * it.
   */
  public List<Expression> columnsInInput() {
    List<Expression> forms = new ArrayList<>(input.variables());
    for (Definition step : definitions) {
      if (step.isRescaling()) {
        int j = step.variable();
        Expression others =
            step.numerator().substitute(i -> i == j ? Expression.of(0) : forms.get(i));
        forms.set(j, forms.get(j).minus(others).times(1 / Forms.coefficient(step.numerator(), j)));
      }
    }
    return Arrays.stream(origin).mapToObj(forms::get).toList();
  }
}
