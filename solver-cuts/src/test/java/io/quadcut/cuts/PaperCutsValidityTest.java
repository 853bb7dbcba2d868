package io.quadcut.cuts;

import io.quadcut.cuts.disjunctive.DisjunctiveCuts;
import io.quadcut.cuts.lifted.Factors;
import io.quadcut.cuts.product.ConeProductCuts;
import io.quadcut.cuts.product.Rank2Cuts;
import io.quadcut.cuts.product.RltCuts;
import io.quadcut.cuts.projection.ProjectedPsdCuts;
import io.quadcut.cuts.projection.ProjectedRltCuts;
import io.quadcut.cuts.spectral.EigenCuts;
import io.quadcut.cuts.spectral.MinorCuts;
import io.quadcut.cuts.spectral.PolarityCuts;
import io.quadcut.cuts.spectral.PsdCuts;
import io.quadcut.cuts.spectral.SecantCuts;
import io.quadcut.model.Constraint;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** No generator cuts off a feasible point. */
class PaperCutsValidityTest {
  @Test
  void productsOfBounds() {
    Validity.check(RltCuts::new);
  }

  @Test
  void productsOfRows() {
    Validity.check(Rank2Cuts::new, GridModel::random, 200);
  }

  @Test
  void productsWithCones() {
    Validity.check(ConeProductCuts::new, GridModel::random, 120);
  }

  @Test
  void eigenvectorCuts() {
    Validity.check(PsdCuts::new);
  }

  @Test
  void tangentsAndSecantsOfEigenvectors() {
    Validity.check(EigenCuts::new);
  }

  @Test
  void minors() {
    Validity.check(MinorCuts::new);
  }

  @Test
  void secants() {
    Validity.check(SecantCuts::new);
  }

  @Test
  void polarityCuts() {
    Validity.check(PolarityCuts::new);
  }

  @Test
  void disjunctiveCuts() {
    Validity.check(DisjunctiveCuts::new);
  }

  @Test
  void projectedSemidefiniteCuts() {
    Validity.check(ProjectedPsdCuts::new);
  }

  /** The rows to project are products of the model's rows: valid, and mostly not lifted. */
  @Test
  void projectedLinearCuts() {
    Validity.check(
        () ->
            (node, cuts) -> {
              List<LinearForm> factors = Factors.ofRows(node.model());
              List<Constraint> rows = new ArrayList<>();
              for (LinearForm left : factors) {
                for (Variable right : node.model().variables()) {
                  rows.add(left.times(right.minus(right.lower())).atLeast(0));
                }
              }
              new ProjectedRltCuts(rows).separate(node, cuts);
            },
        GridModel::random,
        120);
  }
}
