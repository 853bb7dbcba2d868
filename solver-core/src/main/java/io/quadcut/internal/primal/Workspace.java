package io.quadcut.internal.primal;

import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.problem.Columns;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Rows;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the heuristics of one worker share: the model, the tools, and the count of their work. */
final class Workspace {
  /** A range wider than this, relative to the value at hand, is sampled near that value only. */
  private static final double SAMPLED_WIDTH = 1e4;

  /** The assignments that are remembered take a few megabytes at most. */
  private static final int MAX_REMEMBERED = 50_000;

  /** The barrier weight for a start that has merit: small enough to stay in its basin. */
  static final double COMPLETION_MU = 1e-2;

  /** A point that gains less, relative to its value, is the incumbent again but for rounding. */
  private static final double MIN_GAIN = 1e-10;

  /** Two local minima whose values differ by less, relatively, are taken to be one. */
  private static final double SAME_MINIMUM = 1e-5;

  /** So many of the last incumbents are kept for crossovers. */
  private static final int KEPT_INCUMBENTS = 5;

  final Rows rows;
  final int size;
  final boolean[] integer;
  final int[] integers;

  /** Whether no row has a function, which moves of single variables and LPs cannot follow. */
  final boolean quadratic;

  /**
   * Whether there is a function, or a product has two continuous factors, so that fixed integers
   * leave no mere LP.
   */
  final boolean curved;

  /**
   * Whether there are such products and all have two different factors, so that one side can be
   * fixed.
   */
  final boolean bilinear;

  /** The bounds that hold in the whole tree. */
  final Domains root;

  final Incumbent incumbent;
  final Deadline deadline;
  final SplittableRandom random;

  final LocalSolver localSolver;

  /** The local solver of the model as written, if the task has all of that model. */
  final @Nullable WrittenDescent written;

  private final double tolerance;
  private final Set<Long> completed = new HashSet<>();
  private final List<double[]> incumbents = new ArrayList<>();
  private final int[] changed = new int[1];
  final Task task;
  private double confirmed = Double.POSITIVE_INFINITY;
  private int confirmations;
  private long work;
  private @Nullable Propagator propagator;

  Workspace(Task task, long seed) {
    this.task = task;
    Problem problem = task.problem();
    tolerance = task.options().get(Parameter.FEASIBILITY_TOLERANCE);
    incumbent = task.incumbent();
    deadline = task.deadline();
    rows = problem.rows();
    size = problem.size();
    integer = new boolean[size];
    root = new Domains(new double[size], new double[size], size);
    int[] found = new int[size];
    int count = 0;
    for (Variable variable : problem.variables()) {
      int j = variable.index();
      integer[j] = variable.isInteger();
      root.lower[j] = integer[j] ? Math.ceil(variable.lower()) : variable.lower();
      root.upper[j] = integer[j] ? Math.floor(variable.upper()) : variable.upper();
      if (integer[j]) {
        found[count++] = j;
      }
    }
    integers = Arrays.copyOf(found, count);
    int products = 0;
    int squares = 0;
    for (int k = 0; k < rows.left.length; k++) {
      if (!integer[rows.left[k]] && !integer[rows.right[k]]) {
        products++;
        squares += rows.left[k] == rows.right[k] ? 1 : 0;
      }
    }
    quadratic = rows.curveCount() == 0;
    curved = products > 0 || !quadratic;
    bilinear = curved && squares == 0 && quadratic;
    random = new SplittableRandom(seed);

    localSolver = new LocalSolver(rows, size, deadline);
    written =
        curved && task.options().get(Parameter.NLP) && task.user().isWhole()
            ? new WrittenDescent(
                this, seed, task.statistics().line(Statistic.Kind.HEURISTIC, "nlp"))
            : null;
  }

  Columns columns() {
    return task.problem().columns();
  }

  /** A search by QPs may never need it, and a dense objective makes it costly. */
  Propagator propagator() {
    if (propagator == null) {
      propagator = new Propagator(task.problem());
    }
    return propagator;
  }

  void charge(long amount) {
    work += amount;
  }

  long work() {
    return work
        + (propagator == null ? 0 : propagator.work())
        + localSolver.work()
        + (written == null ? 0 : written.work());
  }

  /** Returns whether moves of single variables suffice, with no local solve to follow them. */
  boolean isCombinatorial() {
    return integers.length == size || rows.count == 0;
  }

  /** Notes the present incumbent, and returns one of those noted lately. */
  double[] earlierIncumbent(double[] best) {
    noteIncumbent(best);
    return incumbents.get(random.nextInt(Math.max(1, incumbents.size() - 1)));
  }

  void noteIncumbent(double[] best) {
    if (incumbents.isEmpty() || !Arrays.equals(best, incumbents.get(incumbents.size() - 1))) {
      incumbents.add(best);
    }
    if (incumbents.size() > KEPT_INCUMBENTS) {
      incumbents.remove(0);
    }
  }

  boolean hasIncumbent() {
    return incumbent.value() < Double.POSITIVE_INFINITY;
  }

  /** Offers a point if it looks feasible and better, and returns whether it was accepted. */
  boolean offer(double[] point, Statistics.Line line) {
    work += 2L * rows.size();
    double value = rows.objective(point);
    boolean isBetter =
        value + MIN_GAIN * Math.abs(value) < incumbent.value()
            && rows.violation(point) <= Math.max(tolerance, Tolerances.FEASIBILITY)
            && task.offer(point, line);
    Watch.step(rows.size());
    return isBetter;
  }

  /** Notes the value of a local minimum whose start owed nothing to the incumbent. */
  void witness(double value) {
    if (value < confirmed && !isSame(value, confirmed)) {
      confirmed = value;
      confirmations = 0;
    } else if (isSame(value, confirmed)) {
      confirmations++;
    }
  }

  /** Returns how often independent starts have led to the incumbent again. */
  int confirmations() {
    return isSame(incumbent.value(), confirmed) ? confirmations : 0;
  }

  private static boolean isSame(double value, double other) {
    return Math.abs(value - other)
        <= SAME_MINIMUM * Math.max(1, Math.min(Math.abs(value), Math.abs(other)));
  }

  /** Propagates a change of one variable's bounds, and returns false if no point is left. */
  boolean propagate(Domains box, int variable, double cutoff) {
    changed[0] = variable;
    return propagator().propagate(box.lower, box.upper, cutoff, changed, 1);
  }

  /** Returns the root's box with the integers fixed at the rounded values of a point. */
  Domains withIntegersOf(double[] point) {
    Domains box = root.copy();
    for (int j : integers) {
      box.fix(j, root.clamp(j, Math.rint(point[j])));
    }
    return box;
  }

  /** Completes a point's integers by a local solve, unless these integers have had one. */
  boolean completeOnce(double[] point, Statistics.Line line) {
    long hash = 0;
    for (int j : integers) {
      hash = (Long.rotateLeft(hash, 23) + (long) Math.rint(point[j]) + 1) * 0x9E3779B97F4A7C15L;
    }
    if (completed.size() == MAX_REMEMBERED) {
      completed.clear();
    }
    work += size;
    return completed.add(hash) && complete(point, line);
  }

  /** Rounds a point's integers, solves locally for the rest, and offers the result. */
  boolean complete(double[] point, Statistics.Line line) {
    return complete(point, line, COMPLETION_MU);
  }

  /** Rounds a point's integers and solves for the rest, from the given barrier weight. */
  boolean complete(double[] point, Statistics.Line line, double mu) {
    Domains box = withIntegersOf(point);
    double[] solution =
        integers.length == size
            ? box.lower
            : localSolver.solve(point, box.lower, box.upper, mu, incumbent.value());
    return solution != null && offer(solution, line);
  }

  /** Returns a first barrier weight. Large ones lead most starts to the same few minima. */
  double drawBarrierWeight() {
    return Math.pow(10, -1.5 - 2 * random.nextDouble());
  }

  /** Returns a random value of a variable in a box, near a given one if the range is vast. */
  double sample(Domains box, int j, double near) {
    double centre = box.clamp(j, near);
    double reach = Math.max(1, Math.abs(centre));
    double least = box.lower[j];
    double most = box.upper[j];
    if (!(most - least <= SAMPLED_WIDTH * reach)) {
      reach *= Math.pow(100, random.nextDouble());
      least = Math.max(least, centre - reach);
      most = Math.min(most, centre + reach);
    }
    return least + random.nextDouble() * (most - least);
  }
}
