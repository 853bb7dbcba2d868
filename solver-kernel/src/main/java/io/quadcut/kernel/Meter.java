package io.quadcut.kernel;

import org.jspecify.annotations.Nullable;

/** Counts the work of a check, in units of about one operation on two short numbers. */
public final class Meter {
  /** The work between two calls of what looks. */
  public static final int PERIOD = 5_000;

  private static final int MOST_BITS = 400_000;
  private static final int MOST_ODD_BITS = 20_000;

  /** A number of fewer bits costs one unit. */
  private static final int SHORT = 512;

  private final long limit;
  private final Runnable look;
  private @Nullable Series series;
  private long spent;
  private long nextLook = PERIOD;

  /** Makes a meter with a limit. */
  Meter(long limit) {
    this(limit, () -> {});
  }

  /** Makes one without, that now and then calls something which may end the work by throwing. */
  public Meter(Runnable look) {
    this(Long.MAX_VALUE, look);
  }

  private Meter(long limit, Runnable look) {
    this.limit = limit;
    this.look = look;
  }

  /** Returns the series whose work it counts. */
  Series series() {
    if (series == null) {
      series = new Series(this);
    }
    return series;
  }

  /** Refuses at once what is sure to pass the limit. */
  void foresee(long units) {
    if (units > limit - spent) {
      throw new Unreadable(
          "the check needs more than "
              + limit
              + " units of work, the limit for a file of this size");
    }
  }

  void charge(long units) {
    foresee(units);
    spent += units;
    if (spent >= nextLook) {
      nextLook = spent + PERIOD;
      look.run();
    }
  }

  /** Charges for the operation that has made a number, and returns the number. */
  Rational count(Rational result) {
    long bits = (long) result.bits() + result.places();
    if (bits < SHORT) {
      charge(1);
    } else if (bits > MOST_BITS || result.oddBits() > MOST_ODD_BITS) {
      throw new Unreadable(
          "a number passes the limit of "
              + MOST_BITS
              + " bits, or of "
              + MOST_ODD_BITS
              + " in its denominator");
    } else {
      long length = bits / SHORT;
      long odd = result.oddBits() / (SHORT / 4);
      charge(length + length * length / 16 + odd * odd);
    }
    return result;
  }
}
