package io.quadcut.internal.proof;

import io.quadcut.numerics.Outward;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A second-order cone that the checker confirms from a multiple of a row: the squares of the sides
 * sum to at most (p + slack)(q + slack). The slack pays for the rounding of the forms.
 */
record ConeFact(double weight, int row, Factor p, Factor q, double slack, List<Enclosure> sides) {
  /**
   * Sides that are shorter by this share, and a row that counts a tenth of it less, leave positive
   * squares over. For a diagonal cone that needs neither slack nor bounds.
   */
  private static final double SHRINKAGE = 1e-12;

  /** A slack beyond this share of what p and q can reach is more than rounding. */
  private static final double LARGEST_SLACK = 1e-6;

  /** Returns the cone with the least slack that is near some exact forms, or null. */
  static @Nullable ConeFact of(ProofLog log, int row, Factor p, Factor q, List<Enclosure> sides) {
    Enclosure body = log.row(row);
    int largest = -1;
    for (int k = 0; k < body.size(); k++) {
      // The relaxation has put in fixed variables and the squares of two-valued ones.
      if (!log.ranges.isFixed(body.left[k])
          && !log.ranges.isFixed(body.right[k])
          && !(body.left[k] == body.right[k] && log.ranges.isTwoValued(body.left[k]))
          && (largest < 0 || Math.abs(body.value[k]) > Math.abs(body.value[largest]))) {
        largest = k;
      }
    }
    if (largest < 0) {
      return null;
    }
    double weight =
        excess(log, p, q, sides).build().coefficient(body.left[largest], body.right[largest])
            / body.value[largest];
    if (!Double.isFinite(weight) || (weight < 0 && !log.isEquation(row))) {
      return null;
    }
    ConeFact plain = fit(log, weight, row, p, q, sides);
    List<Enclosure> shorter =
        sides.stream().map(side -> side.beyond(1 - SHRINKAGE, 0).rounded(true)).toList();
    ConeFact shrunk = fit(log, weight * (1 - SHRINKAGE / 10), row, p, q, shorter);
    ConeFact best = plain.slack <= shrunk.slack ? plain : shrunk;
    double reach = 1 - log.least(-1, p.value(log)) - log.least(-1, q.value(log));
    return best.slack < LARGEST_SLACK * reach ? best : null;
  }

  private static ConeFact fit(
      ProofLog log, double weight, int row, Factor p, Factor q, List<Enclosure> sides) {
    double least = log.least(1, excess(log, p, q, sides).add(-weight, log.row(row)).build());
    double slack = least >= 0 ? 0 : Math.nextUp(Math.sqrt(-least));
    return new ConeFact(weight, row, p, q, slack, sides);
  }

  private static Enclosure.Builder excess(ProofLog log, Factor p, Factor q, List<Enclosure> sides) {
    Enclosure.Builder sum = new Enclosure.Builder().add(1, 0, p.value(log), q.value(log));
    sides.forEach(side -> sum.add(-1, 0, side, side));
    return sum;
  }

  /** Returns p or q with the slack. */
  Enclosure widened(Factor axis, ProofLog log) {
    return axis.value(log).beyond(1, -slack);
  }

  /** Returns an exact form that is at least that, if the axis is exact. */
  Enclosure widenedUp(Factor axis, ProofLog log) {
    Enclosure form = axis.value(log);
    return form.rounded(false).beyond(1, -Outward.sumUp(form.coefficient(0, 0), slack));
  }

  /** Returns the tangent p - 2 a'u + a'a q. */
  Item tangent(double[] slopes) {
    return new Item() {
      @Override
      public void addTo(Enclosure.Builder sum, double factor, ProofLog log) {
        Enclosure.Builder tangent = new Enclosure.Builder().add(1, widened(p, log));
        Enclosure axis = widened(q, log);
        for (int k = 0; k < slopes.length; k++) {
          tangent.add(-2 * slopes[k], sides.get(k));
          tangent.add(slopes[k], 0, Enclosure.line(0, 0, slopes[k]), axis);
        }
        sum.add(factor, tangent.build());
      }

      @Override
      public void write(ProofText text, double factor) {
        ConeFact.this.write(text.word("c").number(factor));
        for (double slope : slopes) {
          text.number(slope);
        }
      }
    };
  }

  ProofText write(ProofText text) {
    p.write(text.number(weight).integer(row));
    q.write(text);
    text.number(slack).integer(sides.size());
    sides.forEach(side -> text.polynomial(side, 1));
    return text;
  }
}
