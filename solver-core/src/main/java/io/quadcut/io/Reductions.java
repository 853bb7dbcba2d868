package io.quadcut.io;

import io.quadcut.internal.expression.written.Discrepancy;
import io.quadcut.internal.expression.written.UnusedDomains;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Reformulates a model for a format that cannot hold it as it was written. */
final class Reductions {
  private Reductions() {}

  /** Returns a model whose quadratic terms and function rows say all, for LP and MPS files. */
  static Model toTerms(Model model) throws IOException {
    boolean hasFunctions = !model.definitions().isEmpty();
    if (!hasFunctions && (AsWritten.isLiteral(model) || fitsTerms(model)) && objectivesFit(model)) {
      return model;
    }
    if (model.objectives().size() > 1) {
      throw new IOException("several objectives can be written only with quadratic terms");
    }
    Lowered lowered = lower(model);
    return !hasFunctions && lowered.factorable().definitions().isEmpty()
        ? lowered.factorable()
        : new Copy(model, lowered, AsWritten.derivedBuilder(model.name())).withFunctionRows();
  }

  /** Returns a model with only plain variables and constraints, which may have functions. */
  static Model toConstraints(Model model) throws IOException {
    return new Copy(model, lower(model), Model.builder(model.name())).withFunctions();
  }

  private static boolean objectivesFit(Model model) {
    return model.objectives().stream()
        .filter(each -> !AsWritten.isLiteral(each.expression()))
        .allMatch(each -> fitsTerms(model.withObjective(each.sense(), each.expression())));
  }

  private static boolean fitsTerms(Model model) {
    return Discrepancy.isHarmless(model) && UnusedDomains.of(AsWritten.of(model), true).isEmpty();
  }

  private static Lowered lower(Model model) throws IOException {
    Lowered lowered = Lowered.of(model, Lowered.Style.LITERAL);
    if (lowered.isRelaxed()) {
      throw new IOException(
          "a floor, a condition or a denominator that may be zero has no exact form in this file");
    }
    return lowered;
  }

  /** A lowered model without the variables that only keep the places of auxiliary ones. */
  private static final class Copy {
    private final Model plain;
    private final Model.Builder builder;
    private final Variable[] copies;

    Copy(Model user, Lowered lowered, Model.Builder builder) {
      this.builder = builder;
      plain = lowered.model();
      copies = new Variable[plain.variables().size()];
      Set<Variable> unused = placeholders(user, lowered);
      for (Variable x : plain.variables()) {
        if (!unused.contains(x)) {
          copies[x.index()] = Variables.copy(builder, x, x.lower(), x.upper());
        }
      }
      for (Constraint row : plain.constraints()) {
        builder.require(
            new Constraint(
                row.name(), row.body().substitute(j -> copies[j]), row.lower(), row.upper()));
      }
      plain.start().entrySet().stream()
          .filter(start -> !unused.contains(start.getKey()))
          .forEach(start -> builder.start(copies[start.getKey().index()], start.getValue()));
      builder.optimize(plain.sense(), plain.objective().substitute(j -> copies[j]));
    }

    Model withFunctionRows() {
      plain
          .functionRows()
          .forEach(row -> builder.requireFunction(row.renumbered(j -> copies[j].index())));
      return builder.build();
    }

    Model withFunctions() {
      for (FunctionRow row : plain.functionRows()) {
        builder.require(
            builder.apply(row.function(), copies[row.argument()]).equalTo(copies[row.result()]));
      }
      return builder.build();
    }

    private static Set<Variable> placeholders(Model user, Lowered lowered) {
      Set<Variable> unused = new HashSet<>();
      if (!AsWritten.isLiteral(user)) {
        int end = user.declaredVariables().stream().mapToInt(Variable::index).max().orElse(0);
        user.definitions().stream()
            .map(definition -> definition.variable().index())
            .filter(j -> j < end)
            .forEach(j -> unused.add(lowered.model().variable(j)));
      }
      return unused;
    }
  }
}
