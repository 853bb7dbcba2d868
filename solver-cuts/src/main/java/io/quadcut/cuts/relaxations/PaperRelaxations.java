package io.quadcut.cuts.relaxations;

import io.quadcut.catalog.RelaxationCatalog;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cuts.disjunctive.DisjunctiveCuts;
import io.quadcut.cuts.product.ConeProductCuts;
import io.quadcut.cuts.product.Rank2Cuts;
import io.quadcut.cuts.product.RltCuts;
import io.quadcut.cuts.projection.ProjectedPsdCuts;
import io.quadcut.cuts.relaxations.Reformulation.Squares;
import io.quadcut.cuts.spectral.MinorCuts;
import io.quadcut.cuts.spectral.PolarityCuts;
import io.quadcut.cuts.spectral.PsdCuts;
import io.quadcut.cuts.spectral.SecantCuts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The relaxations of Burer and Saxena's "The MILP Road to MIQCP".
 *
 * <p>RLT and PSD need X only on the blocks of the product graph: between two blocks X = xx'
 * satisfies both. Products of rows and secants reach across blocks, so they get all of X.
 */
public final class PaperRelaxations implements RelaxationCatalog {
  /** All of X on more variables makes the LP too slow for rounds of cuts. */
  private static final int LARGEST_MODEL = 60;

  /** Secants gain from directions across blocks, but each costs two solves of the larger LP. */
  private static final int LARGEST_SECANT_MODEL = 20;

  private static final int LARGEST_BLOCK = 150;

  /** Eigenvector cuts approach PSD slowly on a dense model. A second spent on its dual does not. */
  private static final long PROJECTION_BUDGET = 1_000_000_000;

  /** With more columns, one CGLP takes seconds. */
  private static final int LARGEST_CGLP = 600;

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
      case "rlt" -> Plan.of(problem.model(), Envelopes.RLT);
      case "rlt-psd" -> semidefinite(problem, 0, List.of());
      case "secant" -> semidefinite(problem, LARGEST_SECANT_MODEL, List.of(new SecantCuts()));
      case "disjunctive" ->
          semidefinite(problem, 0, List.of(new DisjunctiveCuts(false, LARGEST_CGLP)));
      case "disjunctive-no-psd" ->
          Plan.of(
              problem.model(),
              Envelopes.RLT,
              new RltCuts(0, LARGEST_BLOCK),
              new DisjunctiveCuts(false, LARGEST_CGLP));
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

  /**
   * PSD comes first, on the blocks. Then X grows to a model of the given size, and more cuts join.
   */
  private static Plan semidefinite(Problem problem, int largestModel, List<CutGenerator> more) {
    List<CutGenerator> psd =
        List.of(
            new RltCuts(0, LARGEST_BLOCK),
            new ProjectedPsdCuts(LARGEST_BLOCK, PROJECTION_BUDGET),
            new PsdCuts(),
            new MinorCuts());
    List<CutGenerator> all = new ArrayList<>(psd);
    all.set(0, new RltCuts(largestModel, LARGEST_BLOCK));
    all.addAll(more);
    return new Plan(
        problem.model(), Envelopes.HULL, more.isEmpty() ? List.of(psd) : List.of(psd, all));
  }

  /**
   * Whatever solves LPs of its own is quick while X is sparse and slow once it is full. So the
   * stages are the other generators, then all, and both again on the full X.
   */
  private static Plan all(Problem problem) {
    List<CutGenerator> quick = new ArrayList<>();
    List<CutGenerator> slow = new ArrayList<>();
    List<CutGenerator> sparse = new ArrayList<>();
    List<CutGenerator> full = new ArrayList<>();
    for (CutGenerator generator : problem.generators()) {
      if (generator instanceof RltCuts) {
        sparse.add(new RltCuts(0, LARGEST_BLOCK));
        full.add(new RltCuts(LARGEST_MODEL, LARGEST_BLOCK));
      } else if (generator instanceof ProjectedPsdCuts) {
        quick.add(new ProjectedPsdCuts(LARGEST_BLOCK, PROJECTION_BUDGET));
      } else if (generator instanceof DisjunctiveCuts) {
        slow.add(new DisjunctiveCuts(true, LARGEST_CGLP));
      } else if (generator instanceof SecantCuts || generator instanceof PolarityCuts) {
        slow.add(generator);
      } else {
        quick.add(generator);
      }
    }
    sparse.addAll(quick);
    full.addAll(quick);
    return new Plan(
        problem.model(),
        Envelopes.TIGHTENED,
        List.of(sparse, join(sparse, slow), full, join(full, slow)));
  }

  private static List<CutGenerator> join(List<CutGenerator> first, List<CutGenerator> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
