package io.quadcut.internal.format;

import io.quadcut.model.Constraint;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A row of an LP or MPS file.
 *
 * @param constraint the row, under a name that the format allows
 * @param indicator its switch, if it has one
 */
public record WrittenRow(Constraint constraint, @Nullable Indicator indicator) {
  /** Lists a model's constraints and indicators. A range that does not fit one row becomes two. */
  public static List<WrittenRow> of(Model model, Names names, Predicate<WrittenRow> fitsOneRow) {
    List<WrittenRow> rows = new ArrayList<>();
    for (Constraint constraint : model.constraints()) {
      rows.add(new WrittenRow(constraint, null));
    }
    for (Indicator indicator : model.indicators()) {
      rows.add(new WrittenRow(indicator.constraint(), indicator));
    }
    List<String> given = names.all(rows.stream().map(row -> row.constraint.name()).toList());
    List<WrittenRow> written = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      WrittenRow row = rows.get(i);
      double lower = row.constraint.lower();
      double upper = row.constraint.upper();
      if (row.isRange() && !fitsOneRow.test(row)) {
        written.add(row.with(given.get(i), lower, Double.POSITIVE_INFINITY));
        written.add(row.with(names.next(given.get(i) + "_upper"), Double.NEGATIVE_INFINITY, upper));
      } else {
        written.add(row.with(given.get(i), lower, upper));
      }
    }
    return written;
  }

  /** Returns whether the row has two different sides. */
  public boolean isRange() {
    return !constraint.isEquation() && hasLower() && constraint.upper() < Double.POSITIVE_INFINITY;
  }

  /** Returns whether the row has a left side. */
  public boolean hasLower() {
    return constraint.lower() > Double.NEGATIVE_INFINITY;
  }

  /** Returns the left side, or else the right one. */
  public double side() {
    return hasLower() ? constraint.lower() : constraint.upper();
  }

  private WrittenRow with(String name, double lower, double upper) {
    return new WrittenRow(new Constraint(name, constraint.body(), lower, upper), indicator);
  }
}
