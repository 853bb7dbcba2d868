package io.quadcut.internal.format.nl;

import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The order of variables that an .nl file prescribes, since only their places say which are
 * integers: nonlinear before linear, and within each continuous before integer.
 */
final class NlLayout {
  static final int NONLINEAR = 0;
  static final int NONLINEAR_INTEGER = 1;
  static final int LINEAR = 2;
  static final int BINARY = 3;
  static final int INTEGER = 4;

  private final BitSet nonlinear;
  private final List<Variable> columns;
  private final int[] places;

  /** Takes the indices of the variables that occur outside the J and G segments. */
  NlLayout(Model model, BitSet inExpressions) {
    nonlinear = (BitSet) inExpressions.clone();
    model.indicators().forEach(indicator -> nonlinear.set(indicator.binary().index()));
    columns = new ArrayList<>(model.declaredVariables());
    columns.sort(Comparator.comparingInt(this::group));
    places = new int[model.variables().size()];
    int place = 0;
    for (Variable column : columns) {
      places[column.index()] = place++;
    }
  }

  /** Returns the declared variables in the file's order. */
  List<Variable> columns() {
    return columns;
  }

  /** Returns the file's number for the variable of an index. */
  int place(int index) {
    return places[index];
  }

  long count(int group) {
    return columns.stream().filter(variable -> group(variable) == group).count();
  }

  private int group(Variable variable) {
    if (nonlinear.get(variable.index())) {
      return variable.isInteger() ? NONLINEAR_INTEGER : NONLINEAR;
    }
    return variable.isBinary() ? BINARY : variable.isInteger() ? INTEGER : LINEAR;
  }
}
