package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.postsolve.LocalMultipliers;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the best solutions that differ in their integers, by the method of Hamacher and Queyranne.
 *
 * <p>The integers' box is divided into cells. Each holds one listed solution, and knows the best of
 * its others. The best of all those is listed next, and its cell is split between the two. So each
 * solution costs two solves, of ever smaller models. Each is a model of its own, in which a
 * reduction that discards optima loses none that is listed later.
 */
final class Ranking {
  private final Model model;
  private final Options options;
  private final BiFunction<Model, Solver.Builder, Outcome> solver;
  private final List<Variable> integers;
  private final int sign;
  private final Queue<Cell> cells;
  private double cutoff;

  /** The verdict of a solve that has neither found the best of a cell nor shown it to be empty. */
  private Outcome.@Nullable Verdict stopped;

  /** The last of the splits that lead to a cell: sign x is at least a value. */
  private record Split(@Nullable Split earlier, Variable x, int sign, double value) {}

  private record Cell(@Nullable Split split, Solution listed, Solution next) {}

  Ranking(Model model, Options options, BiFunction<Model, Solver.Builder, Outcome> solver) {
    this.model = model;
    this.options = options;
    this.solver = solver;
    integers = model.declaredVariables().stream().filter(Variable::isInteger).toList();
    sign = model.sense().sign();
    cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> value(cell.next)));
  }

  /** Takes the verdict on the best solution, and returns one with those that follow it. */
  Outcome.Verdict extend(Outcome.Verdict first) {
    List<Solution> listed = new ArrayList<>(first.solutions().stream().limit(1).toList());
    if (first.status() != Status.OPTIMAL) {
      return with(first, first.status(), first.message(), listed);
    }
    Options.Ranks ranks = options.ranks();
    Solution best = new Solution(model, listed.get(0).toArray());
    listed.set(0, best);
    cutoff = cutoff(value(best), ranks);
    int most = ranks.count() == 0 ? Integer.MAX_VALUE : ranks.count();
    examine(null, best);
    while (stopped == null && !cells.isEmpty() && listed.size() < most) {
      Cell cell = cells.remove();
      listed.add(cell.next);
      if (listed.size() < most) {
        split(cell);
      }
    }
    // Each solve may stop within the gap, so a later solution can be that much better.
    listed.sort(Comparator.comparingDouble(this::value));
    if (stopped == null) {
      return with(first, Status.OPTIMAL, Optional.empty(), listed);
    }
    String message =
        "the list is proved as far as it goes, and more solutions may follow"
            + stopped.message().map(why -> ": " + why).orElse("");
    Status status = stopped.status() == Status.UNBOUNDED ? Status.UNRESOLVED : stopped.status();
    return with(first, status, Optional.of(message), listed);
  }

  /** Returns the worst value to minimise that is wanted, or infinity. */
  private double cutoff(double best, Options.Ranks ranks) {
    double given = sign * options.get(Parameter.CUTOFF);
    double within = best + Math.max(ranks.absolute(), ranks.relative() * Math.abs(best));
    return DoubleStream.of(given, within)
        .filter(value -> !Double.isNaN(value))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void split(Cell cell) {
    double[] old = cell.listed.toArray();
    double[] fresh = cell.next.toArray();
    for (Variable x : integers) {
      double value = Math.rint(fresh[x.index()]);
      int direction = (int) Math.signum(value - Math.rint(old[x.index()]));
      if (direction != 0) {
        examine(new Split(cell.split, x, direction, direction * value), cell.next);
        examine(new Split(cell.split, x, -direction, 1 - direction * value), cell.listed);
        return;
      }
    }
    throw new IllegalStateException("a solution has passed the row that excludes it");
  }

  /** Finds the best solution of a cell besides the one that is listed. */
  private void examine(@Nullable Split split, Solution listed) {
    if (stopped != null) {
      return;
    }
    Solver.Builder settings = options.following().build().options().reportingTo(progress -> {});
    if (Double.isFinite(cutoff)) {
      settings.set(Parameter.CUTOFF, sign * cutoff);
    }
    Outcome outcome = solver.apply(model.withConstraints(rows(split, listed.toArray())), settings);
    if (outcome.status() == Status.OPTIMAL) {
      cells.add(new Cell(split, listed, new Solution(model, outcome.solutions().get(0).toArray())));
    } else if (outcome.status() != Status.INFEASIBLE) {
      stopped = outcome.verdict();
    }
  }

  /** Returns a cell's splits, and the row that some integer differs from its value at a point. */
  private List<Constraint> rows(@Nullable Split last, double[] point) {
    List<Constraint> rows = new ArrayList<>();
    double[] lower = model.variables().stream().mapToDouble(x -> Math.ceil(x.lower())).toArray();
    double[] upper = model.variables().stream().mapToDouble(x -> Math.floor(x.upper())).toArray();
    for (Split split = last; split != null; split = split.earlier) {
      int j = split.x.index();
      lower[j] = split.sign > 0 ? Math.max(lower[j], split.value) : lower[j];
      upper[j] = split.sign < 0 ? Math.min(upper[j], -split.value) : upper[j];
    }
    Sum distance = new Sum();
    for (Variable x : integers) {
      int j = x.index();
      double value = Math.rint(point[j]);
      if (lower[j] > x.lower() || upper[j] < x.upper()) {
        rows.add(x.between(lower[j], upper[j]));
      }
      if (value == lower[j] || value == upper[j]) {
        distance.add(value == lower[j] ? 1 : -1, x.minus(value));
      } else {
        distance.add(x.minus(value).squared());
      }
    }
    rows.add(distance.build().atLeast(1));
    return rows;
  }

  private double value(Solution solution) {
    return sign * solution.objective();
  }

  private static Outcome.Verdict with(
      Outcome.Verdict first, Status status, Optional<String> message, List<Solution> listed) {
    return new Outcome.Verdict(
        status,
        message,
        listed,
        first.bound(),
        new Lazy<>(() -> listed.stream().findFirst().flatMap(LocalMultipliers::at)),
        first.isLocal(),
        first.conflict());
  }
}
