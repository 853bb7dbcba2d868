package io.quadcut.internal.nonlinear;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.nonlinear.Factorable.Purpose;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A user's model rewritten with only plain variables, quadratic constraints and rows y = f(x).
 *
 * <p>The declared variables keep their indices; extra ones follow. Each feasible point of the
 * user's maps to a feasible point here that is at least as good. Each feasible point here maps back
 * to one that is at least as good, unless it lies where {@link #hasOpenEnds a strict inequality} is
 * met with equality.
 */
public final class Lowered {
  /** Stands for zero in a variable that must not be that. No row can tell the two apart. */
  private static final double NEARLY_ZERO = 1e-30;

  private final Model written;
  private final Factorable factorable;

  /** The factorable model, which is the user's for all later steps. */
  private final Model user;

  private final Margins margins;
  private boolean mayDivideByZero;
  private Model model;
  private Model source;
  private @Nullable Rewriting rewriting;
  private List<ToDoubleFunction<double[]>> rules = List.of();
  private Map<Integer, Integer> open = Map.of();

  /** What becomes of the user's auxiliary variables. */
  public enum Style {
    /** Each keeps its meaning, as lazy constraints and written files need. */
    LITERAL,
    /**
     * Functions are regrouped so that their convexity shows, and some of the variables are lost.
     */
    REGROUPED,
    /** The handlers also take what they recognise as a whole, and keep every feasible point. */
    HANDLED,
    /** They may also drop points for which equally good ones stay. */
    REWRITTEN;

    /** Returns the strongest style that some options allow. */
    public static Style of(Options options) {
      if (options.lazyConstraints().isPresent()) {
        return LITERAL;
      }
      if (!options.get(Parameter.HANDLERS)) {
        return REGROUPED;
      }
      return options.allowsDualReductions() ? REWRITTEN : HANDLED;
    }
  }

  private Lowered(Model written, @Nullable Widening widening, Style style, double margin) {
    this.written = written;
    factorable =
        widening != null
            ? widening.factorable
            : switch (style) {
              case LITERAL -> Factorable.of(written, Purpose.LITERAL);
              case REGROUPED -> Factorable.of(written, Purpose.SEARCH);
              case HANDLED, REWRITTEN -> Factorable.handled(written, style == Style.REWRITTEN);
            };
    user = factorable.model();
    margins = new Margins(margin);
    model = user;
    source = user;
    if (widening != null) {
      lower(FeasibleSet.of(user, widening), style);
    } else if (!user.definitions().isEmpty()
        || !user.semiContinuous().isEmpty()
        || !user.specialOrderedSets().isEmpty()
        || !user.indicators().isEmpty()) {
      lower(FeasibleSet.of(user), style);
    }
  }

  /** Lowers a model. One that is plain already is kept as it is. */
  public static Lowered of(Model user, Style style) {
    return new Lowered(user, null, style, 0);
  }

  /** Lowers a model with wider rows and bounds. Its points need not map back to feasible ones. */
  public static Lowered of(Model user, Style style, Widening widening) {
    return new Lowered(user, widening, style, 0);
  }

  /** Lowers the part of a model in which each strict inequality holds by a margin. */
  public static Lowered inside(Model user, Style style, double margin) {
    return new Lowered(user, null, style, margin);
  }

  /** Returns the model before its functions were stated as rows. It has the same first indices. */
  public Model factorable() {
    return user;
  }

  /** Returns a line for each handler that has recognised something. */
  public List<Statistic> statistics() {
    return factorable.statistics();
  }

  /** Compiles the lowered model. */
  public Problem problem() {
    return Problem.of(model);
  }

  /** Returns the lowered model, whose sense is the user's. */
  public Model model() {
    return model;
  }

  /**
   * Returns whether it has closed a strict inequality: at a jump, or where an argument must not be
   * zero.
   */
  public boolean hasOpenEnds() {
    return margins.isNeeded();
  }

  /**
   * Returns whether it has points that the user's model lacks. A function row excludes its own
   * pole.
   */
  public boolean isRelaxed() {
    return hasOpenEnds()
        && user.definitions().stream()
            .anyMatch(
                d ->
                    d.operation().jumps()
                        || (d.operation() == Definition.Operation.QUOTIENT && mayDivideByZero));
  }

  /**
   * Returns whether such a point may fail to give a solution, as one does not where a variable
   * alone is zero.
   */
  public boolean mayMislead() {
    return isRelaxed()
        && user.definitions().stream()
            .anyMatch(
                d ->
                    d.operation().jumps()
                        || (d.operation() == Definition.Operation.QUOTIENT
                            && Variables.of(d.arguments().get(1))
                                .anyMatch(j -> !open.containsKey(j))));
  }

  /** Returns the user's point for a lowered one, whose auxiliary entries mean nothing. */
  public double[] toUser(double[] loweredPoint) {
    double[] point = Arrays.copyOf(loweredPoint, user.variables().size());
    open.forEach((j, sign) -> point[j] = point[j] == 0 ? sign * NEARLY_ZERO : point[j]);
    double[] values = new Solution(user, point).toArray();
    return factorable.toUser(rewriting == null ? values : rewriting.withObjectiveVariables(values));
  }

  /** Returns the lowered point for a user's, whose auxiliary entries are ignored. */
  public double[] fromUser(double[] userPoint) {
    return fromFactorable(factorable.fromUser(userPoint));
  }

  private double[] fromFactorable(double[] userPoint) {
    int size = source.variables().size();
    double[] own = rewriting == null ? userPoint : rewriting.fromUser(userPoint);
    double[] point = Arrays.copyOf(new Solution(source, own).toArray(), size + rules.size());
    for (int k = 0; k < rules.size(); k++) {
      point[size + k] = rules.get(k).applyAsDouble(point);
    }
    return point;
  }

  /**
   * Returns an expression with the indices of the lowered variables for the user's, or null if
   * there is none.
   */
  public @Nullable Expression translate(Expression expression) {
    Expression image = factorable.translate(expression);
    return rewriting == null || image == null ? image : rewriting.translate(image);
  }

  /**
   * Returns the value of a user's expression at a lowered point, which is taken as it is where that
   * can be.
   */
  public double value(Expression expression, double[] loweredPoint) {
    Expression image = translate(expression);
    return image == null
        ? new Solution(written, toUser(loweredPoint)).value(expression)
        : image.valueAt(loweredPoint);
  }

  private void lower(FeasibleSet given, Style style) {
    Domains domains = new Domains(user, given.ranges(), margins);
    open = domains.open;
    mayDivideByZero = domains.mayDivideByZero;
    FeasibleSet problem = given.with(domains.rows);
    rewriting = style != Style.LITERAL ? Rewriting.of(problem) : null;
    if (rewriting != null) {
      source = rewriting.model();
      problem = FeasibleSet.of(source);
    }
    PlainModel plain = new PlainModel(source);
    Functions functions = new Functions(problem, plain, margins);
    plain.builder.optimize(source.sense(), functions.translate(source.objective()));
    for (Constraint row : problem.rows()) {
      plain.builder.require(
          row.name(), functions.translate(row.body()).between(row.lower(), row.upper()));
    }
    source.definitions().forEach(functions::state);
    source.functionRows().forEach(plain.builder::requireFunction);
    Disjunctions disjunctions = new Disjunctions(problem.ranges(), plain);
    source.semiContinuous().forEach(disjunctions::state);
    source.specialOrderedSets().forEach(disjunctions::state);
    for (Indicator indicator : problem.indicators()) {
      disjunctions.state(indicator, functions.translate(indicator.constraint().body()));
    }
    rules = plain.rules;
    copyStart(plain);
    model = plain.builder.build();
  }

  /** A start for every declared variable gives one for every variable. */
  private void copyStart(PlainModel plain) {
    double[] start = new double[written.variables().size()];
    Arrays.fill(start, Double.NaN);
    for (Map.Entry<Variable, Double> entry : written.start().entrySet()) {
      start[entry.getKey().index()] = entry.getValue();
    }
    if (written.start().keySet().containsAll(written.declaredVariables())) {
      start = fromUser(start);
    } else if (!written.equals(user)) {
      for (Definition definition : written.definitions()) {
        start[definition.variable().index()] = Double.NaN;
      }
    }
    for (int j = 0; j < start.length; j++) {
      if (Double.isFinite(start[j])) {
        plain.builder.start(plain.builder.variable(j), start[j]);
      }
    }
  }
}
