package io.quadcut.internal.primal;

import io.quadcut.Statistic;
import io.quadcut.heuristic.PrimalHeuristic;
import io.quadcut.heuristic.SolutionSink;
import io.quadcut.internal.relax.Relaxator;
import io.quadcut.internal.run.Plugin;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.separate.NodeView;
import io.quadcut.internal.separate.SeparationContext;
import io.quadcut.model.Expression;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Runs one worker's instances of the users' heuristics, each when its schedule says so. */
public final class UserHeuristics {
  /**
   * An adaptive heuristic that finds nothing waits twice as long each time, up to so many calls.
   */
  private static final int LONGEST_BACK_OFF = 256;

  private final Task task;
  private final Heuristics builtIn;
  private final List<Entry> entries = new ArrayList<>();

  private static final class Entry {
    final PrimalHeuristic heuristic;
    final Plugin plugin;
    int backOff;
    int nextBackOff = 1;

    Entry(PrimalHeuristic heuristic, Statistics statistics) {
      this.heuristic = heuristic;
      plugin = new Plugin("heuristic", statistics.line(Statistic.Kind.HEURISTIC, heuristic.name()));
    }
  }

  public UserHeuristics(Task task, Heuristics builtIn) {
    this.task = task;
    this.builtIn = builtIn;
    for (Supplier<? extends PrimalHeuristic> maker : task.options().heuristics()) {
      entries.add(new Entry(maker.get(), task.statistics()));
    }
  }

  /** Runs those that are due at a node whose relaxation has a point. */
  public void run(Node node, Relaxator relaxator) {
    for (Entry entry : entries) {
      if (isDue(entry, relaxator.context(node, 0)) && !task.deadline().isOver()) {
        double before = task.incumbent().value();
        NodeView view = relaxator.view(node);
        Sink sink = new Sink(entry.plugin, view, relaxator.point());
        entry.plugin.call(
            () -> {
              entry.heuristic.search(view, sink);
              return sink;
            });
        boolean improved = task.incumbent().value() < before;
        entry.backOff = improved ? 0 : entry.nextBackOff;
        entry.nextBackOff = improved ? 1 : Math.min(LONGEST_BACK_OFF, 2 * entry.nextBackOff);
      }
    }
  }

  private static boolean isDue(Entry entry, SeparationContext context) {
    boolean atRoot = context.depth() == 0;
    return switch (entry.heuristic.schedule()) {
      case EVERY_NODE -> true;
      case ROOT -> atRoot;
      case EXPENSIVE -> atRoot && context.effort() != SeparationContext.Effort.LIGHT;
      case ADAPTIVE -> atRoot || entry.backOff-- <= 0;
    };
  }

  private final class Sink implements SolutionSink {
    private final Plugin plugin;
    private final NodeView view;
    private final double[] relaxed;

    Sink(Plugin plugin, NodeView view, double[] relaxed) {
      this.plugin = plugin;
      this.view = view;
      this.relaxed = relaxed;
    }

    @Override
    public boolean offer(Solution solution) {
      double[] point = solution.toArray();
      if ((point.length > 0 && !view.original().owns(solution.model().variable(0)))
          || point.length != view.original().variables().size()) {
        throw plugin.failure("offered a solution of another model", null);
      }
      return task.offer(new Solution(view.original(), point), plugin.line());
    }

    @Override
    public void complete(Map<Variable, Double> values) {
      int size = task.problem().size();
      double[] given = new double[size];
      Arrays.fill(given, Double.NaN);
      for (Map.Entry<Variable, Double> entry : values.entrySet()) {
        if (!Double.isFinite(entry.getValue())) {
          throw plugin.failure(
              "gave " + entry.getKey().name() + " the value " + entry.getValue(), null);
        }
        Expression image = view.translate(entry.getKey());
        if (image != null
            && image.isLinear()
            && image.linearCount() == 1
            && image.linearIndex(0) < size) {
          given[image.linearIndex(0)] =
              (entry.getValue() - image.constant()) / image.linearCoefficient(0);
        }
      }
      builtIn.complete(given, relaxed, plugin.line());
    }
  }
}
