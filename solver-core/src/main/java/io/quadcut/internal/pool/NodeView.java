package io.quadcut.internal.pool;

import io.quadcut.cut.Relaxation;
import io.quadcut.internal.relaxation.Components;
import io.quadcut.internal.relaxation.LiftedLp;
import io.quadcut.internal.relaxation.Probe;
import io.quadcut.internal.relaxation.Products;
import io.quadcut.internal.relaxation.Seat;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lifted LP as generators see it during one round. */
final class NodeView implements Relaxation {
  private static final Interval EVERYTHING =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final LiftedLp lp;
  private final Partners partners;
  private final UserView user;
  private final Deadline deadline;
  private final Place place;
  private final Set<List<Integer>> requested = new LinkedHashSet<>();
  private @Nullable List<Row> rows;

  NodeView(LiftedLp lp, Partners partners, UserView user, Deadline deadline, Place place) {
    this.partners = partners;
    this.lp = lp;
    this.user = user;
    this.deadline = deadline;
    this.place = place;
  }

  @Override
  public Model original() {
    return user.original();
  }

  @Override
  public Model model() {
    return lp.model();
  }

  @Override
  public int depth() {
    return place.depth();
  }

  @Override
  public int round() {
    return place.round();
  }

  @Override
  public double value(Expression expression) {
    Expression own = translate(expression);
    if (own == null) {
      return user.value(expression, lp.point());
    }
    double value = own.constant();
    for (int k = 0; k < own.linearCount(); k++) {
      value += own.linearCoefficient(k) * lp.point()[own.linearIndex(k)];
    }
    for (int k = 0; k < own.productCount(); k++) {
      value += own.productCoefficient(k) * product(own.productLeft(k), own.productRight(k));
    }
    return value;
  }

  @Override
  public double product(Variable left, Variable right) {
    return model().owns(left) && model().owns(right)
        ? product(left.index(), right.index())
        : value(left.times(right));
  }

  @Override
  public boolean isLifted(Variable left, Variable right) {
    if (model().owns(left) && model().owns(right)) {
      return isLifted(left.index(), right.index());
    }
    Expression own = translate(left.times(right));
    for (int k = 0; own != null && k < own.productCount(); k++) {
      if (!isLifted(own.productLeft(k), own.productRight(k))) {
        return false;
      }
    }
    return own != null;
  }

  @Override
  public List<Variable> partners(Variable variable) {
    return model().owns(variable) ? partners.of(variable) : Relaxation.super.partners(variable);
  }

  @Override
  public boolean lift(Variable left, Variable right) {
    Expression own = translate(left.times(right));
    for (int k = 0; own != null && k < own.productCount(); k++) {
      List<Integer> pair = List.of(own.productLeft(k), own.productRight(k));
      if (!isLifted(pair.get(0), pair.get(1)) && !requested.contains(pair)) {
        if (depth() > 0 || lp.products().count() + requested.size() >= place.productLimit()) {
          return false;
        }
        requested.add(pair);
      }
    }
    return own != null;
  }

  @Override
  public List<List<Variable>> blocks() {
    Products products = lp.products();
    Components components = new Components();
    boolean[] used = new boolean[lp.box().size()];
    for (int p = 0; p < products.count(); p++) {
      components.join(products.left(p), products.right(p));
      used[products.left(p)] = true;
      used[products.right(p)] = true;
    }
    Map<Integer, List<Variable>> blocks = new LinkedHashMap<>();
    for (int j = 0; j < used.length; j++) {
      if (used[j]) {
        blocks
            .computeIfAbsent(components.find(j), root -> new ArrayList<>())
            .add(model().variable(j));
      }
    }
    return List.copyOf(blocks.values());
  }

  @Override
  public Interval bounds(LinearForm form) {
    return over(lp.box(), form);
  }

  @Override
  public Interval globalBounds(LinearForm form) {
    return over(place.globalBox(), form);
  }

  @Override
  public Interval range(LinearForm form) {
    Expression own = translate(form);
    if (own == null || !own.isLinear()) {
      return EVERYTHING;
    }
    try (Probe probe = lp.probe(Double.POSITIVE_INFINITY)) {
      Interval box = lp.box().range(own.linearPart());
      double lower = Math.max(box.lower(), probe.minimum(own.linearPart()));
      double upper = Math.min(box.upper(), -probe.minimum(own.linearPart().negate()));
      return lower <= upper ? new Interval(lower, upper) : box;
    }
  }

  @Override
  public List<Row> rows() {
    if (rows == null) {
      List<Row> all = new ArrayList<>();
      for (List<Seat> seats : List.of(lp.modelRows(), lp.envelopeRows(), lp.cuts().seats())) {
        for (Seat seat : seats) {
          if (seat.isTaken()) {
            boolean global = depth() == 0 || seat.row().isGlobal();
            all.add(new Row(lp.asConstraint(seat.row()), global, seat.dual()));
          }
        }
      }
      rows = Collections.unmodifiableList(all);
    }
    return rows;
  }

  @Override
  public Optional<Solution> incumbent() {
    return user.incumbent();
  }

  @Override
  public Duration remainingTime() {
    return Duration.ofNanos((long) (Math.min(deadline.remainingSeconds(), 1e9) * 1e9));
  }

  /** Lifts the products that were asked for, and returns their number. */
  int grantRequests() {
    for (List<Integer> pair : requested) {
      lp.lift(pair.get(0), pair.get(1));
    }
    return requested.size();
  }

  /** Returns an expression in the LP's variables, or null if it is not quadratic in them. */
  @Nullable Expression translate(Expression expression) {
    return model().owns(expression) ? expression : user.translate(expression);
  }

  private Interval over(Box box, LinearForm form) {
    Expression own = translate(form);
    if (own instanceof Variable variable) {
      return box.range(variable);
    }
    return own == null || !own.isLinear() ? EVERYTHING : box.range(own.linearPart());
  }

  private boolean isLifted(int i, int j) {
    return lp.products().find(i, j) >= 0 || (i == j && model().variable(i).isBinary());
  }

  private double product(int i, int j) {
    if (i == j && model().variable(i).isBinary()) {
      return lp.point()[i];
    }
    int product = lp.products().find(i, j);
    return product < 0 ? lp.point()[i] * lp.point()[j] : lp.point()[lp.box().size() + product];
  }
}
