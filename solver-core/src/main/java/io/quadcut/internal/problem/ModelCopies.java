package io.quadcut.internal.problem;

import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;

/** Starts models in which each variable of another keeps its index. */
public final class ModelCopies {
  private ModelCopies() {}

  /**
   * Returns a builder with a plain model's variables within other bounds, and with its function
   * rows.
   */
  public static Model.Builder variablesOf(Model model, Box box) {
    Model.Builder builder = AsWritten.derivedBuilder(model.name());
    for (Variable x : model.variables()) {
      declare(builder, x, box.lower()[x.index()], box.upper()[x.index()]);
    }
    model.functionRows().forEach(builder::requireFunction);
    return builder;
  }

  /** Adds a variable of the same name and type. */
  public static Variable declare(Model.Builder builder, Variable x, double lower, double upper) {
    Watch.step(2);
    return x.isInteger()
        ? builder.integer(x.name(), lower, upper)
        : builder.continuous(x.name(), lower, upper);
  }

  /** Adds a row in the builder's variables of the same indices. */
  public static void require(Model.Builder builder, Constraint row) {
    Watch.step(4 + row.body().linearCount() + row.body().productCount());
    builder.require(
        new Constraint(
            row.name(), row.body().substitute(builder::variable), row.lower(), row.upper()));
  }
}
