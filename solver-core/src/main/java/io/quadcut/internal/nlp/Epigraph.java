package io.quadcut.internal.nlp;

import io.quadcut.internal.nlp.Operation.Form;
import io.quadcut.internal.nlp.Operation.Leaf;
import io.quadcut.model.AsWritten.Root;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A free variable that only carries the value of one row into the objective. The row's function
 * takes its place, since a line search gains nothing from a fall of the variable alone.
 *
 * @param side the side of the row that the objective pushes it to
 * @param inRow its coefficient in the row
 * @param inObjective its coefficient in the objective
 */
record Epigraph(int variable, Root row, double side, double inRow, double inObjective) {
  /** Returns that of a variable of the tape, whose index in the graph is given, or null. */
  static @Nullable Epigraph of(
      Leaf leaf, int index, TapeCompiler compiler, Operation objective, int sign, List<Root> rows) {
    int uses = objective.equals(leaf) ? 1 : 0;
    for (Operation operation : compiler.operations) {
      for (Operation argument : operation.arguments) {
        uses += argument.equals(leaf) ? 1 : 0;
      }
    }
    double inObjective = coefficient(objective, leaf);
    Epigraph found = null;
    for (Root row : rows) {
      Operation body = compiler.of(row.node());
      double inRow = coefficient(body, leaf);
      double side = sign * inObjective * inRow > 0 ? row.lower() : row.upper();
      if (inRow != 0) {
        if (found != null
            || !Double.isFinite(side)
            || body.equals(objective)
            || isUsed(body, compiler)) {
          return null;
        }
        found = new Epigraph(index, row, side, inRow, inObjective);
      }
    }
    return uses == 2 && inObjective != 0 && !isUsed(objective, compiler) ? found : null;
  }

  /** Returns the objective without the variable, from both functions with the variable at zero. */
  Form objective(Operation objective, Operation body) {
    double ratio = inObjective / inRow;
    return new Form(ratio * side, new double[] {1, -ratio}, new double[0], objective, body);
  }

  /** Returns the variable's value, from that of the row without it. */
  double value(double body) {
    return (side - body) / inRow;
  }

  private static boolean isUsed(Operation body, TapeCompiler compiler) {
    for (int i = 0; !(body instanceof Leaf) && i < compiler.operations.size(); i++) {
      for (Operation argument : compiler.operations.get(i).arguments) {
        if (argument.equals(body)) {
          return true;
        }
      }
    }
    return false;
  }

  private static double coefficient(Operation function, Leaf leaf) {
    if (function instanceof Form form) {
      for (int k = 0; k < form.coefficients.length; k++) {
        if (form.arguments[k].equals(leaf)) {
          return form.coefficients[k];
        }
      }
    }
    return function.equals(leaf) ? 1 : 0;
  }
}
