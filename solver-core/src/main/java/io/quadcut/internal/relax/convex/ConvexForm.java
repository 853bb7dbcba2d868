package io.quadcut.internal.relax.convex;

/**
 * A quadratic function as k + c'x + x'Dx + |Fx|^2, with D diagonal. Wherever the equations of its
 * residuals hold it is at most the function, and less by little more than rounding.
 *
 * @param variables the indices of x in the problem. F has a column for each of the first ones
 * @param residuals the variables that were replaced by what their equations make them
 */
public record ConvexForm(
    int[] variables,
    double constant,
    double[] linear,
    double[] diagonal,
    double[][] factor,
    int[] residuals) {
  /** Returns the number of F's columns. */
  public int coupled() {
    return factor.length == 0 ? 0 : factor[0].length;
  }
}
