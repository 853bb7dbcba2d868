package io.quadcut;

/**
 * A relaxation after one round of cuts. Both sums are zero where X = xx'. They are NaN if a limit
 * left no time for them.
 *
 * @param bound the bound in the model's own sense, which may be infinite
 * @param positiveEigenvalues the sum of the positive eigenvalues of X - xx'
 * @param negativeEigenvalues the sum of its negative eigenvalues
 */
public record Round(double bound, double positiveEigenvalues, double negativeEigenvalues) {}
