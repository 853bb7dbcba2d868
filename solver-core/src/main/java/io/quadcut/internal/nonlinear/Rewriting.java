package io.quadcut.internal.nonlinear;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.SemiContinuous;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model whose functions are regrouped by {@link ConvexForms}, and whose objective variables are
 * substituted, so that the way in which each function is pushed shows. The other declared variables
 * keep their indices. In the places of the rest stand variables that are fixed at zero.
 */
final class Rewriting {
  /** Functions that are nested deeper stay as they are, since the rewriting recurses. */
  private static final int DEEPEST = 60;

  private final Model user;
  private final Model.Builder builder;
  private final ConvexForms forms;
  private final BitSet replaced = new BitSet();

  /** The value of each free variable that only the objective and one equation have. */
  private final Map<Integer, Expression> objectiveVariables = new TreeMap<>();

  private final Map<Integer, Expression> images = new HashMap<>();
  private final Model model;

  private Rewriting(FeasibleSet problem) {
    user = problem.model();
    builder = AsWritten.derivedBuilder(user.name());
    user.definitions().forEach(definition -> replaced.set(definition.variable().index()));
    List<Constraint> rows = withoutObjectiveRows(problem);
    Map<Variable, Interval> semis = new HashMap<>();
    user.semiContinuous().forEach(semi -> semis.put(semi.variable(), semi.range()));
    user.variables().forEach(x -> declare(x, problem.box(), semis.get(x)));
    Expansion expansion = new Expansion(user, problem.ranges());
    ExactArithmetic arithmetic =
        new ExactArithmetic(
            builder, user.variables(), j -> Intervals.abs(problem.ranges().of(j)).upper());
    forms = new ConvexForms(expansion, problem.ranges(), arithmetic);
    Expression objective =
        user.objective().substitute(j -> objectiveVariables.getOrDefault(j, user.variable(j)));
    builder.optimize(user.sense(), forms.rewrite(objective, user.sense().sign()));
    rows.forEach(row -> builder.require(row.name(), rewrite(row)));
    for (Indicator indicator : problem.indicators()) {
      builder.requireIf(
          indicator.constraint().name(),
          builder.variable(indicator.binary().index()),
          indicator.value(),
          rewrite(indicator.constraint()));
    }
    user.specialOrderedSets().forEach(this::copy);
    for (Variable x : user.variables()) {
      Watch.step(10);
      Expression image =
          replaced.get(x.index())
              ? forms.written(expansion.factor(x.index()))
              : builder.variable(x.index());
      if (image != null) {
        images.put(x.index(), image);
      }
    }
    objectiveVariables.forEach(
        (j, value) -> {
          Expression image = translate(value);
          if (image != null) {
            images.put(j, image);
          }
        });
    model = builder.build();
  }

  /**
   * Returns null if there is nothing to regroup, or if that gives numbers that the builder refuses.
   */
  static @Nullable Rewriting of(FeasibleSet problem) {
    try {
      return suits(problem.model()) ? new Rewriting(problem) : null;
    } catch (IllegalArgumentException e) {
      // Terms have cancelled to a constant outside a domain, or powers have overflowed.
      return null;
    }
  }

  private static boolean suits(Model model) {
    int[] depth = new int[model.variables().size()];
    boolean hasFunction = false;
    for (Definition definition : model.definitions()) {
      Watch.step(10);
      int deepest =
          definition.arguments().stream()
              .flatMapToInt(Variables::of)
              .map(j -> depth[j])
              .max()
              .orElse(0);
      depth[definition.variable().index()] = deepest + 1;
      if (deepest >= DEEPEST) {
        return false;
      }
      Operation operation = definition.operation();
      hasFunction |=
          operation == Operation.FUNCTION
              || (operation == Operation.QUOTIENT && !definition.arguments().get(1).isConstant())
              || operation == Operation.SQRT;
    }
    return hasFunction
        && model.specialOrderedSets().stream()
            .allMatch(set -> set.members().stream().allMatch(x -> depth[x.index()] == 0));
  }

  Model model() {
    return model;
  }

  /** Returns a user's expression in the new variables, or null if it has one that is lost. */
  @Nullable Expression translate(Expression e) {
    Watch.step(1 + e.linearCount() + e.productCount());
    boolean exists =
        Variables.of(e).allMatch(images::containsKey)
            && Variables.factorsOf(e).allMatch(j -> image(j).isLinear());
    return exists ? e.substitute(this::image) : null;
  }

  /** Returns a point of the new model, but for its auxiliary variables. */
  double[] fromUser(double[] userPoint) {
    double[] point = Arrays.copyOf(userPoint, model.variables().size());
    replaced.stream().forEach(j -> point[j] = 0);
    return point;
  }

  /** Sets the objective variables in a point of the user's that is complete otherwise. */
  double[] withObjectiveVariables(double[] point) {
    objectiveVariables.forEach((j, value) -> point[j] = value.valueAt(point) + 0.0);
    return point;
  }

  private Expression image(int variable) {
    return Objects.requireNonNull(images.get(variable));
  }

  private Constraint rewrite(Constraint row) {
    int push = (Double.isFinite(row.upper()) ? 1 : 0) - (Double.isFinite(row.lower()) ? 1 : 0);
    return forms.rewriteRow(row.body(), push).between(row.lower(), row.upper());
  }

  private void declare(Variable x, Box box, @Nullable Interval semi) {
    Watch.step(1);
    if (replaced.get(x.index())) {
      builder.continuous(x.name(), 0, 0);
    } else if (semi == null) {
      Variables.copy(builder, x, box.lower()[x.index()], box.upper()[x.index()]);
    } else if (x.isInteger()) {
      builder.semiInteger(x.name(), semi.lower(), semi.upper());
    } else {
      builder.semiContinuous(
          x.name(),
          semi.lower() > 0 ? semi.lower() : box.lower()[x.index()],
          semi.lower() > 0 ? box.upper()[x.index()] : semi.upper());
    }
  }

  private void copy(SpecialOrderedSet set) {
    List<Variable> members = set.members().stream().map(x -> builder.variable(x.index())).toList();
    if (set.type() == 1) {
      builder.sos1(set.name(), members);
    } else {
      builder.sos2(set.name(), members);
    }
  }

  private List<Constraint> withoutObjectiveRows(FeasibleSet problem) {
    int[] uses = new int[user.variables().size()];
    Stream.of(
            problem.rows().stream().map(Constraint::body),
            problem.indicators().stream().map(indicator -> indicator.constraint().body()),
            user.definitions().stream().flatMap(definition -> definition.arguments().stream()),
            user.specialOrderedSets().stream().flatMap(set -> set.members().stream()),
            user.semiContinuous().stream().map(SemiContinuous::variable))
        .flatMap(expressions -> expressions)
        .flatMapToInt(Variables::of)
        .forEach(j -> uses[j]++);
    Variables.factorsOf(user.objective()).forEach(j -> uses[j] += 2);
    List<Constraint> rows = new ArrayList<>(problem.rows());
    rows.removeIf(
        row -> row.isEquation() && Double.isFinite(row.lower()) && definesVariable(row, uses));
    return rows;
  }

  private boolean definesVariable(Constraint row, int[] uses) {
    Expression body = row.body();
    for (int k = 0; k < body.linearCount(); k++) {
      Variable t = user.variable(body.linearIndex(k));
      double a = body.linearCoefficient(k);
      if (uses[t.index()] == 1
          && !replaced.get(t.index())
          && !t.isInteger()
          && t.lower() == -Intervals.INFINITY
          && t.upper() == Intervals.INFINITY) {
        objectiveVariables.put(t.index(), body.minus(t.times(a)).minus(row.lower()).times(-1 / a));
        replaced.set(t.index());
        return true;
      }
    }
    return false;
  }
}
