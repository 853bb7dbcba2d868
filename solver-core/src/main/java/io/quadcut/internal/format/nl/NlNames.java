package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.FormatException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The names that accompany an .nl file. Without them, variable K is xK and constraint K is cK.
 *
 * @param columns the lines of the .col file, or none: variables, then perhaps defined variables
 * @param rows the lines of the .row file, or none: constraints, logical constraints, objectives
 */
public record NlNames(List<String> columns, List<String> rows) {
  /** No names. */
  public static final NlNames NONE = new NlNames(List.of(), List.of());

  String variable(int index) {
    return columns.isEmpty() ? "x" + index : columns.get(index);
  }

  String constraint(int index) {
    return rows.isEmpty() ? "c" + index : rows.get(index);
  }

  /** Takes an objective's place among all rows, and among the objectives. */
  String objective(int row, int index) {
    return row < rows.size() ? rows.get(row) : "o" + index;
  }

  /** Fails where the names are those of another model. */
  void check(NlHeader header) {
    int constraints = header.constraints + header.logicalConstraints;
    if (!columns.isEmpty()
        && (columns.size() < header.variables
            || columns.size() > header.variables + header.definedVariables)) {
      throw mismatch(".col", columns.size(), header.variables + " variables");
    }
    if (!rows.isEmpty()
        && (rows.size() < constraints || rows.size() > constraints + header.objectives)) {
      throw mismatch(".row", rows.size(), constraints + header.objectives + " rows");
    }
    Set<String> taken = new HashSet<>();
    for (String name : columns) {
      if (!taken.add(name)) {
        throw new FormatException(
            0, "the .col file beside it names two variables " + FormatException.quote(name));
      }
    }
  }

  private static FormatException mismatch(String file, int names, String items) {
    return new FormatException(
        2,
        "the "
            + file
            + " file beside it has "
            + names
            + " names for "
            + items
            + "; write it again or remove it");
  }
}
