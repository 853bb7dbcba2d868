package io.quadcut.cli;

import io.quadcut.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Keeps the progress of a solve for its plot, in bounded memory however long it runs. */
final class History implements Consumer<Progress> {
  /** About two for each pixel of the plot. */
  private static final int CAPACITY = 1000;

  private final List<Progress> states = new ArrayList<>();

  @Override
  public void accept(Progress progress) {
    if (states.size() == CAPACITY) {
      thin();
    }
    states.add(progress);
  }

  List<Progress> states() {
    return states;
  }

  /** Keeps the first state, and the last of each of CAPACITY / 2 equal stretches of time. */
  private void thin() {
    long stretch = 1 + states.get(CAPACITY - 1).time().toNanos() / (CAPACITY / 2);
    int kept = 1;
    for (int k = 1; k < CAPACITY; k++) {
      long slot = states.get(k).time().toNanos() / stretch;
      if (k == CAPACITY - 1 || states.get(k + 1).time().toNanos() / stretch > slot) {
        states.set(kept++, states.get(k));
      }
    }
    states.subList(kept, CAPACITY).clear();
  }
}
