package io.quadcut.internal.branch;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.UserView;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The user's branching priorities, for the variables of a relaxation's model. */
public final class Priorities {
  /**
   * A continuous range loses its priority below this share of the first, or it would never yield.
   */
  private static final double LEAST_SHARE = 0.01;

  private final Problem problem;
  private final Map<Integer, Integer> byVariable = new HashMap<>();

  /** Gives each priority to the variable that presolve has left in the place of the user's. */
  public Priorities(Problem problem, UserView user) {
    this.problem = problem;
    for (Map.Entry<Variable, Integer> entry : user.original().priorities().entrySet()) {
      Expression image = user.translate(entry.getKey());
      if (image != null && image.isLinear() && image.linearCount() == 1) {
        byVariable.merge(image.linearIndex(0), entry.getValue(), Math::max);
      }
    }
  }

  public boolean isEmpty() {
    return byVariable.isEmpty();
  }

  /** Returns a variable's priority in a node's box. */
  public int of(int variable, Box box, Box global) {
    double first = global.width(variable);
    boolean narrow = box.width(variable) < LEAST_SHARE * (Double.isFinite(first) ? first : 1);
    return narrow && !problem.isInteger(variable)
        ? Integer.MIN_VALUE
        : byVariable.getOrDefault(variable, 0);
  }

  /** Returns the splits of the highest priority among some. */
  public List<Split> highest(List<Split> splits, Box box, Box global) {
    if (isEmpty()) {
      return splits;
    }
    int top = splits.stream().mapToInt(split -> of(split.variable(), box, global)).max().orElse(0);
    return splits.stream().filter(split -> of(split.variable(), box, global) == top).toList();
  }
}
