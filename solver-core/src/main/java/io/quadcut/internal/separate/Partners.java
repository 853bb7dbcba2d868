package io.quadcut.internal.separate;

import io.quadcut.internal.problem.Products;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** For each variable, those with which its product is lifted. It follows the LP as that grows. */
final class Partners {
  private final LiftedLp lp;
  private final List<List<Variable>> lists = new ArrayList<>();
  private int known;

  Partners(LiftedLp lp) {
    this.lp = lp;
  }

  List<Variable> of(Variable variable) {
    List<Variable> variables = lp.problem().variables();
    for (int j = lists.size(); j < variables.size(); j++) {
      lists.add(
          new ArrayList<>(variables.get(j).isBinary() ? variables.subList(j, j + 1) : List.of()));
    }
    Products products = lp.products();
    for (; known < products.count(); known++) {
      Variable left = variables.get(products.left(known));
      Variable right = variables.get(products.right(known));
      if (left.index() != right.index()) {
        lists.get(left.index()).add(right);
        lists.get(right.index()).add(left);
      } else if (!left.isBinary()) {
        lists.get(left.index()).add(left);
      }
    }
    return Collections.unmodifiableList(lists.get(variable.index()));
  }
}
