package io.quadcut.internal.relax.sdp.admm;

/** Decides when a node has had enough rounds: when it is pruned, or plainly will not be soon. */
public final class TerminationCriterion {
  /** Rounds over which the bound's speed is measured. */
  private static final int WINDOW = 4;

  /** A node goes on if, at that speed, this many more rounds would prune it. */
  private static final double HORIZON = 12;

  /** The root gets longer, as all nodes inherit its rows. */
  private static final double ROOT_HORIZON = 15;

  /** The horizon is this much longer while the estimate says that the node can be pruned. */
  private static final double HOPE = 2;

  /** An estimate this many gaps above the cutoff calls for more rounds at any speed. */
  private static final double SURE = 1.5;

  /** The rounds that a node gets if its gap is the method's error, which no split removes. */
  private static final int POLISHING_ROUNDS = 50;

  /** A relative gap this wide, under an estimate above the cutoff, is such an error. */
  private static final double WIDE_GAP = 0.02;

  /** Ends a node on which the method converges too slowly for these rules. */
  private static final int ROUND_LIMIT = 200;

  private final double horizon;
  private final double inherited;
  private final double[] bounds = new double[WINDOW];
  private int rounds;

  /**
   * Takes the bound that the node has from its parent. Below that, its own is the method's error.
   */
  public TerminationCriterion(boolean root, double inherited) {
    this.inherited = inherited;
    horizon = root ? ROOT_HORIZON : HORIZON;
  }

  /** Returns, after each round, whether to do another. */
  public boolean goesOn(SdpRelaxation relaxation, double cutoff) {
    double bound = relaxation.bound();
    double earlier = bounds[rounds % WINDOW];
    bounds[rounds++ % WINDOW] = bound;
    if (bound >= cutoff || rounds >= ROUND_LIMIT) {
      return false;
    }
    if (rounds <= WINDOW) {
      return true;
    }
    double target = Double.isFinite(cutoff) ? cutoff : bound + Math.abs(bound) / 2;
    double surplus = relaxation.estimate() - target;
    double promise = (bound - earlier) / WINDOW * horizon * (surplus > 0 ? HOPE : 1);
    boolean unsettled =
        bound < inherited || (surplus > 0 && target - bound > WIDE_GAP * Math.abs(target));
    return promise > target - bound
        || surplus > SURE * (target - bound)
        || (rounds < POLISHING_ROUNDS && (unsettled || relaxation.isBeyondBranching(cutoff)));
  }
}
