package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Columns;
import io.quadcut.internal.run.Statistics;
import io.quadcut.numerics.Tolerances;
import java.util.function.LongSupplier;

/**
 * Fixes most of the model, and hands the rest to a short branch-and-bound. The share of integers
 * left free grows while such searches finish, and shrinks while they do not.
 */
final class NeighbourhoodSearch implements Heuristic {
  /** With more free, a search would only repeat the main one. */
  private static final double MAX_FREE_SHARE = 0.8;

  private static final double FIRST_FREE_SHARE = 0.2;
  private static final double MIN_FREE_SHARE = 0.03;

  /** The factor by which one search changes the free share. */
  private static final double ADAPTATION = 1.3;

  /** A relaxed value this near to the incumbent's speaks for it. */
  private static final double DISAGREEMENT = 0.1;

  private final Workspace space;
  private final SubSolver solver;
  private final Kind kind;
  private final LongSupplier workLimit;
  private double freeShare = FIRST_FREE_SHARE;
  private int calls;

  /** What is left free. */
  enum Kind {
    /**
     * The integers in which the relaxation differs from the incumbent (RINS), or, while there is
     * none, from its own rounding (RENS).
     */
    DISAGREEING("rins"),
    /** Integers that are near one another in the rows. */
    CONNECTED("mutation"),
    /** Those, and the ones that the incumbent has above their lower bounds, to rewire a network. */
    SUPPORT("rewiring"),
    /** All integers that share a row with one of a few variables, as those of two objects do. */
    STARS("stars"),
    /** The integers in which the last incumbents differ, and their neighbours. */
    CROSSOVER("crossover"),
    /** All integers and one side of the continuous products, which leaves a MILP (Undercover). */
    UNCOVERED("undercover");

    /** Its name in the statistics. */
    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  NeighbourhoodSearch(Workspace space, SubSolver solver, Kind kind, LongSupplier workLimit) {
    this.space = space;
    this.solver = solver;
    this.kind = kind;
    this.workLimit = workLimit;
  }

  @Override
  public void run(double[] point, Domains node, Statistics.Line line) {
    double[] best = space.incumbent.point();
    Domains box = space.root.copy();
    if (best != null) {
      space.noteIncumbent(best);
    }
    if (kind == Kind.UNCOVERED) {
      Cover cover = calls % 2 == 0 ? Cover.draw(space) : Cover.draw(space).opposite();
      boolean atBest = calls++ % 4 >= 2;
      if (!cover.fixNear(best != null && atBest ? best : point, box)) {
        return;
      }
    } else if (best != null) {
      fixAt(best, freeAround(point, best), box);
    } else if (kind == Kind.DISAGREEING) {
      for (int j : space.integers) {
        box.lower[j] = box.clamp(j, Math.floor(point[j] + Tolerances.INTEGRALITY));
        box.upper[j] = box.clamp(j, Math.ceil(point[j] - Tolerances.INTEGRALITY));
      }
    } else {
      return;
    }
    double value = space.incumbent.value();
    boolean exhausted =
        !space.propagator().propagate(box.lower, box.upper, space.incumbent.cutoff());
    if (!exhausted) {
      SubSolver.Outcome outcome =
          solver.solve(box.lower, box.upper, SubSolver.Goal.BETTER, workLimit.getAsLong(), line);
      space.charge(outcome.work());
      exhausted = outcome.exhausted();
    }
    best = space.incumbent.point();
    if (best != null && space.incumbent.value() < value) {
      space.complete(best, line);
    } else {
      freeShare *= exhausted ? ADAPTATION : 1 / ADAPTATION;
      freeShare = Math.max(MIN_FREE_SHARE, Math.min(MAX_FREE_SHARE, freeShare));
    }
  }

  private void fixAt(double[] best, boolean[] free, Domains box) {
    for (int j : space.integers) {
      if (!free[j]) {
        box.fix(j, box.clamp(j, best[j]));
      }
    }
  }

  /** Frees the integers that differ, and then their neighbours up to the free share. */
  private boolean[] disagreeing(double[] point, double[] best) {
    Region region = new Region();
    int first = space.random.nextInt(space.integers.length);
    for (int k = 0; k < space.integers.length; k++) {
      int j = space.integers[(first + k) % space.integers.length];
      if (Math.abs(point[j] - best[j]) > DISAGREEMENT) {
        region.add(j);
      }
    }
    return region.grow();
  }

  private boolean[] freeAround(double[] point, double[] best) {
    return switch (kind) {
      case DISAGREEING -> disagreeing(point, best);
      case CROSSOVER -> disagreeing(space.earlierIncumbent(best), best);
      case STARS -> new Region().growByStars();
      case SUPPORT -> withSupport(new Region().grow(), best);
      default -> new Region().grow();
    };
  }

  private boolean[] withSupport(boolean[] free, double[] best) {
    for (int j : space.integers) {
      free[j] |= best[j] > space.root.lower[j];
    }
    return free;
  }

  /** Returns whether it has a neighbourhood to offer now. */
  boolean isReady() {
    return space.hasIncumbent() || kind == Kind.DISAGREEING || kind == Kind.UNCOVERED;
  }

  /** A set of variables that grows along the rows until it holds the free share of integers. */
  private final class Region {
    private final boolean[] member = new boolean[space.size];
    private final int[] members = new int[space.size];
    private int size;
    private int missing = (int) Math.ceil(freeShare * space.integers.length);

    void add(int j) {
      if (!member[j] && missing > 0) {
        member[j] = true;
        members[size++] = j;
        missing -= space.integer[j] ? 1 : 0;
      }
    }

    /** Adds random neighbours of random members, and any integer when that leads nowhere. */
    boolean[] grow() {
      Columns columns = space.columns();
      for (int misses = 0; missing > 0; misses++) {
        int before = size;
        int j = size == 0 ? -1 : members[space.random.nextInt(size)];
        if (j < 0 || misses > 2 * size || columns.start[j] == columns.start[j + 1]) {
          add(space.integers[space.random.nextInt(space.integers.length)]);
        } else {
          add(neighbour(columns, j));
        }
        misses = size > before ? 0 : misses;
        space.charge(30);
      }
      return member;
    }

    /** Adds the rows of random continuous variables, or of any if there are none. */
    boolean[] growByStars() {
      Columns columns = space.columns();
      for (int tries = 0; missing > 0 && tries < space.size; tries++) {
        int centre = space.random.nextInt(space.size);
        if (space.integer[centre] && space.integers.length < space.size) {
          continue;
        }
        for (int e = columns.start[centre]; e < columns.start[centre + 1]; e++) {
          int row = columns.row[e];
          for (int k = columns.rowStart[row];
              k < columns.rowStart[row + 1] && row < space.rows.count;
              k++) {
            addWithChoices(columns, columns.variable[columns.byRow[k]]);
          }
        }
      }
      return grow();
    }

    /**
     * Adds an integer, and the others of its equations in integers, without which it cannot move.
     */
    private void addWithChoices(Columns columns, int j) {
      if (!space.integer[j] || member[j]) {
        return;
      }
      add(j);
      for (int e = columns.start[j]; e < columns.start[j + 1]; e++) {
        int row = columns.row[e];
        boolean isEquation = space.rows.lower[row] == space.rows.upper[row];
        for (int k = columns.rowStart[row]; k < columns.rowStart[row + 1] && isEquation; k++) {
          add(columns.variable[columns.byRow[k]]);
          space.charge(5);
        }
        space.charge(10);
      }
    }

    /** Returns a variable of one of j's constraints, or one that it multiplies in the objective. */
    private int neighbour(Columns columns, int j) {
      int entry = space.random.nextInt(columns.start[j], columns.start[j + 1]);
      int row = columns.row[entry];
      int from = columns.partnerStart[entry];
      int to = columns.partnerStart[entry + 1];
      if (row == space.rows.count) {
        return from == to ? j : columns.variable[columns.partner[space.random.nextInt(from, to)]];
      }
      int pick = space.random.nextInt(columns.rowStart[row], columns.rowStart[row + 1]);
      return columns.variable[columns.byRow[pick]];
    }
  }
}
