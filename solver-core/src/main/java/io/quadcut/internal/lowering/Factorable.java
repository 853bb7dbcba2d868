package io.quadcut.internal.lowering;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.internal.run.ModelCopies;
import io.quadcut.internal.run.Variables;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model as it was written, in quadratic terms and auxiliary variables for its functions. Each
 * feasible point of the user's is one here, and at least as good: what is rounded is paid for, as
 * {@link Allowance} says. The declared variables keep their indices, and the constraints their
 * places.
 */
final class Factorable {
  /** Bounds that only size up rounding errors are not worth more rounds. */
  private static final int ROUNDS = 2;

  private final Model user;
  private final Model model;
  private final BitSet declared = new BitSet();
  private final @Nullable Derivation derivation;

  /** What the model is for. */
  enum Purpose {
    /** A search, which needs only the functions that bear on it. */
    SEARCH,
    /** Lazy constraints and files, which may name any function. */
    LITERAL,
    /** Wider rows, whose points the ranges of the given rows do not hold. */
    WIDENING
  }

  private Factorable(Model user, Purpose purpose) {
    this.user = user;
    user.declaredVariables().forEach(x -> declared.set(x.index()));
    derivation = AsWritten.isLiteral(user) ? null : new Derivation(purpose);
    model = derivation == null ? user : derivation.builder.build();
  }

  /** Lowers a model. One whose terms are exactly what was written is kept as it is. */
  static Factorable of(Model user, Purpose purpose) {
    return new Factorable(user, purpose);
  }

  Model model() {
    return model;
  }

  /** Returns the user's point, whose auxiliary entries mean nothing. */
  double[] toUser(double[] point) {
    return derivation == null ? point : Arrays.copyOf(point, user.variables().size());
  }

  /** Returns a point of this model, but for its auxiliary variables. */
  double[] fromUser(double[] userPoint) {
    if (derivation == null) {
      return userPoint;
    }
    double[] point = new double[model.variables().size()];
    declared.stream().forEach(j -> point[j] = userPoint[j]);
    derivation.guards.complete(point, () -> Evaluation.at(AsWritten.of(user).graph(), point));
    return point;
  }

  /**
   * Returns a user's expression, multiplied out in this model's variables; or null if it has a
   * function that this model lacks, or a degree above two.
   */
  @Nullable Expression translate(Expression e) {
    if (derivation == null) {
      return e;
    }
    if (Variables.of(e).allMatch(declared::get)) {
      return e.substitute(model::variable);
    }
    AsWritten written = AsWritten.of(user);
    Graph own = written.newGraph();
    int root = own.add(AsWritten.node(e));
    Evaluation constants = Evaluation.ofConstants(own);
    @Nullable Expression[] images = new Expression[own.size()];
    for (int i = 0; i < images.length; i++) {
      int known = written.graph().numberOf(own.node(i));
      images[i] = known < 0 ? null : derivation.lowering.atom(known);
      if (images[i] == null) {
        images[i] = multipliedOut(constants, i, images);
      }
    }
    return images[root];
  }

  private @Nullable Expression multipliedOut(
      Evaluation constants, int i, @Nullable Expression[] images) {
    Node node = constants.graph().node(i);
    if (node.isConstant()) {
      return Expression.of(constants.value(i).value());
    }
    Sum sum = new Sum();
    if (node.kind() == Kind.TERMS) {
      for (int k = 0; k < node.terms().size(); k++) {
        int right = node.terms().right(k);
        sum.add(
            node.terms().coefficient(k),
            model.variable(node.terms().left(k)),
            right < 0 ? Expression.of(1) : model.variable(right));
      }
      return sum.add(node.terms().constant()).build();
    }
    List<Expression> all = new ArrayList<>();
    for (int k = 0; k < node.arity(); k++) {
      Expression image = images[constants.graph().argument(i, k)];
      if (image == null) {
        return null;
      }
      all.add(image);
      sum.add(node.kind() == Kind.SUM ? node.number(k) : 0, image);
    }
    Expression first = all.get(0);
    Expression last = all.get(all.size() - 1);
    if (node.isAdditive()) {
      return node.kind() == Kind.SUM
          ? sum.build()
          : node.kind() == Kind.PRODUCT
              ? last.times(first.constant())
              : first.times(1 / last.constant());
    }
    boolean isQuadratic =
        node.kind() == Kind.PRODUCT
            ? all.size() == 2
            : node.kind() == Kind.POWER && node.number(0) == 2;
    return isQuadratic && first.isLinear() && last.isLinear()
        ? first.linearPart().times(last.linearPart())
        : null;
  }

  /** Builds the model from the graph. */
  private final class Derivation {
    final Model.Builder builder = AsWritten.derivedBuilder(user.name());
    final Guards guards;
    final GraphLowering lowering;

    private final AsWritten written = AsWritten.of(user);
    private final ExactArithmetic arithmetic;
    private final boolean mayRound;

    Derivation(Purpose purpose) {
      mayRound = purpose != Purpose.WIDENING;
      List<Variable> kept = user.variables().subList(0, declared.length());
      declare(kept);
      Evaluation constants = Evaluation.ofConstants(written.graph());
      guards = guards(constants);
      Enclosures ranges = ranges();
      arithmetic =
          new ExactArithmetic(
              builder, kept, j -> RangeArithmetic.abs(ranges.ofVariable(j)).upper());
      lowering = new GraphLowering(constants, ranges, guards, arithmetic);
      List<Integer> roots = new ArrayList<>(List.of(written.objective()));
      written.constraints().forEach(row -> roots.add(row.node()));
      written.indicators().forEach(row -> roots.add(row.node()));
      user.specialOrderedSets().stream()
          .flatMap(set -> set.members().stream())
          .filter(x -> !declared.get(x.index()))
          .forEach(x -> roots.add(written.member(x)));
      lowering.lowerFunctions(roots, purpose != Purpose.SEARCH);
      stateObjective();
      for (int r = 0; r < user.constraints().size(); r++) {
        Constraint row = user.constraints().get(r);
        builder.require(row.name(), lowered(row, written.constraints().get(r)));
      }
      for (int r = 0; r < user.indicators().size(); r++) {
        Indicator indicator = user.indicators().get(r);
        builder.requireIf(
            indicator.constraint().name(),
            builder.variable(indicator.binary().index()),
            indicator.value(),
            lowered(indicator.constraint(), written.indicators().get(r)));
      }
      for (int guard : lowering.impossibleGuards()) {
        builder.require("domain", guards.indicator(guard, arithmetic::binary).atMost(0));
      }
      guards.state(builder, arithmetic::binary, lowering::exact);
      user.specialOrderedSets().forEach(this::copy);
      user.start().forEach(this::start);
    }

    /** In the places of the user's auxiliary variables stand ones that are fixed at zero. */
    private void declare(List<Variable> variables) {
      Map<Integer, Interval> semis = new HashMap<>();
      user.semiContinuous().forEach(semi -> semis.put(semi.variable().index(), semi.range()));
      for (Variable x : variables) {
        Watch.step(1);
        Interval semi = semis.get(x.index());
        if (!declared.get(x.index())) {
          builder.continuous(x.name(), 0, 0);
        } else if (semi == null) {
          ModelCopies.declare(builder, x, x.lower(), x.upper());
        } else if (x.isInteger()) {
          builder.semiInteger(x.name(), semi.lower(), semi.upper());
        } else {
          builder.semiContinuous(x.name(), semi.lower(), semi.upper());
        }
      }
    }

    private Guards guards(Evaluation constants) {
      Guards all = new Guards(written.graph());
      all.evaluate(written.objective());
      written.constraints().forEach(row -> all.evaluate(row.node()));
      Arrays.stream(written.required()).forEach(all::evaluate);
      for (int r = 0; r < user.indicators().size(); r++) {
        Indicator indicator = user.indicators().get(r);
        all.evaluateIf(
            written.indicators().get(r).node(), indicator.binary().index(), indicator.value());
      }
      all.spread(constants);
      return all;
    }

    private Enclosures ranges() {
      Enclosures ranges =
          new Enclosures(
              written.graph(),
              user.variables().stream()
                  .map(x -> new Range(x.lower(), x.upper()))
                  .toArray(Range[]::new));
      ranges.forward();
      for (int round = 0; round < ROUNDS && mayRound; round++) {
        for (Root row : written.constraints()) {
          ranges.require(row.node(), new Range(row.lower(), row.upper()));
        }
        ranges.backward().forward();
      }
      return ranges;
    }

    private void stateObjective() {
      Allowance allowance = mayRound ? Allowance.ofRow(0, false) : Allowance.none();
      Expression value = lowering.sum(written.objective(), allowance).build();
      int sign = user.sense().sign();
      double constant = sign * Outward.sumDown(sign * value.constant(), -allowance.spent());
      builder.optimize(user.sense(), value.minus(value.constant()).plus(constant));
    }

    private Constraint lowered(Constraint given, Root row) {
      if (AsWritten.isLiteral(given) && Variables.of(given.body()).allMatch(declared::get)) {
        Watch.step(given.body().linearCount() + given.body().productCount());
        return given.body().substitute(builder::variable).between(given.lower(), given.upper());
      }
      boolean isEquation = row.lower() == row.upper() && Double.isFinite(row.lower());
      double side = Math.min(Math.abs(row.lower()), Math.abs(row.upper()));
      Allowance allowance =
          mayRound
              ? Allowance.ofRow(Double.isFinite(side) ? side : 0, isEquation)
              : Allowance.none();
      ExactSum sum = lowering.sum(row.node(), allowance);
      Expression body = isEquation ? sum.buildExact() : sum.build();
      double constant = body.constant();
      if (isEquation) {
        return Exact.isSum(row.lower(), -constant)
            ? body.equalTo(row.lower())
            : body.minus(constant)
                .plus(arithmetic.variable(Expression.of(constant)))
                .equalTo(row.lower());
      }
      return body.minus(constant)
          .between(
              Outward.sumDown(Outward.sumDown(row.lower(), -constant), -allowance.spent()),
              Outward.sumUp(Outward.sumUp(row.upper(), -constant), allowance.spent()));
    }

    private void copy(SpecialOrderedSet set) {
      List<Variable> members = new ArrayList<>();
      for (Variable x : set.members()) {
        members.add(
            declared.get(x.index())
                ? builder.variable(x.index())
                : arithmetic.variable(lowering.exact(written.member(x))));
      }
      if (set.type() == 1) {
        builder.sos1(set.name(), members);
      } else {
        builder.sos2(set.name(), members);
      }
    }

    private void start(Variable x, double value) {
      if (declared.get(x.index())) {
        builder.start(builder.variable(x.index()), value);
      }
    }
  }
}
