package io.quadcut.internal.nonlinear.handlers;

import io.quadcut.Statistic;
import io.quadcut.function.Range;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Enclosures;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.PositiveSum;
import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Model;
import io.quadcut.stop.Watch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A model's graph and bounds as the {@link Handler}s have left them. */
public final class Structure {
  /** Bounds from the rows only guide, and are not worth more rounds. */
  private static final int ROUNDS = 2;

  /** Nor are they worth more visits of nodes, in all rounds together. */
  private static final int MOST_VISITS = 500_000;

  final Model user;
  final Range[] bounds;

  /** What turns a point here into one of the user's, and what does the reverse. */
  final List<Consumer<double[]>> toUser = new ArrayList<>();

  final List<Consumer<double[]>> fromUser = new ArrayList<>();
  final Map<Integer, Mean> means = new HashMap<>();

  /** The partial functions whose domains hold wherever the bounds do. */
  final BitSet harmless = new BitSet();

  private final List<Statistic> statistics = new ArrayList<>();
  private AsWritten written;
  private @Nullable Enclosures ranges;

  /** A node that is the inverse of a function at a weighted sum of its values. */
  public record Mean(UnivariateFunction function, List<PositiveSum.Term> terms) {}

  private Structure(Model user) {
    this.user = user;
    written = AsWritten.of(user);
    bounds = new Range[user.variables().size()];
    user.variables().forEach(x -> bounds[x.index()] = new Range(x.lower(), x.upper()));
  }

  /** Returns a model as it was written. */
  public static Structure asWritten(Model user) {
    return new Structure(user);
  }

  /**
   * Runs the handlers.
   *
   * @param mayDropPoints whether feasible points may go for which equally good ones stay
   */
  public static Structure handled(Model user, boolean mayDropPoints) {
    Structure structure = new Structure(user);
    if (structure.hasFunction()) {
      if (mayDropPoints) {
        structure.run(new Periods());
      }
      structure.run(new LogarithmicMeans());
      structure.run(new Univariates());
      structure.run(new Means());
    }
    return structure;
  }

  public AsWritten written() {
    return written;
  }

  public Range bounds(int variable) {
    return bounds[variable];
  }

  /** Returns the log-sum-exp or the norm that a node is, or null. */
  public @Nullable Mean mean(int node) {
    return means.isEmpty() ? null : means.get(node);
  }

  /** Returns whether a node has arguments within the bounds at which it has no value. */
  public boolean restricts(int node) {
    return written.graph().node(node).isPartial() && !harmless.get(node);
  }

  /** Returns a line for each handler that has recognised something. */
  public List<Statistic> statistics() {
    return List.copyOf(statistics);
  }

  /** Changes a point of the handled model into one of the user's. */
  public void toUser(double[] point) {
    toUser.forEach(step -> step.accept(point));
  }

  /** Changes a point of the user's into an equally good one within the bounds here. */
  public void fromUser(double[] point) {
    fromUser.forEach(step -> step.accept(point));
  }

  /** Returns ranges that hold at every point within the bounds. */
  public Enclosures rangesByBounds() {
    return new Enclosures(written.graph(), bounds.clone()).forward();
  }

  /** Returns ranges that hold at every feasible point. */
  public Enclosures ranges() {
    Enclosures known = ranges;
    if (known == null) {
      known = rangesByBounds();
      int rounds = Math.min(ROUNDS, MOST_VISITS / written.graph().size());
      for (int round = 0; round < rounds && !written.constraints().isEmpty(); round++) {
        for (Root row : written.constraints()) {
          known.require(row.node(), new Range(row.lower(), row.upper()));
        }
        known.backward().forward();
      }
      ranges = known;
    }
    return known;
  }

  /** Returns the nodes that the objective and the constraints evaluate at every point. */
  BitSet alwaysEvaluated() {
    Graph graph = written.graph();
    BitSet always = new BitSet();
    always.set(written.objective());
    written.constraints().forEach(row -> always.set(row.node()));
    for (int i = always.length() - 1; i >= 0; i = always.previousSetBit(i - 1)) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      for (int k = 0; k < (node.kind() == Node.Kind.IF ? 1 : node.arity()); k++) {
        always.set(graph.argument(i, k));
      }
    }
    return always;
  }

  void confine(int variable, Range range) {
    bounds[variable] = range;
    ranges = null;
  }

  /** Says what takes the place of a node, from the new nodes of all before it. */
  interface Replacement {
    Node of(Node[] images);
  }

  /**
   * Replaces some nodes that are always evaluated.
   *
   * @param absorbed the nodes whose domains the replacements keep by themselves
   */
  void replace(Map<Integer, Replacement> replacements, BitSet absorbed) {
    if (replacements.isEmpty()) {
      return;
    }
    Graph graph = written.graph();
    Node[] images = new Node[graph.size()];
    BitSet changed = new BitSet();
    for (int i = 0; i < images.length; i++) {
      Node node = graph.node(i);
      Watch.step(1 + node.arity());
      Node[] arguments = new Node[node.arity()];
      for (int k = 0; k < arguments.length; k++) {
        arguments[k] = images[graph.argument(i, k)];
        changed.set(i, changed.get(i) || changed.get(graph.argument(i, k)));
      }
      Replacement own = replacements.get(i);
      images[i] = own != null ? own.of(images) : changed.get(i) ? node.with(arguments) : node;
      changed.set(i, changed.get(i) || own != null);
    }
    written = written.with(i -> images[i], i -> !absorbed.get(i));
    ranges = null;
  }

  private boolean hasFunction() {
    Graph graph = written.graph();
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      if (!node.isAdditive()
          && (PositiveSum.exponent(node) != 2 || !graph.node(graph.argument(i, 0)).isAdditive())) {
        return true;
      }
    }
    return false;
  }

  private void run(Handler handler) {
    long since = System.nanoTime();
    int count = handler.apply(this);
    if (count > 0) {
      Duration time = Duration.ofNanos(System.nanoTime() - since);
      statistics.add(
          new Statistic(Statistic.Kind.PRESOLVE, handler.name(), time, 1, count, count, 0));
    }
  }
}
