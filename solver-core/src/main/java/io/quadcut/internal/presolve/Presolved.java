package io.quadcut.internal.presolve;

import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Model;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A reduced model, and the maps between its points and the input's. Any thread may use it. */
public final class Presolved {
  /** A defined integer that rounding left this near to a whole number is set to it. */
  private static final double WHOLE = 1e-9;

  private final Model input;
  private final Model model;
  private final boolean infeasible;
  private final List<Definition> definitions;

  /** The input index of each reduced variable. */
  private final int[] origin;

  private @Nullable Replacement images;

  Presolved(Draft draft) {
    input = draft.input;
    infeasible = draft.isInfeasible();
    definitions = List.copyOf(draft.definitions());
    Model.Builder builder = AsWritten.derivedBuilder(input.name());
    Replacement renamed = new Replacement(new Expression[draft.size]);
    int[] kept = new int[draft.size];
    int count = 0;
    for (int j = 0; j < draft.size; j++) {
      if (!draft.isGone(j)) {
        Watch.step(2);
        String name = input.variable(j).name();
        kept[count++] = j;
        renamed.byIndex[j] =
            draft.integer[j]
                ? builder.integer(name, draft.lower[j], draft.upper[j])
                : builder.continuous(name, draft.lower[j], draft.upper[j]);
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
        builder.requireFunction(row.renumbered(j -> Arrays.binarySearch(origin, j)));
      }
      builder.minimize(draft.objective().substitute(renamed));
    }
    model = builder.build();
  }

  /** Returns whether presolve proved that the input has no feasible point. */
  public boolean isInfeasible() {
    return infeasible;
  }

  /**
   * Returns the reduced model. It is a minimisation whose objective equals the input's, times the
   * sign of its sense, at the mapped point. Its integers have whole bounds.
   */
  public Model model() {
    return model;
  }

  /**
   * Returns an input variable in the reduced variables. It is linear, unless dual reductions
   * removed a variable that a quadratic row defines and no row multiplies.
   */
  public synchronized Expression image(int inputIndex) {
    if (images == null) {
      images = new Replacement(new Expression[input.variables().size()]);
      for (int j = 0; j < origin.length; j++) {
        images.byIndex[origin[j]] = model.variable(j);
      }
      for (int k = definitions.size() - 1; k >= 0; k--) {
        Definition step = definitions.get(k);
        images.byIndex[step.variable()] = step.value().substitute(images);
      }
    }
    return images.byIndex[inputIndex];
  }

  /** Maps a point to the input's variables. Entries past the reduced variables are ignored. */
  public double[] toInput(double[] reducedPoint) {
    double[] point = new double[input.variables().size()];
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
