package io.quadcut.internal.primal;

import io.quadcut.internal.problem.Rows;
import io.quadcut.internal.run.Statistics;
import java.util.Arrays;

/**
 * Local solves from random starts, in turn with basin hopping: good local minima tend to lie near
 * one another, so most starts are the incumbent with a few variables drawn anew or exchanged.
 */
final class Multistart implements Heuristic {
  /** One start in so many owes nothing to the incumbent. */
  private static final int FRESH_PERIOD = 3;

  /** At most this share of the incumbent's variables is drawn anew. */
  private static final double MAX_SHARE = 0.3;

  private final Workspace space;
  private final LocalDive dive;

  /** The rows that keep two points apart: their products are those of squared differences. */
  private final int[] distances;

  private int calls;

  Multistart(Workspace space) {
    this.space = space;
    dive = new LocalDive(space);
    int[] found = new int[space.rows.count];
    int count = 0;
    for (int row = 0; row < found.length; row++) {
      if (isDistance(space.rows, row)) {
        found[count++] = row;
      }
    }
    distances = Arrays.copyOf(found, count);
  }

  @Override
  public void run(double[] point, Domains node, Statistics.Line line) {
    double[] start = calls++ % FRESH_PERIOD == 0 ? null : space.incumbent.point();
    if (start == null) {
      start = new double[space.size];
      for (int j = 0; j < space.size; j++) {
        start[j] = space.sample(space.root, j, point[j]);
      }
      dive.run(start, space.root, line);
      return;
    }
    if (distances.length > 0 && space.random.nextBoolean()) {
      do {
        exchange(distances[space.random.nextInt(distances.length)], start);
      } while (space.random.nextBoolean());
    } else {
      double share = Math.max(2.0 / space.size, MAX_SHARE * space.random.nextDouble());
      for (int j = 0; j < space.size; j++) {
        if (!space.integer[j] && space.random.nextDouble() < share) {
          start[j] = space.sample(space.root, j, start[j]);
        }
      }
    }
    space.complete(start, line, space.drawBarrierWeight());
  }

  /** Lets the two points of a distance change places. */
  private void exchange(int row, double[] point) {
    Rows rows = space.rows;
    for (int k = rows.productStart[row]; k < rows.productStart[row + 1]; k++) {
      double value = point[rows.left[k]];
      point[rows.left[k]] = point[rows.right[k]];
      point[rows.right[k]] = value;
    }
  }

  /** In a sum of terms w (x - y)^2, there are two squares for each product, and weights cancel. */
  private static boolean isDistance(Rows rows, int row) {
    int balance = 0;
    double sum = 0;
    for (int k = rows.productStart[row]; k < rows.productStart[row + 1]; k++) {
      balance += rows.left[k] == rows.right[k] ? 1 : -2;
      sum += rows.weight[k];
    }
    return rows.productStart[row] < rows.productStart[row + 1] && balance == 0 && sum == 0;
  }
}
