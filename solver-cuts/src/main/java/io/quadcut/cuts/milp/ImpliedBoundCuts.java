package io.quadcut.cuts.milp;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.model.LinearForm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** If a binary z = 1 forces x &le; b, and x &le; u anyway, then x &le; u - (u - b) z. */
public final class ImpliedBoundCuts implements CutGenerator {
  /** A violation below this share of u - b is not worth a row. */
  private static final double LEAST_VIOLATION = 1e-3;

  private @Nullable List<Implication> implications;

  /** Creates the generator. */
  public ImpliedBoundCuts() {}

  @Override
  public String name() {
    return "implied-bound";
  }

  @Override
  public String description() {
    return "bounds that a binary forces on another variable";
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (implications == null) {
      implications = Implication.find(node);
    }
    for (Implication implied : implications) {
      double u = implied.globalLimit(node);
      double step = u - implied.limit();
      double activity =
          implied.sign() * node.value(implied.variable())
              + step * Implication.value(node, implied.literal());
      if (step > 0 && activity - u > LEAST_VIOLATION * step) {
        LinearForm z = Implication.indicator(node.model(), implied.literal());
        cuts.addGlobal(implied.variable().times(implied.sign()).plus(z.times(step)).atMost(u));
      }
    }
    cuts.charge(20L * implications.size());
  }
}
