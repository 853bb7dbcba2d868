package io.quadcut.cuts.formulas;

import io.quadcut.model.Sense;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * A model as it is written. Its integer variables come last, as in an .nl file.
 *
 * @param cost what is to be least; a model that maximises has its negative as the objective
 */
record Problem(List<Column> columns, List<Row> rows, Formula cost, Sense sense) {
  /** A variable's bounds and kind. */
  record Column(double lower, double upper, boolean integer) {}

  /** A formula between two sides, of which one is infinite or both are equal. */
  record Row(Formula body, double lower, double upper) {
    /** Returns the finite side. */
    double side() {
      return Double.isFinite(lower) ? lower : upper;
    }

    /** Returns by how much a value of the body misses the side, or 0. */
    double miss(BigDecimal value) {
      double excess = value.subtract(new BigDecimal(side()), MathContext.DECIMAL128).doubleValue();
      return Double.isFinite(excess > 0 ? upper : lower) ? Math.abs(excess) : 0;
    }

    /** Returns what a miss is relative to. */
    double unit() {
      return Math.max(1, Math.abs(side()));
    }

    @Override
    public String toString() {
      return body + (lower == upper ? " = " : Double.isFinite(lower) ? " >= " : " <= ") + side();
    }
  }

  Formula objective() {
    return sense == Sense.MINIMIZE ? cost : cost.negate();
  }

  /** Returns the rows' bodies and the objective. */
  List<Formula> formulas() {
    List<Formula> formulas = new ArrayList<>(rows.stream().map(Row::body).toList());
    formulas.add(objective());
    return formulas;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(sense == Sense.MINIMIZE ? "minimize " : "maximize ");
    text.append(objective()).append('\n');
    rows.forEach(row -> text.append("  ").append(row).append('\n'));
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      text.append("  " + column.lower() + " <= x" + j + " <= " + column.upper());
      text.append(column.integer() ? ", integer\n" : "\n");
    }
    return text.toString();
  }
}
