package io.quadcut.internal.primal;

import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Statistic;
import io.quadcut.internal.primal.Budget.Terms;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs one worker's heuristics, each when its {@link Budget} allows. Arrays may be longer than the
 * model, and are never changed.
 */
public final class Heuristics implements AutoCloseable {
  /** A dive or a neighbourhood search may take a part of the search's work, within limits. */
  private static final long MIN_EXCURSION_WORK = 10_000_000;

  private static final long MAX_EXCURSION_WORK = 300_000_000;
  private static final int EXCURSION_PART = 60;

  /** A dive that is cut short seldom ends in a solution, so it may take this many times as much. */
  private static final int DIVE_LENGTH = 20;

  /** An unbounded variable that a relaxation puts this far out is on a ray, and makes no start. */
  private static final double FAR = 1e6;

  /** A work budget is spent in parts, so that the later ones follow the first successes. */
  private static final int INSTALMENTS = 6;

  /** So many parts in a row that bring no better incumbent end the spending. */
  private static final int IDLE_INSTALMENTS = 2;

  /** Before the root, the local solver gets up to so many starts to find a solution. */
  private static final int FIRST_STARTS = 2;

  /** From this size on, a start of it costs little beside the root. */
  private static final long LARGE = 1000;

  /** Its dive on integers takes at least so many local solves, which it must earn first. */
  private static final int DIVE_SOLVES = 10;

  /** It has its full weight from this share of nonlinear terms on, as a reciprocal. */
  private static final double CURVED_WEIGHT = 4;

  /** Spare time is used until so many calls in a row have seen no better incumbent. */
  private static final int IDLE_SPARE_CALLS = 500;

  private final Workspace space;
  private final Options options;
  private final double workScale;
  private final Statistics statistics;
  private final Budget budget;
  private final List<Entry> entries = new ArrayList<>();
  private final Alternation alternation;
  private final LpDive dive;
  private final Budget.@Nullable Account diveAccount;

  private final Domains node;
  private final double[] nodePoint;
  private final double[] rootPoint;
  private boolean seenNode;
  private int spareCalls;
  private double spareValue = Double.POSITIVE_INFINITY;

  /** A heuristic, and whether it may run again at the same node, as one that draws lots may. */
  private record Entry(Heuristic heuristic, Budget.Account account, boolean repeats) {}

  /**
   * Prepares for the problem of a task.
   *
   * @param subSolver null to do without neighbourhood searches, as within one
   */
  public Heuristics(Task task, long seed, @Nullable SubSolver subSolver) {
    statistics = task.statistics();
    options = task.options();
    workScale = WorkScale.of(task.problem());
    space = new Workspace(task, seed);
    budget = new Budget(space, options.get(Parameter.HEURISTIC_EFFORT));
    node = space.root.copy();
    nodePoint = new double[space.size];
    rootPoint = new double[space.size];
    for (int j = 0; j < space.size; j++) {
      rootPoint[j] =
          space.root.clamp(
              j, space.integer[j] ? 0 : space.root.lower[j] / 2 + space.root.upper[j] / 2);
    }
    alternation = new Alternation(space);
    dive = new LpDive(space);
    long solve = space.localSolver.typicalWork();
    boolean isOn = options.get(Parameter.HEURISTIC_EFFORT) > 0;
    if (isOn) {
      addEntries(solve);
    }
    if (isOn && space.integers.length > 0 && subSolver != null) {
      add(
          "zero objective",
          new ZeroObjective(space, subSolver, this::excursionWork),
          new Terms(2, 0, (long) (workScale * MIN_EXCURSION_WORK)),
          false);
      addNeighbourhoods(subSolver);
    }
    diveAccount =
        isOn && space.integers.length > 0 && options.get(Parameter.DIVING)
            ? budget.open(line("dive"), new Terms(6, 3, 0))
            : null;
  }

  /** Completes and repairs a user's start, which has NaN where a value is unknown. */
  public void start(double[] partialPoint) {
    long since = System.nanoTime();
    Statistics.Line line = line("start");
    complete(partialPoint, partialPoint, line);
    line.called(since);
  }

  /** Completes and repairs some given values, with the unknown ones taken from a guess. */
  public void complete(double[] partialPoint, double[] guess, Statistics.Line line) {
    Domains box = space.root.copy();
    double[] point = new double[space.size];
    for (int j = 0; j < space.size; j++) {
      point[j] = box.clamp(j, Double.isNaN(partialPoint[j]) ? guess[j] : partialPoint[j]);
    }
    space.offer(point, line);
    Domains given = box.copy();
    for (int j : space.integers) {
      if (!Double.isNaN(partialPoint[j])) {
        given.fix(j, box.clamp(j, Math.rint(point[j])));
      }
    }
    new LocalDive(space).run(point, given, line);
    if (!space.hasIncumbent() && space.integers.length > 0) {
      new Rounding(space).run(point, box, line);
    }
    if (!space.hasIncumbent() && space.quadratic) {
      new JumpSearch(space).run(point, box, line);
    }
  }

  /** Tries the trivial points, and one heuristic unless there is a solution already. */
  public void beforeRoot() {
    boolean started = space.hasIncumbent();
    if (options.get(Parameter.HEURISTIC_EFFORT) > 0) {
      offerTrivialPoints();
      descendIfLarge();
    }
    // The root's LP of a large model may take all the time there is.
    boolean isLarge = WorkScale.size(space.task.problem()) >= LARGE;
    WrittenDescent written = space.written;
    boolean isContinuous = written != null && written.isContinuous();
    int starts = 0;
    if (written != null
        && isContinuous
        && isLarge
        && WrittenDescent.hasFunctions(space.task.user())) {
      descendAsWritten();
      starts++;
    }
    if (!entries.isEmpty() && !started && (starts == 0 || !space.hasIncumbent())) {
      run(entries.get(0), rootPoint, space.root);
    }
    // A quadratic model with integers gets its first solution from the LP, unless that is huge.
    boolean mayDive = WrittenDescent.hasFunctions(space.task.user()) ? isLarge : workScale > 1;
    for (;
        starts < (isContinuous ? FIRST_STARTS : mayDive ? 1 : 0) && !space.hasIncumbent();
        starts++) {
      descendAsWritten();
    }
  }

  private void descendAsWritten() {
    for (Entry entry : entries) {
      if (entry.heuristic instanceof WrittenDescent) {
        run(entry, rootPoint, space.root);
      }
    }
  }

  /** Notes the bound of a node whose point is about to be given to {@link #atNode}. */
  public void noteBound(double bound) {
    budget.noteBound(bound);
  }

  /**
   * Runs what is due after a node's relaxation.
   *
   * @param searchWork the worker's work so far, without that of the heuristics
   */
  public void atNode(double[] point, double[] lower, double[] upper, int depth, long searchWork) {
    budget.follow(searchWork);
    node.set(lower, upper);
    for (int j = 0; j < space.size; j++) {
      boolean isFar = Math.abs(point[j]) >= FAR && Double.isInfinite(upper[j] - lower[j]);
      nodePoint[j] = isFar ? node.clamp(j, Math.signum(point[j])) : point[j];
    }
    if (depth == 0) {
      System.arraycopy(nodePoint, 0, rootPoint, 0, space.size);
      if (!seenNode && !entries.isEmpty()) {
        run(entries.get(0), nodePoint, node);
      }
    }
    seenNode = true;
    runDue();
  }

  /**
   * Dives from the last point given to {@link #atNode}, whose node has been split, if it is due.
   */
  public void afterSplit(NodeRelaxation relaxation, double[] lower, double[] upper) {
    if (diveAccount != null && diveAccount.isDue() && seenNode) {
      node.set(lower, upper);
      diveAccount.begin();
      dive.run(relaxation, nodePoint, node, DIVE_LENGTH * excursionWork(), diveAccount.line);
      diveAccount.end();
    }
  }

  /** Spends up to the given work now, ahead of a costly step that a good incumbent shortens. */
  public void spend(long work) {
    startFromRoot();
    for (int part = 0, idle = 0;
        part < INSTALMENTS && idle < IDLE_INSTALMENTS && !space.task.isGapClosed();
        part++) {
      double cutoff = space.incumbent.cutoff();
      budget.grant((double) work / INSTALMENTS);
      runDue();
      idle = space.incumbent.value() <= cutoff ? 0 : idle + 1;
    }
  }

  /**
   * Spends a little work that would otherwise be lost, and returns whether more of it may pay.
   *
   * @param guide the point of a root's relaxation, if there is one yet
   */
  public boolean useSpareTime(double @Nullable [] guide) {
    if (guide != null) {
      System.arraycopy(guide, 0, rootPoint, 0, space.size);
    }
    startFromRoot();
    budget.grant(workScale * MIN_EXCURSION_WORK);
    runDue();
    spareCalls = space.incumbent.value() < spareValue ? 0 : spareCalls + 1;
    spareValue = space.incumbent.value();
    return spareCalls < IDLE_SPARE_CALLS;
  }

  private void startFromRoot() {
    node.set(space.root.lower, space.root.upper);
    System.arraycopy(rootPoint, 0, nodePoint, 0, space.size);
  }

  /** Makes one short attempt to turn a point of a node's box into a good solution. */
  public void descend(double[] point, double[] lower, double[] upper, String source) {
    long since = System.nanoTime();
    Statistics.Line line = line(source);
    node.set(lower, upper);
    if (!entries.isEmpty()) {
      entries.get(0).heuristic.run(point, node, line);
    }
    line.called(since);
  }

  /** Tries hard to make a solution of a point that is integral and nearly feasible. */
  public void repair(double[] point, double[] lower, double[] upper) {
    long since = System.nanoTime();
    Statistics.Line line = line("repair");
    Domains box = space.withIntegersOf(point);
    double[] solution = space.localSolver.polish(point, box.lower, box.upper);
    if ((solution == null || !space.offer(solution, line)) && !space.complete(point, line)) {
      for (int j = 0; j < space.size; j++) {
        if (!space.integer[j]) {
          box.lower[j] = lower[j];
          box.upper[j] = upper[j];
        }
      }
      solution =
          space.localSolver.solve(
              point, box.lower, box.upper, Workspace.COMPLETION_MU, space.incumbent.value());
      if (solution != null) {
        space.offer(solution, line);
      }
    }
    line.called(since);
  }

  /** Returns the work of all calls so far. */
  public long work() {
    return space.work();
  }

  @Override
  public void close() {
    alternation.close();
  }

  /** Lists the heuristics that suit the model. The first is the one for a quick attempt. */
  private void addEntries(long solveWork) {
    boolean discrete = space.integers.length > 0;
    boolean direct = discrete || space.rows.count == 0;
    if (direct) {
      add("rounding", new Rounding(space), new Terms(4, 0.5, 0), discrete);
      Terms terms = new Terms(0, space.isCombinatorial() ? 2 : 0.3, 0);
      if (space.quadratic && options.get(Parameter.LOCAL_SEARCH)) {
        add("annealing", new Annealing(space), terms, true);
      }
    }
    if (discrete && space.quadratic && options.get(Parameter.LOCAL_SEARCH)) {
      Terms terms = new Terms(space.isCombinatorial() ? 4 : 0.5, 0.5, solveWork / 10);
      add("jump", new JumpSearch(space), terms, true);
    }
    if (space.integers.length < space.size) {
      add("local solve", new LocalDive(space), new Terms(1, 1, direct ? 2 * solveWork : 0), false);
    }
    if (space.curved && options.get(Parameter.MULTISTART)) {
      double weight = direct ? 0.5 : 3;
      add("multistart", new Multistart(space), new Terms(weight, weight, solveWork), true);
    }
    if (space.written != null) {
      // The rest of a model that is nearly a MILP is better served by the LP.
      double curved = (space.rows.left.length + 3.0 * space.rows.curveCount()) / space.rows.size();
      double weight =
          (WrittenDescent.hasFunctions(space.task.user()) ? 3 : 0.7)
              * (discrete ? Math.min(1, CURVED_WEIGHT * curved) : 1);
      long debt =
          discrete && !WrittenDescent.hasFunctions(space.task.user())
              ? DIVE_SOLVES * solveWork
              : solveWork;
      add("nlp", space.written, new Terms(2 * weight, weight, debt), true);
    }
    if (space.bilinear && space.rows.count > 0 && options.get(Parameter.ALTERNATION)) {
      add("alternation", alternation, new Terms(0.5, 0.3, 2 * solveWork), false);
    }
  }

  /** On a small model the local solver does better at no great cost. */
  private void descendIfLarge() {
    if (workScale > 1 && space.quadratic && options.get(Parameter.LOCAL_SEARCH)) {
      long since = System.nanoTime();
      Statistics.Line line = line("coordinate descent");
      CoordinateDescent.improve(space, line);
      line.called(since);
    }
  }

  /** Offers the point nearest to zero, the lower bounds and the upper bounds. */
  private void offerTrivialPoints() {
    long since = System.nanoTime();
    Statistics.Line line = line("trivial");
    for (double[] corner : List.of(new double[space.size], space.root.lower, space.root.upper)) {
      double[] point = new double[space.size];
      for (int j = 0; j < space.size; j++) {
        point[j] = space.root.clamp(j, corner[j]);
      }
      space.offer(point, line);
    }
    line.called(since);
  }

  private void runDue() {
    for (Entry entry : entries) {
      for (boolean may = true; may && entry.account.isDue(); may = entry.repeats) {
        run(entry, nodePoint, node);
      }
    }
  }

  private void run(Entry entry, double[] point, Domains box) {
    entry.account.begin();
    entry.heuristic.run(point, box, entry.account.line);
    entry.account.end();
    space.task.epochs().pace();
  }

  private void add(String name, Heuristic heuristic, Terms terms, boolean repeats) {
    entries.add(new Entry(heuristic, budget.open(line(name), terms), repeats));
  }

  private void addNeighbourhoods(SubSolver solver) {
    Bandit bandit = new Bandit(space, this::excursionWork);
    for (NeighbourhoodSearch.Kind kind : NeighbourhoodSearch.Kind.values()) {
      if (kind != NeighbourhoodSearch.Kind.UNCOVERED || space.bilinear) {
        bandit.add(
            new NeighbourhoodSearch(space, solver, kind, this::excursionWork), line(kind.label));
      }
    }
    double weight = space.bilinear ? 12 : 8;
    add("neighbourhoods", bandit, new Terms(weight - 2, weight, MIN_EXCURSION_WORK / 4), true);
  }

  private long excursionWork() {
    long part = budget.searchWork() / EXCURSION_PART;
    return (long)
        Math.max(
            workScale * MIN_EXCURSION_WORK,
            Math.min(workScale * MAX_EXCURSION_WORK, (double) part));
  }

  private Statistics.Line line(String name) {
    return statistics.line(Statistic.Kind.HEURISTIC, name);
  }
}
