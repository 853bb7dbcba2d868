package io.quadcut.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/**
 * Reads the words and numbers of a certificate. Nothing is allocated for what a count merely
 * announces.
 */
final class Tokens {
  private static final int LONGEST_WORD = 2000;
  private static final int LARGEST_EXPONENT = 4000;

  /** A long holds every whole number of this many characters. */
  private static final int LONG_DIGITS = 18;

  /** A message quotes no more of a word. */
  private static final int QUOTED = 40;

  private final InputStream in;
  private final Meter meter;
  private final byte[] buffer = new byte[1 << 16];
  private final byte[] word = new byte[LONGEST_WORD];
  private int position;
  private int end;
  private long line = 1;

  Tokens(InputStream in, Meter meter) {
    this.in = in;
    this.meter = meter;
  }

  /** Returns the line of the last word. */
  long line() {
    return line;
  }

  boolean isAtEnd() throws IOException {
    boolean isComment = false;
    for (int next = peek(); next >= 0; next = peek()) {
      isComment = next == '#' || (isComment && next != '\n');
      if (!isComment && !isBlank(next)) {
        return false;
      }
      line += buffer[position++] == '\n' ? 1 : 0;
    }
    return true;
  }

  String word() throws IOException {
    if (isAtEnd()) {
      throw new Unreadable("the certificate is cut short");
    }
    int length = 0;
    for (int next = peek(); next >= 0 && next != '#' && !isBlank(next); next = peek()) {
      if (length == LONGEST_WORD) {
        throw new Unreadable("a word has more than " + LONGEST_WORD + " characters");
      }
      word[length++] = buffer[position++];
    }
    return new String(word, 0, length, StandardCharsets.ISO_8859_1);
  }

  void expect(String wanted, String otherwise) throws IOException {
    if (!word().equals(wanted)) {
      throw new Unreadable(otherwise);
    }
  }

  /** Reads a whole number between two limits. */
  int integer(int least, int most) throws IOException {
    return integer(word(), 0, least, most);
  }

  /** Returns the whole number that a word has from some place on. */
  static int integer(String text, int from, int least, int most) {
    requireWhole(text, from, text.length());
    long value =
        text.length() - from > LONG_DIGITS
            ? Long.MAX_VALUE
            : Long.parseLong(text, from, text.length(), 10);
    if (value < least || value > most) {
      throw new Unreadable(quote(text) + " is out of range");
    }
    return (int) value;
  }

  int count() throws IOException {
    return integer(0, Integer.MAX_VALUE);
  }

  /** Reads a whole number, MpE for M 2^E, a fraction or a decimal. */
  Rational number() throws IOException {
    return meter.count(number(word()));
  }

  /** Reads a number, inf or -inf. */
  Rational bound() throws IOException {
    String text = word();
    return text.equals("inf")
        ? Rational.INFINITY
        : text.equals("-inf") ? Rational.MINUS_INFINITY : meter.count(number(text));
  }

  static String quote(String text) {
    return "'" + (text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text) + "'";
  }

  private static Rational number(String text) {
    int p = text.indexOf('p');
    if (p >= 0) {
      return Rational.of(whole(text, 0, p), exponent(text, p));
    }
    int slash = text.indexOf('/');
    if (slash >= 0) {
      BigInteger below = whole(text, slash + 1, text.length());
      if (below.signum() <= 0) {
        throw new Unreadable(quote(text) + " has no positive denominator");
      }
      return Rational.of(whole(text, 0, slash), 0).over(Rational.of(below, 0));
    }
    int e = text.indexOf('e');
    int last = e < 0 ? text.length() : e;
    int point = text.indexOf('.');
    if (point < 0 && e < 0) {
      return Rational.of(whole(text, 0, last), 0);
    }
    int exponent = e < 0 ? 0 : exponent(text, e);
    requireWhole(text, 0, point < 0 ? last : point);
    if (point >= 0) {
      requireDigits(text, point + 1, last);
    }
    return Rational.of(new BigDecimal(text.substring(0, last)).scaleByPowerOfTen(exponent));
  }

  private static int exponent(String text, int letter) {
    return integer(text, letter + 1, -LARGEST_EXPONENT, LARGEST_EXPONENT);
  }

  private static BigInteger whole(String text, int from, int to) {
    requireWhole(text, from, to);
    return to - from <= LONG_DIGITS
        ? BigInteger.valueOf(Long.parseLong(text, from, to, 10))
        : new BigInteger(text.substring(from, to));
  }

  private static void requireWhole(String text, int from, int to) {
    requireDigits(text, from < to && text.charAt(from) == '-' ? from + 1 : from, to);
  }

  private static void requireDigits(String text, int from, int to) {
    boolean isDigits = from < to;
    for (int k = from; k < to; k++) {
      isDigits &= text.charAt(k) >= '0' && text.charAt(k) <= '9';
    }
    if (!isDigits) {
      throw new Unreadable(quote(text) + " is not a number of the format");
    }
  }

  private static boolean isBlank(int letter) {
    return letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t';
  }

  private int peek() throws IOException {
    if (position == end) {
      position = 0;
      end = Math.max(0, in.read(buffer));
    }
    return position < end ? buffer[position] & 0xff : -1;
  }
}
