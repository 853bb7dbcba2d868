package io.quadcut.internal.nlp;

import io.quadcut.model.AsWritten;
import io.quadcut.model.AsWritten.Root;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import io.quadcut.model.SemiContinuous;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Local solves of a model as it was written. The start of each decides all that is discrete: the
 * integers, the indicators' rows, and which semicontinuous variables and members of sets are zero.
 * One thread may use it.
 */
public final class WrittenSolver {
  /** So many points are drawn for one at which the functions have values. */
  private static final int DRAWS = 30;

  /** The barrier weight for a start that has merit: small enough to stay in its basin. */
  private static final double WARM_MU = 1e-2;

  /** What compiling costs for each node and variable. */
  private static final long COMPILING = 400;

  private final Model model;
  private final AsWritten written;
  private final StartingPoints starts;
  private final Predicate<double[]> taker;
  private final int[] integers;

  /** The binaries of the indicators, which no dive relaxes. */
  private final BitSet switches = new BitSet();

  private @Nullable Dive dive;
  private double diveCutoff;
  private long diveStep;
  private double[] lastLower = {};
  private double[] lastUpper = {};
  private @Nullable NlpSolver solver;
  private int attempts;
  private long work;

  /** Takes who is shown each point that results, and says whether it is feasible. */
  public WrittenSolver(Model model, long seed, Predicate<double[]> taker) {
    this.model = model;
    this.taker = taker;
    written = AsWritten.of(model);
    starts = new StartingPoints(model, seed);
    model.indicators().forEach(indicator -> switches.set(indicator.binary().index()));
    integers =
        model.declaredVariables().stream()
            .filter(Variable::isInteger)
            .mapToInt(Variable::index)
            .toArray();
  }

  /** Returns whether a model has nothing discrete, so that any start will do. */
  public static boolean isContinuous(Model model) {
    return model.semiContinuous().isEmpty()
        && model.specialOrderedSets().isEmpty()
        && model.declaredVariables().stream().noneMatch(Variable::isInteger);
  }

  /**
   * Solves from a start that has merit, and returns whether that gave a solution.
   *
   * @param cutoff the value to minimise from which on a minimum is of no interest
   */
  public boolean solve(double[] start, double cutoff, long workLimit) {
    double[] lower = new double[start.length];
    double[] upper = new double[start.length];
    setBox(start, 0, lower, upper);
    NlpSolver own = prepare(lower, upper);
    return own != null && own.solve(start, WARM_MU, cutoff, workLimit, taker);
  }

  /**
   * Solves from the next of a sequence of starts: the model's own, a central one, and then in turn
   * random ones and ones near the best solution, if there is any. Integers are settled by a dive,
   * which near a solution frees only some of them.
   */
  public boolean solveFromNext(double @Nullable [] best, double cutoff, long workLimit) {
    for (int draw = 0; draw < DRAWS; draw++) {
      int number = attempts++;
      double mu = number < 2 ? NlpSolver.ROBUST_MU : starts.barrierWeight();
      boolean isNear =
          best != null
              && number >= 2
              && (number % 3 == 2 || (integers.length > 0 && number % 3 == 1));
      double[] start =
          best != null && isNear
              ? starts.near(best)
              : number == 0 ? starts.given() : number == 1 ? starts.central() : starts.random();
      double[] lower = new double[start.length];
      double[] upper = new double[start.length];
      setBox(start, isNear ? starts.freedShare(integers.length) : 1, lower, upper);
      NlpSolver own = prepare(lower, upper);
      if (own == null || own.canStartAt(start, mu)) {
        return integers.length == 0
            ? own != null && own.solve(start, mu, cutoff, workLimit, taker)
            : dive(start, mu, lower, upper, cutoff, workLimit);
      }
    }
    return false;
  }

  /** Returns the work of all solves so far. */
  public long work() {
    return work + (solver == null ? 0 : solver.work());
  }

  private boolean dive(
      double[] start, double mu, double[] lower, double[] upper, double cutoff, long workLimit) {
    long end = work() + workLimit;
    double[] relaxed = relax(start, mu, lower, upper, cutoff, workLimit / 2);
    if (relaxed == null) {
      return false;
    }
    if (dive == null) {
      dive =
          new Dive(
              integers,
              (point, least, most) -> relax(point, WARM_MU, least, most, diveCutoff, diveStep),
              starts.random);
    }
    diveCutoff = cutoff;
    diveStep = workLimit / 4;
    return solve(dive.run(relaxed, lower, upper, () -> work() < end), cutoff, workLimit / 2);
  }

  /** Returns a feasible point of a box that beats a cutoff, with integrality ignored; or null. */
  private double @Nullable [] relax(
      double[] start, double mu, double[] lower, double[] upper, double cutoff, long workLimit) {
    List<double[]> found = new ArrayList<>();
    NlpSolver own = prepare(lower.clone(), upper.clone());
    return own != null
            && own.solve(start, mu, cutoff, workLimit, found::add)
            && own.lastValue() < cutoff
        ? found.get(0)
        : null;
  }

  /**
   * Writes the box in which a start has decided all that is discrete, but for a share of the
   * integers.
   */
  private void setBox(double[] start, double freedShare, double[] lower, double[] upper) {
    for (Variable x : model.declaredVariables()) {
      int j = x.index();
      lower[j] = x.isInteger() ? Math.ceil(x.lower()) : x.lower();
      upper[j] = x.isInteger() ? Math.floor(x.upper()) : x.upper();
      if (x.isInteger() && (switches.get(j) || starts.random.nextDouble() >= freedShare)) {
        lower[j] = Math.max(lower[j], Math.min(Math.rint(start[j]), upper[j]));
        upper[j] = lower[j];
      }
    }
    for (SemiContinuous semi : model.semiContinuous()) {
      int j = semi.variable().index();
      boolean isOn = semi.range().violation(start[j]) < Math.abs(start[j]);
      lower[j] = isOn ? Math.max(lower[j], semi.range().lower()) : 0;
      upper[j] = isOn ? Math.min(upper[j], semi.range().upper()) : 0;
    }
    for (SpecialOrderedSet set : model.specialOrderedSets()) {
      int first = heaviest(set, start);
      for (int k = 0; k < set.members().size(); k++) {
        if (k < first || k >= first + set.type()) {
          lower[set.members().get(k).index()] = 0;
          upper[set.members().get(k).index()] = 0;
        }
      }
    }
  }

  private @Nullable NlpSolver prepare(double[] lower, double[] upper) {
    work += 10L * lower.length;
    if (!Arrays.equals(lower, lastLower) || !Arrays.equals(upper, lastUpper)) {
      work = work() + COMPILING * (written.graph().size() + lower.length);
      solver = null;
      solver =
          NlpSolver.of(
              written.graph(),
              written.objective(),
              model.sense().sign(),
              rows(lower),
              lower,
              upper);
      lastLower = lower.clone();
      lastUpper = upper.clone();
    }
    return solver;
  }

  private List<Root> rows(double[] fixed) {
    List<Root> rows = new ArrayList<>(written.constraints());
    for (int r = 0; r < model.indicators().size(); r++) {
      Indicator indicator = model.indicators().get(r);
      if ((fixed[indicator.binary().index()] == 1) == indicator.value()) {
        rows.add(written.indicators().get(r));
      }
    }
    return rows;
  }

  /** Returns the first of the neighbours that are largest together. */
  private static int heaviest(SpecialOrderedSet set, double[] point) {
    int best = 0;
    double most = -1;
    for (int k = 0; k + set.type() <= set.members().size(); k++) {
      double weight =
          Math.abs(point[set.members().get(k).index()])
              + Math.abs(point[set.members().get(k + set.type() - 1).index()]);
      best = weight > most ? k : best;
      most = Math.max(most, weight);
    }
    return best;
  }
}
