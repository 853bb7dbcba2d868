package io.quadcut.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value for every variable of a model. */
public final class Solution {
  private final Model model;
  private final double[] values;
  private @Nullable Double objective;

  /**
   * Gives the variable of index i the value values[i]. Auxiliary variables are computed from the
   * others. Feasibility is not checked.
   */
  public Solution(Model model, double[] values) {
    if (values.length != model.variables().size()) {
      throw new IllegalArgumentException(
          values.length + " values for " + model.variables().size() + " variables");
    }
    this.model = model;
    this.values = model.withAuxiliaries(values);
  }

  /** Returns the model that the values belong to. */
  public Model model() {
    return model;
  }

  /**
   * Returns the objective's value, in the model's own sense. It is NaN where the objective has
   * none, or cancellation has left it without digits.
   */
  public double objective() {
    Double known = objective;
    if (known == null) {
      known = AsWritten.value(model, model.objective(), values);
      objective = known;
    }
    return known;
  }

  /** Returns the value of a variable, or of any expression as it was written, likewise. */
  public double value(Expression expression) {
    if (!model.owns(expression)) {
      throw new IllegalArgumentException(expression + " is not of the model " + model.name());
    }
    return AsWritten.value(model, expression, values);
  }

  /** Returns a copy of the values, by variable index. */
  public double[] toArray() {
    return values.clone();
  }

  /** Returns the values by name, in the model's order, without auxiliary variables. */
  public Map<String, Double> toMap() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (Variable variable : model.declaredVariables()) {
      named.put(variable.name(), values[variable.index()]);
    }
    return Collections.unmodifiableMap(named);
  }

  @Override
  public String toString() {
    return toMap().toString();
  }
}
