package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;

import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigInteger;

/** Equations in integers with large whole coefficients and sides. A miss is at least 1. */
final class ExactSums {
  private ExactSums() {}

  static Instance draw(Draw draw) {
    return draw.chance(0.5) ? subsetSum(draw) : wideRanges(draw);
  }

  /** A few small integers must add up to a large amount. The oracle enumerates. */
  private static Instance subsetSum(Draw draw) {
    Model.Builder builder = Model.builder("subset-sum");
    boolean binary = draw.chance(0.6);
    boolean nearEqual = draw.chance(0.5);
    int n = binary ? draw.whole(4, 8) : draw.whole(2, 4);
    double size = draw.powerOfTen(4, 11);
    double side = draw.chance(0.25) ? draw.nonzero(2) : 0;
    Sum sum = new Sum();
    Sum cost = new Sum();
    for (int j = 0; j < n; j++) {
      Variable x = builder.integer("x" + j, 0, binary ? 1 : 3);
      double amount =
          nearEqual
              ? size * draw.whole(1, 3) + draw.whole(-3, 3)
              : Math.rint(size * draw.real(1, 9));
      sum.add(amount, x);
      cost.add(draw.nonzero(9), x);
      side += amount * draw.whole(0, (int) x.upper());
    }
    builder.require("sum", sum.build().equalTo(side)).optimize(draw.sense(), cost.build());
    return new Candidates(builder.build()).offerWholePoints().best();
  }

  /**
   * a x - b y + c z = side, with x and y in wide ranges and z in a short one. For each z the
   * solutions are evenly spaced on a line, so a linear cost is best at the first or the last.
   */
  private static Instance wideRanges(Draw draw) {
    int most = (int) draw.powerOfTen(3, 6);
    int least = draw.chance(0.5) ? 0 : -most;
    int size = (int) draw.powerOfTen(2, 5);
    long factor = (long) draw.oneOf(1, 1, 2, 3, 7);
    long a = factor * draw.whole(size, 9 * size);
    long b = factor * draw.whole(size, 9 * size);
    long c = factor * draw.whole(1, 9 * size);
    int few = (int) draw.oneOf(0, 1, 5);
    long side = a * draw.whole(least, most) - b * draw.whole(least, most) + c * draw.whole(0, few);
    side += draw.chance(0.2) ? 1 : 0;

    Model.Builder builder = Model.builder("wide-sum");
    Variable x = builder.integer("x", least, most);
    Variable y = builder.integer("y", least, most);
    Variable z = builder.integer("z", 0, few);
    builder.require("sum", x.times(a).minus(y.times(b)).plus(z.times(c)).equalTo(side));
    LinearForm cost = x.times(draw.nonzero(9)).plus(y.times(draw.nonzero(9)));
    builder.optimize(draw.sense(), cost.plus(z.times(draw.nonzero(9))));

    Candidates candidates = new Candidates(builder.build());
    long divisor = BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue();
    long step = b / divisor;
    long inverse = BigInteger.valueOf(a / divisor).modInverse(BigInteger.valueOf(step)).longValue();
    for (int k = 0; k <= few; k++) {
      long rest = side - c * k;
      if (rest % divisor == 0) {
        long residue = Math.floorMod(rest / divisor, step) * inverse;
        long from = Math.max(least, -Math.floorDiv(-(rest + b * least), a));
        long to = Math.min(most, Math.floorDiv(rest + b * most, a));
        long first = from + Math.floorMod(residue - from, step);
        long last = to - Math.floorMod(to - residue, step);
        for (long end : new long[] {first, last}) {
          candidates.offer(exact(new double[] {end, (a * end - rest) / b, k}));
        }
      }
    }
    return candidates.best();
  }
}
