package io.quadcut.internal.nonlinear;

import io.quadcut.Statistic;
import io.quadcut.internal.expression.Evaluation;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Node.Kind;
import io.quadcut.internal.nonlinear.handlers.Structure;
import io.quadcut.internal.problem.Variables;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A model as it was written, in quadratic terms and auxiliary variables for its functions. Each
 * feasible point of the user's is one here, and at least as good: what is rounded is paid for, as
 * {@link Allowance} says. The declared variables keep their indices, and the constraints their
 * places.
 */
final class Factorable {
  private final Model user;
  private final Model model;
  private final BitSet declared = new BitSet();
  private final @Nullable Structure structure;
  private final @Nullable FactorableBuilder derivation;

  /** What the model is for. */
  enum Purpose {
    /** A search, which needs only the functions that bear on it. */
    SEARCH,
    /** Lazy constraints and files, which may name any function. */
    LITERAL,
    /** Wider rows, whose points the ranges of the given rows do not hold. */
    WIDENING
  }

  private Factorable(Model user, Supplier<Structure> handled, Purpose purpose) {
    this.user = user;
    user.declaredVariables().forEach(x -> declared.set(x.index()));
    boolean isLiteral = AsWritten.isLiteral(user);
    Structure seen =
        isLiteral && (user.definitions().isEmpty() || purpose != Purpose.SEARCH)
            ? null
            : handled.get();
    structure = isLiteral && (seen == null || seen.statistics().isEmpty()) ? null : seen;
    derivation =
        structure == null ? null : new FactorableBuilder(user, declared, structure, purpose);
    model = derivation == null ? user : derivation.builder.build();
  }

  /** Lowers a model. One whose terms are exactly what was written is kept as it is. */
  static Factorable of(Model user, Purpose purpose) {
    return new Factorable(user, () -> Structure.asWritten(user), purpose);
  }

  /** Lowers a model for a search, once the handlers have seen it. */
  static Factorable handled(Model user, boolean mayDropPoints) {
    return new Factorable(user, () -> Structure.handled(user, mayDropPoints), Purpose.SEARCH);
  }

  /** Returns what the handlers have done. */
  List<Statistic> statistics() {
    return structure == null ? List.of() : structure.statistics();
  }

  Model model() {
    return model;
  }

  /** Returns the user's point, whose auxiliary entries mean nothing. */
  double[] toUser(double[] point) {
    if (structure == null) {
      return point;
    }
    double[] own = Arrays.copyOf(point, user.variables().size());
    structure.toUser(own);
    return own;
  }

  /** Returns a point of this model, but for its auxiliary variables. */
  double[] fromUser(double[] userPoint) {
    if (derivation == null || structure == null) {
      return userPoint;
    }
    double[] point = new double[model.variables().size()];
    declared.stream().forEach(j -> point[j] = userPoint[j]);
    structure.fromUser(point);
    Graph graph = structure.written().graph();
    derivation.guards.complete(point, () -> Evaluation.at(graph, point));
    return point;
  }

  /**
   * Returns a user's expression, multiplied out in this model's variables; or null if it has a
   * function that this model lacks, or a degree above two.
   */
  @Nullable Expression translate(Expression e) {
    if (derivation == null || structure == null) {
      return e;
    }
    if (Variables.of(e).allMatch(declared::get)) {
      return e.substitute(model::variable);
    }
    AsWritten written = structure.written();
    Graph own = written.newGraph();
    int root = own.add(AsWritten.node(e));
    Evaluation constants = Evaluation.ofConstants(own);
    @Nullable Expression[] images = new Expression[own.size()];
    for (int i = 0; i < images.length; i++) {
      Watch.step(1);
      int known = written.graph().numberOf(own.node(i));
      images[i] = known < 0 ? null : derivation.lowering.atom(known);
      if (images[i] == null) {
        Expression image = multipliedOut(constants, i, images);
        images[i] =
            image == null || image.isLinear()
                ? image
                : derivation.auxiliaries.getOrDefault(image.toString(), image);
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
}
