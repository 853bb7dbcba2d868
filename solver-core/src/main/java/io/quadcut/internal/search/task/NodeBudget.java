package io.quadcut.internal.search.task;

import java.io.Serializable;
import java.time.Duration;

/**
 * How long a part is searched. The limits are looked at between nodes, and the root counts towards
 * the time only.
 *
 * @param savesMemory whether every plunge runs to its end, so that the part does not grow
 */
public record NodeBudget(long work, long nodes, Duration time, boolean savesMemory)
    implements Serializable {
  /** Those of a part that is only to be taken over, and not searched. */
  public static final NodeBudget NO_SEARCH = new NodeBudget(0, 0, Duration.ZERO, false);
}
