package io.quadcut.cut;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.HashMap;
import java.util.Map;

/**
 * The choices that led a generator to a cut, from which it can derive the cut again after an edit
 * of the model. It has no side and no bound: those are read from the edited model. So the cut is
 * the same if they are untouched, moves with them otherwise, and is valid whatever the recipe says.
 * Not for users.
 *
 * <p>Rows and columns go by keys, which are hashes of names and coefficients. A key that meets the
 * wrong row costs only strength.
 *
 * @param rows the multiplier of each row, in the order of their use, as if its largest coefficient
 *     were 1
 * @param columns a number for some variables, products and rows, whose meaning is the generator's
 * @hidden
 */
public record Recipe(Map<Long, Double> rows, Map<Long, Double> columns) {
  /** Returns the key of a variable. */
  public static long key(Variable x) {
    return mix(x.name().hashCode());
  }

  /** Returns the variables of a model by their keys. */
  public static Map<Long, Variable> variables(Model model) {
    Map<Long, Variable> byKey = new HashMap<>();
    model.variables().forEach(x -> byKey.put(key(x), x));
    return byKey;
  }

  /** Returns the key of a product. */
  public static long key(Variable x, Variable y) {
    return mix(key(x) + key(y));
  }

  /** Returns the key of a row's body, which a positive factor leaves as it is. */
  public static long key(Expression body, Model model) {
    double largest = largest(body);
    long key = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      key += term(key(model.variable(body.linearIndex(k))), body.linearCoefficient(k) / largest);
    }
    for (int k = 0; k < body.productCount(); k++) {
      long product = key(model.variable(body.productLeft(k)), model.variable(body.productRight(k)));
      key += term(product, body.productCoefficient(k) / largest);
    }
    return key;
  }

  /** Returns the size of a body's largest coefficient. */
  public static double largest(Expression body) {
    double largest = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      largest = Math.max(largest, Math.abs(body.linearCoefficient(k)));
    }
    for (int k = 0; k < body.productCount(); k++) {
      largest = Math.max(largest, Math.abs(body.productCoefficient(k)));
    }
    return largest;
  }

  private static long term(long column, double coefficient) {
    return mix(column + Float.floatToIntBits((float) coefficient));
  }

  /** The finaliser of SplitMix64. Keys are stored in files, so it must stay as it is. */
  private static long mix(long seed) {
    long bits = (seed ^ (seed >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
