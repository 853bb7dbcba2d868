package io.quadcut.internal.heuristic;

import io.quadcut.Statistic;
import io.quadcut.internal.heuristic.Budget.Terms;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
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
  private static final int EXCURSION_PART = 20;

  /** An investment is paid in parts, so that the later ones follow the first successes. */
  private static final int INSTALMENTS = 6;

  /** So many parts in a row that bring no better incumbent end the investment. */
  private static final int IDLE_INSTALMENTS = 2;

  private final Workspace space;
  private final Statistics statistics;
  private final Budget budget;
  private final List<Player> players = new ArrayList<>();
  private final Alternation alternation;
  private final LpDive dive;
  private final Budget.@Nullable Account diveAccount;
  private final Domains node;
  private final double[] nodePoint;
  private final double[] rootPoint;
  private boolean seenNode;

  /** A heuristic, and whether it may run again at the same node, as one that draws lots may. */
  private record Player(Heuristic heuristic, Budget.Account account, boolean repeats) {}

  /**
   * Prepares for a model that is a minimisation.
   *
   * @param subSolver null to do without neighbourhood searches, as within one
   */
  public Heuristics(
      Model model,
      Incumbent incumbent,
      Deadline deadline,
      Statistics statistics,
      long seed,
      @Nullable SubSolver subSolver) {
    this.statistics = statistics;
    space = new Workspace(model, incumbent, deadline, seed);
    budget = new Budget(space);
    node = space.root.copy();
    nodePoint = new double[space.size];
    rootPoint = new double[space.size];
    alternation = new Alternation(space);
    dive = new LpDive(space);
    long solve = space.localSolver.typicalWork();
    addPlayers(solve);
    if (space.integers.length > 0 && subSolver != null) {
      addNeighbourhood("rins", subSolver, NeighbourhoodSearch.Kind.DISAGREEING);
      addNeighbourhood("mutation", subSolver, NeighbourhoodSearch.Kind.CONNECTED);
      if (space.bilinear) {
        addNeighbourhood("undercover", subSolver, NeighbourhoodSearch.Kind.UNCOVERED);
      }
    }
    diveAccount =
        space.integers.length > 0 ? budget.open(line("dive"), new Terms(2, 1, solve)) : null;
  }

  /** Completes and repairs a user's start, which has NaN where a value is unknown. */
  public void start(double[] partialPoint, double[] lower, double[] upper) {
    long since = System.nanoTime();
    Statistics.Line line = line("start");
    Domains box = new Domains(lower, upper, space.size);
    double[] point = Arrays.copyOf(partialPoint, space.size);
    for (int j = 0; j < space.size; j++) {
      point[j] = box.clamp(j, point[j]);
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
    if (!space.hasIncumbent()) {
      new JumpSearch(space).run(point, box, line);
    }
    line.called(since);
  }

  /** Tries the trivial points and one heuristic. The bounds must hold in the whole tree. */
  public void beforeRoot(double[] lower, double[] upper) {
    space.root.set(lower, upper);
    for (int j = 0; j < space.size; j++) {
      rootPoint[j] = space.root.clamp(j, space.integer[j] ? 0 : lower[j] / 2 + upper[j] / 2);
    }
    boolean started = space.hasIncumbent();
    offerTrivialPoints();
    if (!players.isEmpty() && !started) {
      play(players.get(0), rootPoint, space.root);
    }
  }

  /**
   * Runs what is due after a node's relaxation.
   *
   * @param searchWork the worker's work so far, without that of the heuristics
   */
  public void atNode(double[] point, double[] lower, double[] upper, int depth, long searchWork) {
    budget.follow(searchWork);
    node.set(lower, upper);
    System.arraycopy(point, 0, nodePoint, 0, space.size);
    if (depth == 0) {
      System.arraycopy(point, 0, rootPoint, 0, space.size);
      if (!seenNode && !players.isEmpty()) {
        play(players.get(0), nodePoint, node);
      }
    }
    seenNode = true;
    playDue();
  }

  /**
   * Dives from the last point given to {@link #atNode}, whose node has been split, if it is due.
   */
  public void afterSplit(NodeRelaxation relaxation, double[] lower, double[] upper) {
    if (diveAccount != null && diveAccount.isDue() && seenNode) {
      node.set(lower, upper);
      diveAccount.begin();
      dive.run(relaxation, nodePoint, node, excursionWork(), diveAccount.line);
      diveAccount.end();
    }
  }

  /** Spends up to the given work now, ahead of a costly step that a good incumbent shortens. */
  public void invest(long work) {
    node.set(space.root.lower, space.root.upper);
    System.arraycopy(rootPoint, 0, nodePoint, 0, space.size);
    for (int part = 0, idle = 0; part < INSTALMENTS && idle < IDLE_INSTALMENTS; part++) {
      double cutoff = space.incumbent.cutoff();
      budget.grant((double) work / INSTALMENTS);
      playDue();
      idle = space.incumbent.value() <= cutoff ? 0 : idle + 1;
    }
  }

  /** Makes one short attempt to turn a point of a node's box into a good solution. */
  public void descend(double[] point, double[] lower, double[] upper, String source) {
    long since = System.nanoTime();
    Statistics.Line line = line(source);
    node.set(lower, upper);
    if (!players.isEmpty()) {
      players.get(0).heuristic.run(point, node, line);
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
  private void addPlayers(long solveWork) {
    boolean discrete = space.integers.length > 0;
    boolean direct = discrete || space.rows.count == 0;
    if (direct) {
      add("rounding", new Rounding(space), new Terms(4, 0.5, 0), discrete);
      Terms terms = new Terms(0, space.isCombinatorial() ? 2 : 0.3, 0);
      add("annealing", new Annealing(space), terms, true);
    }
    if (discrete) {
      Terms terms = new Terms(space.isCombinatorial() ? 4 : 0.5, 0.5, solveWork / 10);
      add("jump", new JumpSearch(space), terms, true);
    }
    if (space.integers.length < space.size) {
      add("local solve", new LocalDive(space), new Terms(1, 1, direct ? 2 * solveWork : 0), false);
    }
    if (space.curved) {
      double weight = direct ? 0.5 : 3;
      add("multistart", new Multistart(space), new Terms(weight, weight, solveWork), true);
    }
    if (space.bilinear && space.rows.count > 0) {
      add("alternation", alternation, new Terms(0.5, 0.3, 2 * solveWork), false);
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

  private void playDue() {
    for (Player player : players) {
      for (boolean may = true; may && player.account.isDue(); may = player.repeats) {
        play(player, nodePoint, node);
      }
    }
  }

  private static void play(Player player, double[] point, Domains box) {
    player.account.begin();
    player.heuristic.run(point, box, player.account.line);
    player.account.end();
  }

  private void add(String name, Heuristic heuristic, Terms terms, boolean repeats) {
    players.add(new Player(heuristic, budget.open(line(name), terms), repeats));
  }

  private void addNeighbourhood(String name, SubSolver solver, NeighbourhoodSearch.Kind kind) {
    Heuristic search = new NeighbourhoodSearch(space, solver, kind, this::excursionWork);
    double seeking = kind == NeighbourhoodSearch.Kind.CONNECTED ? 0 : 2;
    add(name, search, new Terms(seeking, 2, MIN_EXCURSION_WORK / 2), true);
  }

  private long excursionWork() {
    long part = budget.searchWork() / EXCURSION_PART;
    return Math.max(MIN_EXCURSION_WORK, Math.min(MAX_EXCURSION_WORK, part));
  }

  private Statistics.Line line(String name) {
    return statistics.line(Statistic.Kind.HEURISTIC, name);
  }
}
