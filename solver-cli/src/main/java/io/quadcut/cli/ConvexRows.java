package io.quadcut.cli;

import io.quadcut.internal.expression.Curvatures;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.internal.nonlinear.handlers.Structure;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.List;

/**
 * The names of a model's nonlinear constraints, by whether the rules of composition show them
 * convex.
 */
record ConvexRows(List<String> convex, List<String> others) {
  static ConvexRows of(Model model) {
    Structure structure = Structure.handled(model, false);
    Curvatures curvatures =
        new Curvatures(
            structure.written().graph(),
            structure.ranges(),
            (terms, sign) -> isConvex(model, terms, sign));
    ConvexRows rows = new ConvexRows(new ArrayList<>(), new ArrayList<>());
    for (int r = 0; r < model.constraints().size(); r++) {
      Root row = structure.written().constraints().get(r);
      boolean isConvex =
          curvatures.isConvex(row.node(), Double.isFinite(row.upper()) ? 1 : 0)
              && curvatures.isConvex(row.node(), Double.isFinite(row.lower()) ? -1 : 0);
      if (!curvatures.isAffine(row.node())) {
        (isConvex ? rows.convex : rows.others).add(model.constraints().get(r).name());
      }
    }
    return rows;
  }

  private static boolean isConvex(Model model, Quadratic terms, int sign) {
    Sum sum = new Sum();
    for (int k = 0; k < terms.size(); k++) {
      if (terms.right(k) != Quadratic.NONE) {
        sum.add(
            sign * terms.coefficient(k),
            model.variable(terms.left(k)),
            model.variable(terms.right(k)));
      }
    }
    return Curvature.of(sum.build()).compareTo(Curvature.CONVEX) <= 0;
  }
}
