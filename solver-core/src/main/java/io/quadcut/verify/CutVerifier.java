package io.quadcut.verify;

import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.cut.CutGenerator;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Looks for a feasible point that a generator cuts off.
 *
 * <p>It runs the generator alone in a short solve and records its cuts. Then it maximises each
 * cut's violation over the model, within the cut's scope, so it finds a fault in any corner and not
 * only one that loses the optimum. The same input gives the same verdict. Use small models, on
 * which those searches end with a proof.
 */
public final class CutVerifier {
  /** Deep enough for local bounds to differ from global ones in many ways. */
  private static final long NODE_LIMIT = 100;

  /** Keeps a verdict on a small model to a few seconds. */
  private static final int DEFAULT_SEARCHES = 100;

  private CutVerifier() {}

  /** Checks up to 100 of the cuts that a generator offers for a model. */
  public static Verdict verify(Model model, Supplier<? extends CutGenerator> maker) {
    return verify(model, maker, DEFAULT_SEARCHES);
  }

  /**
   * Checks up to the given number of cuts, spread evenly over those of the root and of the tree.
   *
   * @throws io.quadcut.PluginException if the generator throws or offers a cut with NaN
   */
  public static Verdict verify(Model model, Supplier<? extends CutGenerator> maker, int maxCuts) {
    if (maxCuts < 1) {
      throw new IllegalArgumentException("at least one cut must be checked, not " + maxCuts);
    }
    List<Claim> claims = new ArrayList<>();
    Solver.builder()
        .cuts(List.of())
        .sdp(SdpMode.OFF)
        .threads(1)
        .nodeLimit(NODE_LIMIT)
        .cutGenerator(() -> new WatchedGenerator(maker.get(), model, claims::add))
        .build()
        .solve(model);
    int searched = 0;
    int proved = 0;
    for (Claim claim : sample(claims, maxCuts)) {
      Claim.Outcome outcome = claim.test();
      searched++;
      if (outcome.counterexample().isPresent()) {
        return new Verdict(claims.size(), searched, proved, outcome.counterexample());
      }
      proved += outcome.proved() ? 1 : 0;
    }
    return new Verdict(claims.size(), searched, proved, Optional.empty());
  }

  /** Gives the root and the tree half each, since a mistaken scope shows only in the tree. */
  private static List<Claim> sample(List<Claim> claims, int count) {
    List<Claim> root = claims.stream().filter(claim -> claim.depth() == 0).toList();
    List<Claim> tree = claims.stream().filter(claim -> claim.depth() > 0).toList();
    List<Claim> sample = spread(root, count - Math.min(tree.size(), count / 2));
    sample.addAll(spread(tree, count - sample.size()));
    return sample;
  }

  private static List<Claim> spread(List<Claim> claims, int most) {
    int count = Math.min(most, claims.size());
    List<Claim> chosen = new ArrayList<>();
    for (long k = 0; k < count; k++) {
      chosen.add(claims.get((int) (k * claims.size() / count)));
    }
    return chosen;
  }
}
