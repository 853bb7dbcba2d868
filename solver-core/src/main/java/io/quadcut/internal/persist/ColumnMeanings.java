package io.quadcut.internal.persist;

import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.postsolve.Translation;
import io.quadcut.internal.problem.Fingerprint;
import io.quadcut.internal.problem.Variables;
import io.quadcut.internal.search.tree.SearchState;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What the columns of a presolved model mean to the user, by which the nodes of a checkpoint
 * outlive a change of presolve.
 */
public final class ColumnMeanings {
  /** A translated bound is wider by this share of the numbers that went into it. */
  private static final double MARGIN = 1e-12;

  public final Map<Integer, LinearForm> meanings = new TreeMap<>();
  public final String key;
  private final Translation translation;

  ColumnMeanings(Translation translation) {
    this.translation = translation;
    Model user = translation.user();
    BitSet plain = new BitSet();
    user.declaredVariables().forEach(x -> plain.set(x.index()));
    if (!translation.lowered().factorable().definitions().isEmpty()) {
      Variables.of(user.objective()).forEach(plain::clear); // Lowering may leave these loose.
    }
    Fingerprint fingerprint = new Fingerprint().add(translation.presolved().problem().view());
    List<Expression> forms = translation.presolved().columnsInInput();
    for (int j = 0; j < forms.size(); j++) {
      fingerprint.add(forms.get(j));
      if (Variables.of(forms.get(j)).allMatch(plain::get)) {
        meanings.put(j, forms.get(j).substitute(user::variable).linearPart());
      }
    }
    key = fingerprint.add(translation.lowered().model()).finish();
  }

  /**
   * Returns a checkpoint's state in these columns. Presolve must have kept every feasible point.
   */
  SearchState adopt(Checkpoint checkpoint) {
    Map<Integer, Expression> images = new HashMap<>();
    checkpoint
        .meanings()
        .forEach(
            (column, form) -> {
              Expression image = translation.translate(form);
              if (image != null && image.isLinear() && image.linearCount() == 1) {
                images.put(column, image);
              }
            });
    return checkpoint
        .state()
        .translated(
            changes -> {
              int[] bounds = new int[changes.bounds().length];
              double[] values = new double[bounds.length];
              int count = 0;
              for (int k = 0; k < bounds.length; k++) {
                Expression image = images.get(changes.bounds()[k] / 2);
                if (image != null && Double.isFinite(changes.values()[k])) {
                  boolean isLower =
                      (changes.bounds()[k] % 2 == 0) == (image.linearCoefficient(0) > 0);
                  double origin =
                      Objects.requireNonNull(checkpoint.meanings().get(changes.bounds()[k] / 2))
                          .constant();
                  bounds[count] = 2 * image.linearIndex(0) + (isLower ? 0 : 1);
                  values[count++] = solve(image, changes.values()[k], origin, isLower ? 1 : -1);
                }
              }
              return new BoundChanges(Arrays.copyOf(bounds, count), Arrays.copyOf(values, count));
            });
  }

  /**
   * Returns where a form in one column has a value, rounded outward for a lower bound (1) or an
   * upper one (-1).
   */
  private double solve(Expression image, double value, double origin, int sign) {
    double slope = image.linearCoefficient(0);
    double least =
        sign * (value - image.constant()) / slope
            - MARGIN
                * (Math.abs(value) + Math.abs(image.constant()) + Math.abs(origin))
                / Math.abs(slope);
    return sign
            * (translation.presolved().problem().variable(image.linearIndex(0)).isInteger()
                ? Tolerances.ceil(least)
                : least)
        + 0.0;
  }
}
