package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import java.util.BitSet;
import java.util.List;

/** What the semidefinite relaxations of all nodes of one minimisation share. It is immutable. */
public final class SdpModel {
  /** The largest matrix that is built: about 100 MB, and tenths of a second for an iteration. */
  public static final int ORDER_LIMIT = 1000;

  private final Problem problem;
  private final Strength strength;
  private final boolean[] lifted;
  private final boolean[] multiplied;
  private final boolean[] concave;

  /** The lifted variables get the numbers from 1 on, by which rows are named across nodes. */
  private final int[] numbers;

  private final int[] variablesByNumber;
  private final List<int[]> cliques;
  private int liftedCount;

  /**
   * Analyses a model.
   *
   * @param dualReductions whether feasible points may be discarded as long as an optimum stays
   */
  public SdpModel(Problem problem, Strength strength, boolean dualReductions) {
    this.problem = problem;
    this.strength = strength;
    int count = problem.size();
    lifted = new boolean[count];
    concave = new boolean[count];
    numbers = new int[count];
    variablesByNumber = new int[count + 1];
    markProducts(problem.objective());
    for (Constraint row : problem.constraints()) {
      markProducts(row.body());
    }
    multiplied = lifted.clone();
    if (strength.exceedsRlt()) {
      liftCompanions(problem.constraints());
    }
    if (dualReductions && problem.functionRows().isEmpty()) {
      findConcave();
    }
    BitSet all = new BitSet();
    for (int j = 0; j < count; j++) {
      if (lifted[j]) {
        numbers[j] = ++liftedCount;
        variablesByNumber[liftedCount] = j;
        all.set(j);
      }
    }
    // Rows need the whole matrix: without the products of equations, the bound may be worthless.
    boolean maySplit = strength == Strength.FULL && problem.constraints().isEmpty();
    cliques = maySplit ? ChordalCover.of(problem.objective(), all) : List.of();
  }

  /** Returns the cliques of the chordal split, or none if the matrix stays whole. */
  List<int[]> cliques() {
    return cliques;
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the order of the matrix when no variable is fixed. */
  public int order() {
    return liftedCount + 1;
  }

  /** Returns whether a box has a relaxation: it bounds the lifted variables, which are few. */
  public boolean accepts(double[] lower, double[] upper) {
    for (int j = 0; j < lifted.length; j++) {
      if (lifted[j] && !Double.isFinite(upper[j] - lower[j])) {
        return false;
      }
    }
    return order() <= ORDER_LIMIT;
  }

  Strength strength() {
    return strength;
  }

  /** Returns whether a variable has a row and a column in the matrix. */
  public boolean isLifted(int variable) {
    return lifted[variable];
  }

  /** Returns whether a variable is in one of the model's own products. */
  boolean isMultiplied(int variable) {
    return multiplied[variable];
  }

  int number(int variable) {
    return numbers[variable];
  }

  int variable(int number) {
    return variablesByNumber[number];
  }

  /** Returns whether a variable need only be considered at the two ends of a range. */
  boolean isTwoValued(int variable, double lower, double upper) {
    boolean binary = problem.isInteger(variable) && upper - lower == 1 && lower == Math.rint(lower);
    return concave[variable] || (binary && strength.exceedsRlt());
  }

  private void markProducts(Expression expression) {
    for (int k = 0; k < expression.productCount(); k++) {
      lifted[expression.productLeft(k)] = true;
      lifted[expression.productRight(k)] = true;
    }
  }

  /**
   * Only a row within the matrix can be multiplied with others. So the bounded variables that share
   * a linear row with lifted ones are lifted too, unless they would be the majority.
   */
  private void liftCompanions(List<Constraint> rows) {
    boolean[] wider = lifted.clone();
    for (Constraint row : rows) {
      Expression body = row.body();
      boolean touches = false;
      boolean bounded = body.isLinear();
      for (int k = 0; k < body.linearCount(); k++) {
        int j = body.linearIndex(k);
        touches |= lifted[j];
        bounded &=
            lifted[j] || Double.isFinite(problem.variable(j).upper() - problem.variable(j).lower());
      }
      for (int k = 0; touches && bounded && k < body.linearCount(); k++) {
        wider[body.linearIndex(k)] = true;
      }
    }
    if (count(wider) <= 2 * count(lifted)) {
      System.arraycopy(wider, 0, lifted, 0, wider.length);
    }
  }

  private static int count(boolean[] flags) {
    int count = 0;
    for (boolean flag : flags) {
      count += flag ? 1 : 0;
    }
    return count;
  }

  /** In a variable of no row, a concave objective has a minimum at an end of any range. */
  private void findConcave() {
    for (int j = 0; j < concave.length; j++) {
      concave[j] = lifted[j] && !problem.isInteger(j);
    }
    Expression objective = problem.objective();
    for (int k = 0; k < objective.productCount(); k++) {
      int j = objective.productLeft(k);
      concave[j] &= j != objective.productRight(k) || objective.productCoefficient(k) < 0;
    }
    for (Constraint row : problem.constraints()) {
      Expression body = row.body();
      for (int k = 0; k < body.linearCount(); k++) {
        concave[body.linearIndex(k)] = false;
      }
      for (int k = 0; k < body.productCount(); k++) {
        concave[body.productLeft(k)] = false;
        concave[body.productRight(k)] = false;
      }
    }
  }
}
