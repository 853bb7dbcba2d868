package io.quadcut.internal.nonlinear;

import io.quadcut.function.Range;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.RangeArithmetic;
import io.quadcut.internal.nonlinear.handlers.Structure;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition.Operation;
import io.quadcut.model.Expression;
import io.quadcut.model.Indicator;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds a {@link Factorable} model from a user's graph. */
final class FactorableBuilder {
  final Model.Builder builder;
  final Guards guards;
  final GraphLowering lowering;

  /** The variables for the quadratics that the user has made auxiliary ones, by their text. */
  final Map<String, Expression> auxiliaries = new HashMap<>();

  private final Model user;
  private final BitSet declared;
  private final Structure structure;
  private final AsWritten written;
  private final ExactArithmetic arithmetic;
  private final ObjectiveRow objectiveRow;
  private final boolean mayRound;

  FactorableBuilder(Model user, BitSet declared, Structure structure, Factorable.Purpose purpose) {
    this.structure = structure;
    this.user = user;
    this.declared = declared;
    written = structure.written();
    builder = AsWritten.derivedBuilder(user.name());
    mayRound = purpose == Factorable.Purpose.SEARCH;
    objectiveRow = new ObjectiveRow(user, written);
    List<Variable> kept = user.variables().subList(0, declared.length());
    declare(kept);
    Evaluation constants = Evaluation.ofConstants(written.graph());
    guards = guards(constants);
    Enclosures ranges = mayRound ? structure.ranges() : structure.rangesByBounds();
    arithmetic =
        new ExactArithmetic(builder, kept, j -> RangeArithmetic.abs(ranges.ofVariable(j)).upper());
    lowering = new GraphLowering(structure, constants, ranges, guards, arithmetic);
    List<Integer> roots = new ArrayList<>(List.of(written.objective()));
    written.constraints().forEach(row -> roots.add(row.node()));
    written.indicators().forEach(row -> roots.add(row.node()));
    user.specialOrderedSets().stream()
        .flatMap(set -> set.members().stream())
        .filter(x -> !declared.get(x.index()))
        .forEach(x -> roots.add(written.member(x)));
    lowering.lowerFunctions(roots, purpose != Factorable.Purpose.SEARCH);
    if (purpose == Factorable.Purpose.LITERAL) {
      keepAuxiliaries(roots);
    }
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
        Range bounds = structure.bounds(x.index());
        Variables.copy(builder, x, bounds.lower(), bounds.upper());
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

  /** A quadratic that the user has made an auxiliary variable may be a factor in a lazy row. */
  private void keepAuxiliaries(List<Integer> roots) {
    if (user.definitions().stream().noneMatch(each -> each.operation() == Operation.IDENTITY)) {
      return;
    }
    Set<Integer> stated = new HashSet<>(roots);
    for (int node : written.required()) {
      if (!stated.contains(node) && written.graph().node(node).isAdditive()) {
        Expression value = lowering.exact(node);
        if (!value.isLinear()) {
          auxiliaries.put(value.toString(), arithmetic.variable(value));
        }
      }
    }
  }

  private void stateObjective() {
    int sign = user.sense().sign();
    ExactSum sum = sum(written.objective(), sign, Double.NaN);
    Expression value = sum.build();
    double constant = sign * Outward.sumDown(sign * value.constant(), -sum.allowance.spent());
    builder.optimize(user.sense(), value.minus(value.constant()).plus(constant));
  }

  private Constraint lowered(Constraint given, Root row) {
    if (AsWritten.isLiteral(given) && Variables.of(given.body()).allMatch(declared::get)) {
      Watch.step(given.body().linearCount() + given.body().productCount());
      return given.body().substitute(builder::variable).between(given.lower(), given.upper());
    }
    boolean isEquation = row.lower() == row.upper() && Double.isFinite(row.lower());
    int push =
        isEquation
            ? objectiveRow.push(row.node())
            : (Double.isFinite(row.upper()) ? 1 : 0) - (Double.isFinite(row.lower()) ? 1 : 0);
    if (isEquation && push == 0) {
      Expression body = lowering.exact(row.node());
      double constant = body.constant();
      return Exact.isSum(row.lower(), -constant)
          ? body.equalTo(row.lower())
          : body.minus(constant)
              .plus(arithmetic.copy(Expression.of(constant)))
              .equalTo(row.lower());
    }
    ExactSum sum = sum(row.node(), push, Math.min(Math.abs(row.lower()), Math.abs(row.upper())));
    Expression body = sum.build();
    double paid = sum.allowance.spent();
    double lower = Outward.sumDown(Outward.sumDown(row.lower(), -body.constant()), -paid);
    double upper = Outward.sumUp(Outward.sumUp(row.upper(), -body.constant()), paid);
    return isEquation
        ? body.minus(body.constant()).equalTo(push > 0 ? upper : lower)
        : body.minus(body.constant()).between(lower, upper);
  }

  /** Returns the sum of a node that is wanted small (push 1), large (-1) or between two sides. */
  private ExactSum sum(int node, int push, double side) {
    ExactSum sum =
        lowering.sum(node, mayRound ? Allowance.ofInequality(side) : Allowance.ofEquation());
    if (mayRound && push != 0) {
      LeastSquares.multiplyOut(sum, push, side, arithmetic);
    }
    return sum;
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
