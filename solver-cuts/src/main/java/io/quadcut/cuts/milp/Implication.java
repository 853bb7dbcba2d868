package io.quadcut.cuts.milp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * A bound that one value of a binary forces on another variable: sign times x &le; limit.
 *
 * @param literal the binary's index times two, plus the value
 * @param variable x
 * @param sign 1 for an upper bound, -1 for a lower one
 * @param limit the bound
 */
record Implication(int literal, Variable variable, double sign, double limit) {
  /** A row gives implications for every pair of its terms, so longer ones are left out. */
  private static final int LONGEST_ROW = 100;

  /** A model's rows are read until they have given this many. */
  private static final int MOST = 100_000;

  /** An integer's bound is rounded with this tolerance, against rounded data. */
  private static final double INTEGRALITY = 1e-6;

  /** An activity is taken to be wrong by this share of its terms. */
  private static final double ROUNDING = 1e-14;

  /** Returns what single linear rows imply within the global bounds. */
  static List<Implication> find(Relaxation node) {
    List<Implication> found = new ArrayList<>();
    for (Constraint row : node.model().constraints()) {
      if (row.body().isLinear() && row.body().linearCount() <= LONGEST_ROW && found.size() < MOST) {
        read(node, row.body(), 1, row.upper(), found);
        read(node, row.body(), -1, -row.lower(), found);
      }
    }
    return found;
  }

  /** Returns the form that is 1 where a literal holds, and 0 elsewhere. */
  static LinearForm indicator(Model model, int literal) {
    Variable z = model.variable(literal / 2);
    return literal % 2 == 1 ? z : z.negate().plus(1);
  }

  /** Returns the value of that form. */
  static double value(Relaxation node, int literal) {
    double z = node.value(node.model().variable(literal / 2));
    return literal % 2 == 1 ? z : 1 - z;
  }

  /** Returns the global upper bound of sign times x. */
  double globalLimit(Relaxation node) {
    Interval bounds = node.globalBounds(variable);
    return sign > 0 ? bounds.upper() : -bounds.lower();
  }

  private static void read(
      Relaxation node, Expression body, double sign, double side, List<Implication> found) {
    int size = body.linearCount();
    Interval[] bounds = new Interval[size];
    double room = side;
    double magnitude = Math.abs(side);
    for (int k = 0; k < size && room < POSITIVE_INFINITY; k++) {
      bounds[k] = node.globalBounds(node.model().variable(body.linearIndex(k)));
      double a = sign * body.linearCoefficient(k);
      double least = a * (a > 0 ? bounds[k].lower() : bounds[k].upper());
      room -= least;
      magnitude += Math.abs(least);
    }
    for (int k = 0; k < size && room < POSITIVE_INFINITY; k++) {
      Variable z = node.model().variable(body.linearIndex(k));
      if (!z.isBinary() || bounds[k].width() < 1) {
        continue;
      }
      double a = sign * body.linearCoefficient(k);
      double left = Math.max(0, room - Math.abs(a) + ROUNDING * magnitude);
      for (int t = 0; t < size; t++) {
        Variable x = node.model().variable(body.linearIndex(t));
        double b = sign * body.linearCoefficient(t);
        double reach =
            x.isInteger() ? Math.floor(left / Math.abs(b) + INTEGRALITY) : left / Math.abs(b);
        if (t != k && reach < bounds[t].width()) {
          double from = b > 0 ? bounds[t].lower() : -bounds[t].upper();
          found.add(
              new Implication(2 * z.index() + (a > 0 ? 1 : 0), x, Math.signum(b), from + reach));
        }
      }
    }
  }
}
