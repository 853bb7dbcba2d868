package io.quadcut.internal.heuristic;

import io.quadcut.Statistic;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decides which heuristics one worker runs, and when. They earn a share of the search's work, which
 * shrinks while the incumbent stands, and the turn goes to the one that has spent least for its
 * successes. Arrays may be longer than the model, and are never changed.
 */
public final class Heuristics implements AutoCloseable {
  /** The share of the search's work while there is no incumbent. */
  private static final double SHARE_WITHOUT_INCUMBENT = 0.6;

  /** The share just after an improvement, and the share that is left long after. */
  private static final double FRESH_SHARE = 0.25;

  private static final double STALE_SHARE = 0.03;

  /** What a turn costs at least, so that a heuristic with nothing to do lets the others run. */
  private static final long TURN_WORK = 2_000;

  private final Workspace space;
  private final Statistics statistics;
  private final List<Player> players = new ArrayList<>();
  private final Rounding rounding;
  private final Alternation alternation;
  private final Box node;
  private double credit;
  private long searchWorkSeen;
  private long searchWorkAtImprovement;
  private double valueSeen = Double.POSITIVE_INFINITY;

  /** Prepares for a model that is a minimisation. */
  public Heuristics(
      Model model, Incumbent incumbent, Deadline deadline, Statistics statistics, long seed) {
    this.statistics = statistics;
    space = new Workspace(model, incumbent, deadline, seed);
    node = space.root.copy();
    rounding = new Rounding(space);
    alternation = new Alternation(space);
    boolean discrete = space.integers.length > 0;
    if (discrete) {
      add("rounding", rounding, 1);
    }
    if (space.integers.length < space.size) {
      add("local-solve", new LocalDive(space), 1);
    }
    if (discrete || space.rows.count == 0) {
      add("tabu", new IncumbentTabu(space), 1);
    }
    if (discrete) {
      add("jump", new JumpSearch(space), 1);
    }
    if (space.curved) {
      add("multistart", new Multistart(space), 1);
    }
    if (space.bilinear) {
      add("alternation", alternation, 1);
    }
  }

  /** Completes and repairs a user's start, which has NaN where a value is unknown. */
  public void start(double[] partialPoint, double[] lower, double[] upper) {
    long since = System.nanoTime();
    Statistics.Line line = line("start");
    Box box = new Box(lower, upper, space.size);
    double[] point = Arrays.copyOf(partialPoint, space.size);
    for (int j = 0; j < space.size; j++) {
      point[j] = box.clamp(j, point[j]);
    }
    space.offer(point, line);
    Box given = box.copy();
    for (int j : space.integers) {
      if (!Double.isNaN(partialPoint[j])) {
        given.fix(j, box.clamp(j, Math.rint(point[j])));
      }
    }
    new LocalDive(space).run(point, given, line);
    if (!space.hasIncumbent() && space.integers.length > 0) {
      rounding.run(point, box, line);
    }
    if (!space.hasIncumbent()) {
      new JumpSearch(space).run(point, box, line);
    }
    line.called(since);
  }

  /** Makes one cheap attempt without a relaxation. The bounds must hold in the whole tree. */
  public void beforeRoot(double[] lower, double[] upper) {
    space.root.set(lower, upper);
    double[] guess = new double[space.size];
    for (int j = 0; j < space.size; j++) {
      guess[j] = space.root.clamp(j, space.integer[j] ? 0 : lower[j] / 2 + upper[j] / 2);
    }
    if (!players.isEmpty()) {
      play(players.get(0), guess, space.root);
    }
  }

  /**
   * Runs what is due after a node's relaxation.
   *
   * @param searchWork the worker's work so far, without that of the heuristics
   */
  public void atNode(double[] point, double[] lower, double[] upper, int depth, long searchWork) {
    credit += share(searchWork) * (searchWork - searchWorkSeen);
    boolean first = searchWorkSeen == 0;
    searchWorkSeen = searchWork;
    if (players.isEmpty() || (credit <= 0 && !first)) {
      return;
    }
    node.set(lower, upper);
    if (first) {
      play(players.get(0), point, node);
    }
    for (int turn = 0; turn < players.size() && credit > 0 && !space.deadline.isOver(); turn++) {
      Player next = players.get(0);
      for (Player player : players) {
        next = player.debt() < next.debt() ? player : next;
      }
      credit -= play(next, point, node);
    }
  }

  /** Tries hard to make a solution of a point that is integral and nearly feasible. */
  public void repair(double[] point, double[] lower, double[] upper) {
    long since = System.nanoTime();
    Statistics.Line line = line("repair");
    Box box = space.withIntegersOf(point);
    double[] solution = space.localSolver.polish(point, box.lower, box.upper);
    if ((solution == null || !space.offer(solution, line)) && !space.complete(point, line)) {
      for (int j = 0; j < space.size; j++) {
        if (!space.integer[j]) {
          box.lower[j] = lower[j];
          box.upper[j] = upper[j];
        }
      }
      solution = space.localSolver.solve(point, box.lower, box.upper, space.incumbent.value());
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

  private double share(long searchWork) {
    double value = space.incumbent.value();
    if (value == Double.POSITIVE_INFINITY) {
      return SHARE_WITHOUT_INCUMBENT;
    }
    if (space.incumbent.cutoff() < valueSeen && value < valueSeen) {
      valueSeen = space.incumbent.cutoff();
      searchWorkAtImprovement = searchWork;
    }
    double freshness = (searchWorkAtImprovement + 1.0) / (searchWork + 1.0);
    return STALE_SHARE + (FRESH_SHARE - STALE_SHARE) * Math.sqrt(freshness);
  }

  /** Runs a heuristic, and returns its work. */
  private long play(Player player, double[] point, Box box) {
    long since = System.nanoTime();
    long before = space.work();
    double cutoff = space.incumbent.cutoff();
    player.heuristic.run(point, box, player.line);
    space.charge(TURN_WORK);
    long spent = space.work() - before;
    player.spent += spent;
    player.successes += space.incumbent.value() < cutoff ? 1 : 0;
    player.line.called(since);
    return spent;
  }

  private void add(String name, Heuristic heuristic, double weight) {
    players.add(new Player(heuristic, line(name), weight));
  }

  private Statistics.Line line(String name) {
    return statistics.line(Statistic.Kind.HEURISTIC, name);
  }

  /** A heuristic with its account. */
  private static final class Player {
    final Heuristic heuristic;
    final Statistics.Line line;
    final double weight;
    long spent;
    int successes;

    Player(Heuristic heuristic, Statistics.Line line, double weight) {
      this.heuristic = heuristic;
      this.line = line;
      this.weight = weight;
    }

    double debt() {
      return spent / (weight * (1 + successes));
    }
  }
}
