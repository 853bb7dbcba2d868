package io.quadcut.model;

import java.util.List;

/**
 * Variables of which at most one (type 1), or at most two neighbours (type 2), are nonzero.
 *
 * @param name the name in the model
 * @param type 1 or 2
 * @param members the variables, in their order
 */
public record SpecialOrderedSet(String name, int type, List<Variable> members) {
  /** Checks the type and that no member is repeated. */
  public SpecialOrderedSet {
    members = List.copyOf(members);
    if (type != 1 && type != 2) {
      throw new IllegalArgumentException("the set " + name + " has type " + type + ", not 1 or 2");
    }
    if (members.stream().distinct().count() < members.size()) {
      throw new IllegalArgumentException("the set " + name + " lists a variable twice");
    }
  }

  /** Returns the largest magnitude outside the best choice of the members that may be nonzero. */
  public double violationAt(double[] point) {
    int size = members.size();
    double[] largestFrom = new double[size + type];
    for (int k = size - 1; k >= 0; k--) {
      largestFrom[k] = Math.max(largestFrom[k + 1], Math.abs(point[members.get(k).index()]));
    }
    double least = largestFrom[0];
    double largestBefore = 0;
    for (int k = 0; k < size; k++) {
      least = Math.min(least, Math.max(largestBefore, largestFrom[k + type]));
      largestBefore = Math.max(largestBefore, Math.abs(point[members.get(k).index()]));
    }
    return least;
  }
}
