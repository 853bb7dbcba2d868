package io.quadcut.internal.search;

import io.quadcut.internal.heuristic.Heuristics;
import io.quadcut.internal.run.Box;
import io.quadcut.internal.tree.Context;
import java.util.List;

/** The order of things in a search: cheap means first, so that an easy model meets no others. */
public final class Strategy {
  /** The work that one thread does before others are started. Most small models end within it. */
  private static final long FIRST_TRY = 60_000_000;

  /**
   * The further work before a restart, whose methods cost about as much merely to load and warm.
   */
  private static final long SHORT_SEARCH = 280_000_000;

  /** The work of the heuristics before a restart, since its root is stronger with a good cutoff. */
  private static final long INVESTMENT = 120_000_000;

  private Strategy() {}

  /**
   * Searches until the gap is closed or a limit is reached. The outcome is in the context.
   *
   * @param starts the user's starting points, with NaN where a value is unknown
   */
  public static void run(Context context, List<double[]> starts) {
    try (Heuristics heuristics = heuristics(context, 0)) {
      Box box = Box.of(context.model());
      for (double[] start : starts) {
        heuristics.start(start, box.lower(), box.upper());
      }
      heuristics.beforeRoot(box.lower(), box.upper());
      if (context.deadline().isOver()) {
        return;
      }
      SdpChoice choice = new SdpChoice(context, heuristics);
      if (choice.searchesAlone()) {
        return;
      }
      try (LpSearch lp = new LpSearch(context, heuristics)) {
        if (!lp.advance(FIRST_TRY) && !lp.advanceTogether(SHORT_SEARCH)) {
          heuristics.invest(INVESTMENT);
          choice.finish(lp);
        }
      }
    }
  }

  /** Returns the heuristics of the thread with the given number. */
  static Heuristics heuristics(Context context, int thread) {
    return new Heuristics(
        context.model(),
        context.primal(),
        context.deadline(),
        context.statistics(),
        context.options().seed() + thread,
        new SubSearch(context));
  }
}
