package io.quadcut.internal.relax.sdp.admm;

import java.util.List;

/**
 * The multipliers of a relaxation. The objective is a constant, plus their rows, plus u'Su, plus
 * terms that the box bounds, where u has the free lifted variables scaled to [-1, 1] and ends in 1.
 *
 * @param variables the variables of u
 * @param cliques the literals of each clique: 2 (i + 1) for u_i and 0 for the constant, plus 1 if
 *     negated
 * @param weights the multiplier of each clique, which is positive
 * @param multipliers by constraint, positive for a lower side
 * @param face the constraints that are equations in u and have no multiplier
 * @param slack S, which is positive semidefinite where those equations hold, and there definite but
 *     for its last entry
 */
public record SdpDual(
    int[] variables,
    List<int[]> cliques,
    double[] weights,
    List<Secant> secants,
    double[] multipliers,
    List<Product> products,
    List<Integer> face,
    double[][] slack) {
  /** The row (x - below)(x - below - 1) &ge; 0 of an integer, with its multiplier. */
  public record Secant(int variable, int below, double weight) {}

  /**
   * The product of two sides, with its multiplier. Sides 2 j and 2 j + 1 are the lower and the
   * upper bound of variable j, and those of the constraints follow likewise.
   */
  public record Product(int first, int second, double weight) {}
}
