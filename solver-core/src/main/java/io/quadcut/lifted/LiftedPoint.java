package io.quadcut.lifted;

import io.quadcut.cut.Relaxation;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The point and the box of a node by variable index. It is valid as long as the node is. */
public final class LiftedPoint {
  /** A range below this share of its ends' size is lost in the LP's tolerances. */
  private static final double FIXED = 1e-7;

  /** The eigenvectors of a larger clique take too long, and their cuts are too dense. */
  private static final int LARGEST_CLIQUE = 128;

  private final Relaxation node;
  private final List<Variable> variables;
  private final double[] values;
  private final double[] lower;
  private final double[] upper;

  /** Reads a node. */
  public LiftedPoint(Relaxation node) {
    this.node = node;
    variables = node.model().variables();
    values = new double[variables.size()];
    lower = new double[values.length];
    upper = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      Interval bounds = node.bounds(variables.get(i));
      values[i] = node.value(variables.get(i));
      lower[i] = bounds.lower();
      upper[i] = bounds.upper();
    }
  }

  /** Returns the number of variables. */
  public int size() {
    return values.length;
  }

  /** Returns the variable of an index. */
  public Variable variable(int i) {
    return variables.get(i);
  }

  /** Returns a variable's value at the point. */
  public double value(int i) {
    return values[i];
  }

  /** Returns a variable's lower bound at the node. */
  public double lower(int i) {
    return lower[i];
  }

  /** Returns a variable's upper bound at the node. */
  public double upper(int i) {
    return upper[i];
  }

  /** Returns whether a variable has no room to move. */
  public boolean isFixed(int i) {
    return upper[i] - lower[i] <= FIXED * Math.max(1, Math.abs(values[i]));
  }

  /** Returns the positive unit in which to measure a variable: its range, if that is of use. */
  public double scale(int i) {
    double width = upper[i] - lower[i];
    return Double.isFinite(width) && !isFixed(i) ? width : Math.max(1, Math.abs(values[i]));
  }

  /** Returns a variable's distance from the point, in units of its scale. */
  public LinearForm offset(int i) {
    return variables.get(i).minus(values[i]).times(1 / scale(i));
  }

  /** Returns whether the LP has a column for a product. */
  public boolean isLifted(int i, int j) {
    return node.isLifted(variables.get(i), variables.get(j));
  }

  /** Returns the variables whose product with variable i is lifted. */
  public List<Variable> partners(int i) {
    return node.partners(variables.get(i));
  }

  /** Returns the entry of X - xx', which is zero for a product that is not lifted. */
  public double residual(int i, int j) {
    return node.product(variables.get(i), variables.get(j)) - values[i] * values[j];
  }

  /** Returns the entry of X - xx' in units of both scales. */
  public double scaledResidual(int i, int j) {
    return residual(i, j) / (scale(i) * scale(j));
  }

  /**
   * Covers the free variables whose squares are lifted with sets on which all of X is lifted. Each
   * set is grown greedily from a variable that is in none yet, and is sorted.
   */
  public List<int[]> cliques() {
    List<int[]> cliques = new ArrayList<>();
    boolean[] covered = new boolean[size()];
    int[] members = new int[size()];
    for (int seed = 0; seed < size(); seed++) {
      if (covered[seed] || isFixed(seed) || !isLifted(seed, seed)) {
        continue;
      }
      members[0] = seed;
      int count = 1;
      for (Variable partner : partners(seed)) {
        int j = partner.index();
        boolean joins = count < LARGEST_CLIQUE && j != seed && !isFixed(j) && isLifted(j, j);
        for (int k = 1; joins && k < count; k++) {
          joins = isLifted(j, members[k]);
        }
        if (joins) {
          members[count++] = j;
          covered[j] = true;
        }
      }
      Arrays.sort(members, 0, count);
      cliques.add(Arrays.copyOf(members, count));
    }
    return cliques;
  }
}
