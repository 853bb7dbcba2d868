package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Constraint;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;

class WrittenLazyRowsTest {
  private final Model.Builder builder = Model.builder("lazy");

  @Test
  void aLazyRowMayNameFunctionsThatNoOtherRowHas() {
    Variable x = builder.continuous("x", 0, 3);
    Constraint row = builder.exp(x.minus(0.3).times(0.7)).atMost(Math.exp(0.7));
    Result result = solve(builder.minimize(x.minus(2.9).squared()).build(), row);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(1.6 * 1.6, result.objective().orElseThrow(), 1e-3);
  }

  @Test
  void aLazyRowMayMultiplyAnAuxiliaryQuadratic() {
    Variable x = builder.continuous("x", 0, 3);
    LinearForm square = builder.auxiliary(x.squared());
    Result result =
        solve(builder.minimize(x.minus(2.9).squared()).build(), square.times(x).atMost(8));
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(0.9 * 0.9, result.objective().orElseThrow(), 1e-3);
  }

  @Test
  void aFarLazyDiscCutsOffNoPointOfItsOwn() {
    for (int k = 0; k < 8; k++) {
      Model.Builder far = Model.builder("far");
      double centre = 3e8 + 0.37 * k;
      Variable x = far.continuous("x", centre - 50, centre + 50);
      Result result =
          solve(far.minimize(x.minus(centre)).build(), x.minus(centre).squared().atMost(9));
      assertTrue(result.bound().orElseThrow() <= -3 + 1e-6, result.toString());
      assertTrue(result.objective().orElse(0) >= -3 - 1e-5, result.toString());
    }
  }

  private static Result solve(Model model, Constraint row) {
    return Solver.builder()
        .threads(1)
        .nodeLimit(300)
        .lazyConstraints(solution -> List.of(row))
        .build()
        .solve(model);
  }
}
