package io.quadcut.numerics;

/**
 * A sum of products in twice the precision, with a bound on what even that has lost. So its ends
 * enclose the exact sum, and are equal to it if it is a double and nothing was lost. An infinite
 * term makes it infinite. It allocates nothing.
 */
public final class AccurateSum {
  private double high;
  private double low;
  private double lost;

  /** Starts again at zero. */
  public AccurateSum clear() {
    high = 0;
    low = 0;
    lost = 0;
    return this;
  }

  /** Adds a number. */
  public AccurateSum add(double term) {
    double sum = high + term;
    addLow(Exact.sumError(high, term, sum));
    high = sum;
    return this;
  }

  /** Adds a b. Zero times infinity is zero. */
  public AccurateSum add(double a, double b) {
    if (a != 0 && b != 0) {
      double product = a * b;
      add(product);
      addLow(Math.fma(a, b, -product));
    }
    return this;
  }

  /** Adds a b c, likewise. */
  public AccurateSum add(double a, double b, double c) {
    if (a != 0 && b != 0) {
      double product = a * b;
      add(product, c);
      if (Double.isFinite(product)) {
        double rest = Math.fma(a, b, -product);
        double term = rest * c;
        addLow(term);
        lost += Math.abs(Math.fma(rest, c, -term));
      }
    }
    return this;
  }

  /** Returns the nearest double. */
  public double value() {
    return Double.isFinite(high) ? high + low : high;
  }

  /** Returns what {@link #value} lacks of the sum, but for the {@link #error}. */
  public double remainder() {
    return Double.isFinite(high) ? Exact.sumError(high, low, high + low) : 0;
  }

  /** Returns a bound on what even the value and the remainder have lost. */
  public double error() {
    return 2 * lost;
  }

  /** Returns a number that the sum is at least. */
  public double lower() {
    return lowerPlus(0);
  }

  /** Returns a number that the sum is at most. */
  public double upper() {
    return Double.isFinite(high)
        ? Outward.sumUp(high, Outward.sumUp(low, 2 * lost))
        : Double.isNaN(high) ? Double.POSITIVE_INFINITY : high;
  }

  /** Returns a number that the sum plus a term is at least, however much the two cancel. */
  public double lowerPlus(double term) {
    double sum = high + term;
    if (!Double.isFinite(sum)) {
      return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }
    double rest = Outward.sumDown(Exact.sumError(high, term, sum), low);
    return Outward.sumDown(sum, Outward.sumDown(rest, -2 * lost));
  }

  private void addLow(double term) {
    if (term != 0) {
      double sum = low + term;
      lost += Math.abs(Exact.sumError(low, term, sum));
      low = sum;
    }
  }
}
