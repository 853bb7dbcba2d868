package io.quadcut.internal.problem;

import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Lists the indices of an expression's variables, once for each occurrence. */
public final class Variables {
  private Variables() {}

  /** Returns those of all terms. */
  public static IntStream of(Expression e) {
    return IntStream.concat(IntStream.range(0, e.linearCount()).map(e::linearIndex), factorsOf(e));
  }

  /** Returns those of the products. */
  public static IntStream factorsOf(Expression e) {
    return IntStream.range(0, 2 * e.productCount())
        .map(k -> k % 2 == 0 ? e.productLeft(k / 2) : e.productRight(k / 2));
  }

  /** Adds a variable of the same name and type to a builder, with other bounds. */
  public static Variable copy(Model.Builder builder, Variable x, double lower, double upper) {
    Watch.step(2);
    return x.isInteger()
        ? builder.integer(x.name(), lower, upper)
        : builder.continuous(x.name(), lower, upper);
  }

  /** Returns some variables' part of a point, with whole integers and within the bounds. */
  public static double[] tidied(List<Variable> variables, double[] point) {
    double[] tidy = new double[variables.size()];
    for (Variable x : variables) {
      double value = Math.max(x.lower(), Math.min(x.upper(), point[x.index()]));
      tidy[x.index()] = (x.isInteger() ? Math.rint(value) : value) + 0.0;
    }
    return tidy;
  }

  /** Marks the variables on which the marked auxiliary ones depend. */
  public static void addArguments(Model model, BitSet marked) {
    for (int k = model.definitions().size() - 1; k >= 0; k--) {
      Definition definition = model.definitions().get(k);
      if (marked.get(definition.variable().index())) {
        definition.arguments().forEach(argument -> of(argument).forEach(marked::set));
      }
    }
  }
}
