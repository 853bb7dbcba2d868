package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Implication;
import io.quadcut.cut.Literal;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * If x &le; u, and each of some binaries z that exclude each other forces x &le; b(z), then x &le;
 * u - sum of (u - b(z)) z. Likewise for lower bounds and complements.
 */
public final class ImpliedBoundCuts implements LpCutGenerator {
  /** A violation below this share of the largest u - b is not worth a row. */
  private static final double LEAST_VIOLATION = 1e-3;

  /** A step u - b below this share of the largest adds only a tiny coefficient. */
  private static final double LEAST_STEP = 1e-5;

  /** The implications of each bound: at 2 j for the lower one of variable j, then the upper. */
  private final Map<Integer, List<Implication>> groups = new TreeMap<>();

  private boolean isPrepared;

  /** Creates the generator. */
  public ImpliedBoundCuts() {}

  @Override
  public String name() {
    return "implied-bound";
  }

  @Override
  public String description() {
    return "bounds that binaries force on another variable";
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (!isPrepared) {
      isPrepared = true;
      for (Implication implied : node.implications()) {
        if (!implied.variable().isBinary()) {
          int bound = 2 * implied.variable().index() + (implied.sign() > 0 ? 1 : 0);
          List<Implication> group = groups.getOrDefault(bound, new ArrayList<>());
          group.add(implied);
          groups.put(bound, group);
        }
      }
    }
    for (List<Implication> group : groups.values()) {
      separate(node, group, cuts);
      cuts.charge(30L * group.size());
    }
  }

  private static void separate(Relaxation node, List<Implication> group, CutSink cuts) {
    Variable x = group.get(0).variable();
    double sign = group.get(0).sign();
    double u = sign > 0 ? node.globalBounds(x).upper() : -node.globalBounds(x).lower();
    double[] gain = new double[group.size()];
    double largest = 0;
    for (int k = 0; k < gain.length; k++) {
      largest = Math.max(largest, u - group.get(k).limit());
    }
    for (int k = 0; k < gain.length; k++) {
      double step = u - group.get(k).limit();
      gain[k] =
          step > LEAST_STEP * largest
              ? step * Math.max(0, group.get(k).literal().valueAt(node))
              : -1;
    }
    List<Implication> chosen = new ArrayList<>();
    double activity = sign * node.value(x);
    for (int best = best(gain); best >= 0; best = best(gain)) {
      activity += gain[best];
      chosen.add(group.get(best));
      Literal literal = group.get(best).literal();
      for (int k = 0; k < gain.length; k++) {
        Literal other = group.get(k).literal();
        gain[k] =
            other.equals(literal.negate()) || node.cliques().excludes(literal, other)
                ? gain[k]
                : -1;
      }
    }
    if (!chosen.isEmpty() && activity - u > LEAST_VIOLATION * largest) {
      Sum sum = new Sum().add(sign, x);
      for (Implication implied : chosen) {
        sum.add(u - implied.limit(), implied.literal().indicator());
      }
      cuts.addGlobal(sum.build().atMost(u));
    }
  }

  /** Returns the position of the largest gain, or -1 if all are negative. */
  private static int best(double[] gain) {
    int best = -1;
    for (int k = 0; k < gain.length; k++) {
      best = gain[k] >= 0 && (best < 0 || gain[k] > gain[best]) ? k : best;
    }
    return best;
  }
}
