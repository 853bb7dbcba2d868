package io.quadcut.cuts.families;

import io.quadcut.model.Sense;
import java.util.SplittableRandom;

/** Seeded random numbers of the kinds that people type. */
public final class Draw {
  private final SplittableRandom random;

  public Draw(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Returns a whole number, with both ends included. */
  public int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** Returns a whole number from -most to most, other than 0. */
  public int nonzero(int most) {
    return sign() * whole(1, most);
  }

  public int sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Returns a number with all its digits, which ties with no other. */
  public double real(double least, double most) {
    return random.nextDouble(least, most);
  }

  /** Returns a number with two decimals. */
  public double decimal(double least, double most) {
    return Math.rint(100 * real(least, most)) / 100;
  }

  /** Returns the double nearest to a power of ten, with both exponents included. */
  public double powerOfTen(int least, int most) {
    return Double.parseDouble("1e" + whole(least, most));
  }

  public double oneOf(double... values) {
    return values[random.nextInt(values.length)];
  }

  public Sense sense() {
    return random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
  }
}
