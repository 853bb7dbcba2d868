package io.quadcut.internal.nlp;

/** Norms of vectors. An entry that is NaN makes them NaN. */
final class Norms {
  private Norms() {}

  static double largest(double[] vector) {
    double most = 0;
    for (double entry : vector) {
      double size = Math.abs(entry);
      most = size > most || Double.isNaN(size) ? size : most;
    }
    return most;
  }

  static double sum(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += Math.abs(entry);
    }
    return sum;
  }
}
