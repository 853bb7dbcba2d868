package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;

/** A generator that reads the LP as {@link Equations}, and has nothing to do at a whole point. */
abstract class IntegerCutGenerator implements LpCutGenerator {
  /** One call stops after this many multiplications. */
  static final long MOST_WORK = 5_000_000;

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (Equations.isFractional(node)) {
      separate(node, new Equations(node), cuts);
    }
  }

  abstract void separate(Relaxation node, Equations system, CutSink cuts);
}
