package io.quadcut.spark;

import java.io.Serializable;
import java.util.UUID;

/**
 * The numbers by which a {@link SubtreeSolver} knows the nodes that it has handed back, should it
 * get them again.
 *
 * @param numbers one for each node of a part, in their order; 0 for a node from elsewhere
 */
record WarmStartKeys(UUID issuer, long[] numbers) implements Serializable {
  /** Those of nodes that no search knows. */
  public static final WarmStartKeys NONE = new WarmStartKeys(new UUID(0, 0), new long[0]);
}
