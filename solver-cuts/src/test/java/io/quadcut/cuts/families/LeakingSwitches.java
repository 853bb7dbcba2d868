package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Switches x <= leak + M z, where the cost q x^2 - g x makes even the leak worth having. For given
 * z the best x is min(g / 2q, leak + M z), and the oracle enumerates z.
 */
final class LeakingSwitches {
  private LeakingSwitches() {}

  static Instance draw(Draw draw) {
    int n = draw.whole(1, 4);
    double m = draw.powerOfTen(3, 10);
    double unit = draw.powerOfTen(-6, -1);
    boolean epigraph = draw.chance(0.6);
    Model.Builder builder = Model.builder("leaking-switches");
    Sum cost = new Sum();
    List<Switch> switches = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      double leak = unit * draw.whole(1, 9);
      double q = draw.decimal(0.3, 2) / (leak * leak);
      double g = draw.decimal(1, 7) / leak;
      Variable z = builder.binary("z" + j);
      Variable x = builder.continuous("x" + j, 0, draw.oneOf(POSITIVE_INFINITY, m, 100 * leak));
      builder.require("switch" + j, x.minus(z.times(m)).atMost(leak));
      cost.add(draw.decimal(0.5, 9), z).add(-g, x);
      if (epigraph) {
        Variable t = builder.continuous("t" + j, 0, POSITIVE_INFINITY);
        builder.require("cost" + j, x.squared().times(q).minus(t).atMost(0));
        cost.add(t);
      } else {
        cost.add(q, x, x);
      }
      switches.add(new Switch(z, leak, q, g));
    }
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        if (draw.chance(0.6)) {
          builder.require(
              "cover" + i + j, switches.get(i).z().plus(switches.get(j).z()).atLeast(1));
        }
      }
    }
    Candidates candidates = new Candidates(builder.minimize(cost.build()).build());
    for (int on = 0; on < 1 << n; on++) {
      List<BigFraction> point = new ArrayList<>();
      for (int j = 0; j < n; j++) {
        Switch next = switches.get(j);
        int z = on >> j & 1;
        BigFraction x =
            Exact.min(
                exact(next.g()).divide(exact(2 * next.q())), exact(next.leak()).add(exact(m * z)));
        point.addAll(List.of(exact(z), x));
        if (epigraph) {
          point.add(x.multiply(x).multiply(exact(next.q())));
        }
      }
      candidates.offer(point.toArray(BigFraction[]::new));
    }
    return candidates.best();
  }

  private record Switch(Variable z, double leak, double q, double g) {}
}
