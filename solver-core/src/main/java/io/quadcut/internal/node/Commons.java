package io.quadcut.internal.node;

import io.quadcut.internal.pool.Place;
import io.quadcut.internal.pool.UserView;
import io.quadcut.internal.relaxation.EigenForm;
import io.quadcut.internal.relaxation.Products;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.run.Tracker;
import io.quadcut.internal.tree.Context;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the LP solvers of one search have in common. It outlasts a restart. */
public final class Commons implements UserView {
  final Context context;
  final EigenForm form;
  final Model model;
  final Tracker tracker;
  final Products products = new Products();
  final Pseudocosts pseudocosts;
  final DualInequalities inequalities = new DualInequalities();

  /** The bounds of the whole tree. Only a root changes them, and a root is solved alone. */
  final Box box;

  volatile Place.Effort effort = Place.Effort.LIGHT;

  /** Prepares the LP's form of the context's model. */
  public Commons(Context context) {
    this.context = context;
    form = new EigenForm(context.model(), context.deadline());
    model = form.model();
    tracker = context.tracker().extendedTo(model, form::extend);
    box = Box.of(model);
    pseudocosts = new Pseudocosts(box.size());
  }

  /** Lets the next root spend what a hard model deserves. */
  public void intensify() {
    effort = Place.Effort.FULL;
  }

  /** Returns a copy of the global bounds, the presolved model's variables first. */
  public Box bounds() {
    return box.copy();
  }

  @Override
  public Model original() {
    return context.primal().original();
  }

  @Override
  public @Nullable Expression translate(Expression expression) {
    Expression presolved = context.primal().translate(expression);
    return presolved == null ? null : presolved.substitute(model::variable);
  }

  @Override
  public double value(Expression expression, double[] point) {
    return context.primal().value(expression, point);
  }

  @Override
  public Optional<Solution> incumbent() {
    return context.primal().incumbent();
  }
}
