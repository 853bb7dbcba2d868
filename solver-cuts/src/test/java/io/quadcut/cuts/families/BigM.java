package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;
import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/** Disjunctive schedules and fixed charges, switched by an M from 1e3 to 1e12. */
final class BigM {
  private BigM() {}

  static Instance draw(Draw draw) {
    double m = draw.powerOfTen(3, 12);
    if (m > 1e3 && draw.chance(0.3)) {
      m = draw.oneOf(m - 1, m / 2, m / 4 + 7);
    }
    return draw.chance(0.65) ? new Schedule(draw, m).solve() : fixedCharges(draw, m);
  }

  /**
   * Plants meet a demand, and x <= M z charges for each that runs. For given z it is optimal to
   * fill the cheapest first. Capacities are whole and the demand is not, so a shortfall is at least
   * 0.1.
   */
  private static Instance fixedCharges(Draw draw, double m) {
    int n = draw.whole(2, 5);
    Model.Builder builder = Model.builder("fixed-charges");
    double[] price = new double[n];
    double[] capacity = new double[n];
    Sum cost = new Sum();
    Sum supply = new Sum();
    Sum running = new Sum();
    boolean capacitated = draw.chance(0.6);
    for (int j = 0; j < n; j++) {
      price[j] = draw.decimal(0.5, 9);
      capacity[j] = capacitated ? draw.whole(10, 60) : POSITIVE_INFINITY;
      Variable x = builder.continuous("x" + j, 0, capacity[j]);
      Variable z = builder.binary("z" + j);
      builder.require("switch" + j, x.minus(z.times(m)).atMost(0));
      cost.add(price[j], x).add(draw.whole(5, 200), z);
      supply.add(x);
      running.add(z);
    }
    double demand = draw.whole(0, 20 * n) + draw.decimal(0.1, 0.9);
    builder.require(
        "demand",
        draw.chance(0.5) ? supply.build().atLeast(demand) : supply.build().equalTo(demand));
    if (draw.chance(0.5)) {
      builder.require("plants", running.build().atMost(draw.whole(1, n - 1)));
    }
    Candidates candidates = new Candidates(builder.minimize(cost.build()).build());
    List<Integer> byPrice =
        IntStream.range(0, n).boxed().sorted(Comparator.comparingDouble(j -> price[j])).toList();
    for (int open = 0; open < 1 << n; open++) {
      BigFraction[] point = new BigFraction[2 * n];
      BigFraction left = exact(demand);
      for (int j : byPrice) {
        int z = open >> j & 1;
        point[2 * j] = Exact.min(left, exact(Math.min(capacity[j], m * z)));
        point[2 * j + 1] = exact(z);
        left = left.subtract(point[2 * j]);
      }
      candidates.offer(point);
    }
    return candidates.best();
  }

  /**
   * Jobs on one machine, with the cost w s or w (s - due)^2 for a start s. An optimum consists of
   * blocks of jobs without a pause, each of which starts where its own convex cost is least, so the
   * oracle enumerates the sequences of blocks.
   */
  private static final class Schedule {
    private final int n;
    private final boolean whole;
    private final boolean quadratic;
    private final double[] length;
    private final double[] release;
    private final double[] weight;
    private final double[] due;
    private final double latest;
    private final Candidates candidates;

    Schedule(Draw draw, double m) {
      n = (int) draw.oneOf(2, 2, 2, 3, 3, 3, 4);
      whole = draw.chance(0.4);
      quadratic = draw.chance(0.4);
      boolean crowded = draw.chance(0.12);
      length = new double[n];
      release = new double[n];
      weight = new double[n];
      due = new double[n];
      for (int j = 0; j < n; j++) {
        double typed = whole || draw.chance(0.5) ? draw.whole(2, 12) : draw.decimal(2, 12);
        // The length that survives in the side M - length.
        length[j] = m - (m - typed);
        release[j] = crowded || draw.chance(0.6) ? 0 : draw.whole(1, 8);
        weight[j] = draw.whole(1, 6);
        due[j] = draw.whole(8, 30) / 2.0;
      }
      double total = Arrays.stream(length).sum();
      double lastStart = total - Arrays.stream(length).max().orElseThrow();
      latest =
          crowded
              ? Math.floor(lastStart) - 1
              : draw.oneOf(Math.ceil(total) + 8, 100, 1e6, POSITIVE_INFINITY, POSITIVE_INFINITY);
      candidates = new Candidates(model(m));
    }

    Instance solve() {
      extend(new BigFraction[n], List.of(), BigFraction.ZERO);
      return candidates.best();
    }

    private Model model(double m) {
      Model.Builder builder = Model.builder("schedule");
      Variable[] s = new Variable[n];
      Sum cost = new Sum();
      for (int j = 0; j < n; j++) {
        s[j] =
            whole
                ? builder.integer("s" + j, release[j], latest)
                : builder.continuous("s" + j, release[j], latest);
        cost.add(weight[j], quadratic ? s[j].minus(due[j]).squared() : s[j]);
      }
      for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
          LinearForm overlap = s[i].minus(s[j]).plus(builder.binary("z" + i + j).times(m));
          builder.require("before" + i + j, overlap.atMost(m - length[i]));
          builder.require("after" + i + j, overlap.negate().atMost(-length[j]));
        }
      }
      return builder.minimize(cost.build()).build();
    }

    /** Tries every way to go on from an open block. A job that is not placed has a null start. */
    private void extend(BigFraction[] starts, List<Integer> block, BigFraction free) {
      if (!block.isEmpty()) {
        for (BigFraction time : bestStarts(block)) {
          if (time.compareTo(free) >= 0) {
            BigFraction[] placed = starts.clone();
            BigFraction end = time;
            for (int j : block) {
              placed[j] = end;
              end = end.add(exact(length[j]));
            }
            extend(placed, List.of(), end);
          }
        }
      } else if (!Arrays.asList(starts).contains(null)) {
        offer(starts);
      }
      for (int j = 0; j < n; j++) {
        if (starts[j] == null && !block.contains(j)) {
          List<Integer> longer = new ArrayList<>(block);
          longer.add(j);
          extend(starts, longer, free);
        }
      }
    }

    private List<BigFraction> bestStarts(List<Integer> block) {
      BigFraction earliest = BigFraction.ZERO;
      BigFraction moment = BigFraction.ZERO;
      BigFraction mass = BigFraction.ZERO;
      BigFraction offset = BigFraction.ZERO;
      BigFraction lastOffset = offset;
      for (int j : block) {
        earliest = Exact.max(earliest, exact(release[j]).subtract(offset));
        moment = moment.add(exact(due[j]).subtract(offset).multiply(exact(weight[j])));
        mass = mass.add(exact(weight[j]));
        lastOffset = offset;
        offset = offset.add(exact(length[j]));
      }
      BigFraction time = quadratic ? Exact.max(earliest, moment.divide(mass)) : earliest;
      if (Double.isFinite(latest)) {
        time = Exact.min(time, exact(latest).subtract(lastOffset));
      }
      return whole && !Exact.isWhole(time)
          ? List.of(Exact.floor(time), Exact.floor(time).add(1))
          : List.of(time);
    }

    private void offer(BigFraction[] starts) {
      List<BigFraction> point = new ArrayList<>(List.of(starts));
      for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
          point.add(exact(starts[i].compareTo(starts[j]) < 0 ? 1 : 0));
        }
      }
      candidates.offer(point.toArray(BigFraction[]::new));
    }
  }
}
