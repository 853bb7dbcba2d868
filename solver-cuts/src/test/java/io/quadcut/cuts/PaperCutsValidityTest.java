package io.quadcut.cuts;

import io.quadcut.cuts.disjunctive.DisjunctiveCuts;
import io.quadcut.cuts.product.ConeProductCuts;
import io.quadcut.cuts.product.Rank2Cuts;
import io.quadcut.cuts.product.RltCuts;
import io.quadcut.cuts.projection.ProjectedPsdCuts;
import io.quadcut.cuts.spectral.MinorCuts;
import io.quadcut.cuts.spectral.PolarityCuts;
import io.quadcut.cuts.spectral.PsdCuts;
import io.quadcut.cuts.spectral.SecantCuts;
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
}
