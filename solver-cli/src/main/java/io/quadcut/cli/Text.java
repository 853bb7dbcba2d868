package io.quadcut.cli;

import io.quadcut.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;

/** Writes values for people, alike in every locale and without the start-up cost of Formatter. */
final class Text {
  /** Stands for a value that does not exist. */
  static final String NONE = "-";

  /** Enough to see a gap of 1e-6 and to hide rounding noise. */
  private static final int DIGITS = 9;

  /** Below this objective value the default absolute gap is wider than the relative one. */
  private static final double NEAR_ZERO = 1e-2;

  private static final double DEFAULT_GAP = 1e-4;

  private Text() {}

  static String number(OptionalDouble value) {
    return value.isPresent() ? number(value.getAsDouble()) : NONE;
  }

  static String number(double value) {
    return number(value, DIGITS);
  }

  /** Rounds to significant digits, with an exponent only for the very small and very large. */
  static String number(double value, int digits) {
    return number(value, new MathContext(digits));
  }

  /** Writes a limit that stays true: rounded up if it is an upper one, and otherwise down. */
  static String limit(double value, boolean isUpper) {
    return number(
        value, new MathContext(DIGITS, isUpper ? RoundingMode.CEILING : RoundingMode.FLOOR));
  }

  static String number(double value, MathContext rounding) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NONE : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(rounding).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < DIGITS
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Writes three digits, and 0% for rounding noise. */
  static String percent(OptionalDouble share) {
    return share.isPresent() ? number(Math.rint(1e11 * share.getAsDouble()) / 1e9, 3) + "%" : NONE;
  }

  /** Writes the gap in percent, or as a difference near zero, where a share means nothing. */
  static String gap(OptionalDouble share, OptionalDouble objective, OptionalDouble bound) {
    double distance = Math.abs(objective.orElse(Double.NaN) - bound.orElse(Double.NaN));
    boolean isNearZero = Math.abs(objective.orElse(1)) < NEAR_ZERO && distance < NEAR_ZERO;
    return (isNearZero && share.orElse(1) > DEFAULT_GAP) || (share.isEmpty() && distance > 0)
        ? number(distance, 2) + " abs"
        : percent(share);
  }

  static String seconds(Duration time, int decimals) {
    return BigDecimal.valueOf(time.toNanos(), 9)
        .setScale(decimals, RoundingMode.HALF_UP)
        .toPlainString();
  }

  /** Returns a constant as the output spells it, such as time_limit. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the word for how a solve has ended. */
  static String status(Result result) {
    return result.isLocal() ? "local" : word(result.status());
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String padLeft(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  static String padRight(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** Replaces control characters, so that a name in a file cannot steer the terminal. */
  static String printable(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (Character.isISOControl(letters[i])) {
        letters[i] = Character.isWhitespace(letters[i]) ? ' ' : '?';
      }
    }
    return new String(letters);
  }
}
