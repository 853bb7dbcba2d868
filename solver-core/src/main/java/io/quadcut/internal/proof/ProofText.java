package io.quadcut.internal.proof;

import io.quadcut.kernel.Rational;
import io.quadcut.numerics.Exact;
import io.quadcut.stop.Watch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Writes the words of a certificate. */
final class ProofText {
  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  ProofText(Writer out) {
    this.out = out;
  }

  ProofText word(String word) {
    line.append(word).append(' ');
    return this;
  }

  ProofText integer(long value) {
    line.append(value).append(' ');
    return this;
  }

  /** Writes a double exactly: as M, as MpE for M 2^E, or as an infinity. */
  ProofText number(double value) {
    if (Double.isInfinite(value)) {
      return word(value > 0 ? "inf" : "-inf");
    }
    if (Exact.isWhole(value)) {
      return integer((long) value);
    }
    int exponent = Math.getExponent(value) - 52;
    long mantissa = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(mantissa);
    line.append(mantissa >> zeros).append('p');
    return integer(exponent + zeros);
  }

  ProofText number(Rational value) {
    Watch.step(1);
    return word(value.toString());
  }

  /** Writes whole lines. */
  void lines(String lines) {
    line.append(lines);
    end();
  }

  /** Writes an exact polynomial with one variable for each term, or for degree 2 with two. */
  ProofText polynomial(Enclosure p, int degree) {
    integer(p.size());
    for (int k = 0; k < p.size(); k++) {
      Watch.step(1);
      number(p.value[k]);
      if (degree == 2) {
        integer(p.left[k]);
      }
      integer(p.right[k]);
    }
    return this;
  }

  /** Ends a step. */
  void end() {
    line.setCharAt(line.length() - 1, '\n');
    try {
      out.append(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    line.setLength(0);
  }
}
