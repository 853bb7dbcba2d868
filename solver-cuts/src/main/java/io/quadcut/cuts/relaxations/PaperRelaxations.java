package io.quadcut.cuts.relaxations;

import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.RelaxationCatalog;
import io.quadcut.cuts.disjunctive.DisjunctiveCuts;
import io.quadcut.cuts.product.ConeProductCuts;
import io.quadcut.cuts.product.Rank2Cuts;
import io.quadcut.cuts.product.RltCuts;
import io.quadcut.cuts.projection.ProjectedPsdCuts;
import io.quadcut.cuts.relaxations.Reformulation.Squares;
import io.quadcut.cuts.spectral.MinorCuts;
import io.quadcut.cuts.spectral.PsdCuts;
import io.quadcut.cuts.spectral.SecantCuts;
import java.util.ArrayList;
import java.util.List;

/**
 * The relaxations of Burer and Saxena's "The MILP Road to MIQCP".
 *
 * <p>RLT and PSD need X only on the blocks of the product graph: between two blocks X = xx'
 * satisfies both. Products of rows reach across blocks, so they get all of X.
 */
public final class PaperRelaxations implements RelaxationCatalog {
  /** All of X on more variables makes the LP too slow for rounds of cuts. */
  private static final int LARGEST_MODEL = 60;

  private static final int LARGEST_BLOCK = 150;

  /** Eigenvector cuts approach PSD slowly on a dense model. A second spent on its dual does not. */
  private static final long PROJECTION_BUDGET = 1_000_000_000;

  /** Makes the catalog. */
  public PaperRelaxations() {}

  @Override
  public List<String> names() {
    return List.of(
        "rlt",
        "rlt-psd",
        "secant",
        "disjunctive",
        "disjunctive-no-psd",
        "rank2",
        "socp",
        "socp-btn",
        "eigen",
        "projected",
        "projected-btn",
        "all");
  }

  @Override
  public Plan plan(String name, Problem problem) {
    return switch (name) {
      case "rlt" -> new Plan(problem.model(), Envelopes.RLT, List.of());
      case "rlt-psd" -> semidefinite(problem, 0, List.of());
      case "secant" -> semidefinite(problem, 0, List.of(new SecantCuts()));
      case "disjunctive" -> semidefinite(problem, 0, List.of(new DisjunctiveCuts()));
      case "disjunctive-no-psd" ->
          new Plan(
              problem.model(),
              Envelopes.RLT,
              List.of(new RltCuts(0, LARGEST_BLOCK), new DisjunctiveCuts()));
      case "rank2" ->
          semidefinite(problem, LARGEST_MODEL, List.of(new Rank2Cuts(), new ConeProductCuts()));
      case "socp" -> CompactRelaxations.kimKojima(problem, Squares.TANGENTS);
      case "socp-btn" -> CompactRelaxations.kimKojima(problem, Squares.POLYHEDRON);
      case "eigen" -> CompactRelaxations.eigen(problem);
      case "projected" -> CompactRelaxations.projected(problem, Squares.TANGENTS);
      case "projected-btn" -> CompactRelaxations.projected(problem, Squares.POLYHEDRON);
      case "all" -> all(problem);
      default -> throw new IllegalArgumentException("no relaxation is named " + name);
    };
  }

  private static Plan semidefinite(Problem problem, int largestModel, List<CutGenerator> more) {
    List<CutGenerator> generators = new ArrayList<>();
    generators.add(new RltCuts(largestModel, LARGEST_BLOCK));
    generators.add(new ProjectedPsdCuts(LARGEST_BLOCK, PROJECTION_BUDGET));
    generators.add(new PsdCuts());
    generators.add(new MinorCuts());
    generators.addAll(more);
    return new Plan(problem.model(), Envelopes.HULL, generators);
  }

  private static Plan all(Problem problem) {
    List<CutGenerator> generators = new ArrayList<>();
    for (CutGenerator generator : problem.generators()) {
      if (generator instanceof RltCuts) {
        generators.add(new RltCuts(LARGEST_MODEL, LARGEST_BLOCK));
      } else if (generator instanceof ProjectedPsdCuts) {
        generators.add(new ProjectedPsdCuts(LARGEST_BLOCK, PROJECTION_BUDGET));
      } else {
        generators.add(generator);
      }
    }
    return new Plan(problem.model(), Envelopes.TIGHTENED, generators);
  }
}
