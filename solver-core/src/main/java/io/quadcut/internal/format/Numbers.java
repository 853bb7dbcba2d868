package io.quadcut.internal.format;

import io.quadcut.internal.expression.Literals;
import java.util.Locale;

/** Reads and writes numbers in the one spelling that model files have, whatever the locale. */
public final class Numbers {
  /** In LP and MPS files, a bound or side of this magnitude or more means infinity. */
  private static final double INFINITY = 1e20;

  /** A long holds every whole number of this many digits. */
  private static final int LONG_DIGITS = 18;

  /** Below this a whole number is written without an exponent. */
  private static final double PLAIN_WHOLE = 1e15;

  private static final double DIGITS_PER_BIT = Math.log10(2);

  /** Far above the relative error of the correction in {@link #divide}. */
  private static final double DOUBT = 1e-9;

  /** The powers of ten that are exact as doubles. */
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18, 1e19, 1e20, 1e21, 1e22
  };

  private Numbers() {}

  /** Returns the number, perhaps infinite, that a piece of text spells, or NaN if it is none. */
  public static double parse(String text, int from, int to) {
    boolean negative = from < to && text.charAt(from) == '-';
    int start = negative || (from < to && text.charAt(from) == '+') ? from + 1 : from;
    long mantissa = 0;
    int digits = 0;
    int significant = 0;
    int point = -1;
    int at = start;
    for (; at < to; at++) {
      char c = text.charAt(at);
      if (isDigit(c)) {
        mantissa = 10 * mantissa + (c - '0');
        digits++;
        significant += significant > 0 || c != '0' ? 1 : 0;
      } else if (c == '.' && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    double magnitude = Double.NaN;
    if (digits == 0) {
      magnitude = isInfinity(text.substring(start, to)) ? Double.POSITIVE_INFINITY : Double.NaN;
    } else if (at == to || isExponent(text, at, to)) {
      if (significant <= LONG_DIGITS && to - at <= "e-99".length()) {
        int exponent = at == to ? 0 : Integer.parseInt(text, at + 1, to, 10);
        magnitude = divide(mantissa, (point < 0 ? 0 : digits - point) - exponent);
      }
      if (Double.isNaN(magnitude)) {
        magnitude =
            Double.parseDouble(text.substring(start, to).replace('D', 'e').replace('d', 'e'));
      }
    }
    Literals.noteDecimal(magnitude, text, start, to);
    return negative ? 0 - magnitude : magnitude;
  }

  /** Returns whether a word is inf or infinity, in any case. */
  public static boolean isInfinity(String word) {
    return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
  }

  /** Returns a bound or side of an LP or MPS file, with a huge one made infinite. */
  public static double side(double value) {
    return Math.abs(value) >= INFINITY ? value * Double.POSITIVE_INFINITY : value;
  }

  /** Says why a word is not a number. */
  public static String complaint(String word) {
    String quoted = FormatException.quote(word);
    if (word.toLowerCase(Locale.ROOT).matches("[+-]?nan")) {
      return "NaN is not allowed as a number";
    }
    return word.matches("[+-]?[0-9.]*,[0-9].*")
        ? quoted + " has a comma; write numbers with a decimal point and no thousands separator"
        : "expected a number, found " + quoted;
  }

  /** Returns a short spelling that reads back as the same number. */
  public static String format(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < PLAIN_WHOLE;
    return whole ? Long.toString((long) value) : Double.toString(value).replace('E', 'e');
  }

  /**
   * Appends a spelling that reads back as the same number, of up to 18 digits. The JDK's shortest
   * spelling would take half the time of writing a checkpoint.
   */
  public static void appendQuickly(StringBuilder text, double value) {
    // This power of ten gives the number 17 or 18 digits before its point, which tell any two
    // doubles apart.
    int power = LONG_DIGITS - 2 - (int) Math.floor(Math.getExponent(value) * DIGITS_PER_BIT);
    if (value == Math.rint(value) && Math.abs(value) < PLAIN_WHOLE) {
      text.append((long) value);
    } else if (power >= 0 && power < POWERS_OF_TEN.length) {
      double high = value * POWERS_OF_TEN[power];
      text.append((long) high + Math.round(Math.fma(value, POWERS_OF_TEN[power], -high)))
          .append("e-")
          .append(power);
    } else if (Double.isInfinite(value)) {
      text.append(value > 0 ? "inf" : "-inf");
    } else {
      text.append(value);
    }
  }

  /** Spells a bound or side for an LP or MPS file, with infinity as all their readers know it. */
  public static String formatSide(double value) {
    return Double.isFinite(value) ? format(value) : value > 0 ? "1e30" : "-1e30";
  }

  /** Returns whether a character is one of 0 to 9; the digits of other scripts are not. */
  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /**
   * Returns mantissa / 10^power correctly rounded, or NaN where that takes more care. The JDK's
   * parser would take half the time of loading a file whose numbers have 17 digits.
   */
  private static double divide(long mantissa, int power) {
    if (power < 0 || power >= POWERS_OF_TEN.length) {
      return Double.NaN;
    }
    double divisor = POWERS_OF_TEN[power];
    double high = (double) mantissa;
    long low = mantissa - (long) high;
    double quotient = high / divisor;
    if (low == 0) {
      return quotient;
    }
    // The remainder of a rounded division is exact, so the true value is quotient + correction.
    double correction = (Math.fma(-quotient, divisor, high) + (double) low) / divisor;
    double rounded = quotient + correction * (1 + DOUBT);
    return rounded == quotient + correction * (1 - DOUBT) ? rounded : Double.NaN;
  }

  /** Accepts Fortran's D as well as E. */
  private static boolean isExponent(String text, int from, int to) {
    int at = from + 1;
    if (at < to && (text.charAt(at) == '+' || text.charAt(at) == '-')) {
      at++;
    }
    int firstDigit = at;
    while (at < to && isDigit(text.charAt(at))) {
      at++;
    }
    return "eEdD".indexOf(text.charAt(from)) >= 0 && at == to && at > firstDigit;
  }
}
