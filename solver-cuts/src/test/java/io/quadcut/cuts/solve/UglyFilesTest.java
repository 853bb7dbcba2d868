package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.io.Format;
import io.quadcut.io.ModelFileException;
import io.quadcut.io.ModelFiles;
import io.quadcut.model.Model;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** LP files whose numbers or markers are easily misread. The optima follow on paper. */
class UglyFilesTest {
  @Test
  void theMarkerOfAPiecewiseObjectiveIsNoVariable() throws ModelFileException {
    // The slopes are 4 and 1, and a unit of the other good is worth 2.
    Result result =
        solve(
            """
        Maximize
          2 oats + __pwl(rye)
        Subject To
         field: rye + oats <= 8
        Bounds
         rye <= 7
        PWLObj
         rye: (0, 0) (3, 12) (7, 16)
        End
        """);
    assertOptimum(12 + 2 * 5, result);
    assertEquals(2, result.solution().orElseThrow().toMap().size());
  }

  @Test
  void aRepeatedTermIsNotLostBesideAHugeOne() throws ModelFileException {
    // The large coefficient is 2^55, where doubles are 8 apart.
    Model model =
        read(
            """
        Minimize
         cost: 5 a
        Subject To
         margin: 36028797018963968 a - 36028797018963968 b + 3 a >= 3
        Bounds
         a = 1
         b = 1
        End
        """);
    assertEquals(0, model.violationAt(new double[] {1, 1}));
    assertValid(5, solve(model));
  }

  @Test
  void squaredPressuresInPascalsHaveASolution() throws ModelFileException {
    Result result =
        solve(
            """
        Minimize
         cost: 2e-5 source - 4e-6 town
        Subject To
         trunk: [ source^2 - hub^2 - 731504219.377 main^2 ] = 0
         spur: [ hub^2 - town^2 - 21370967741.93 branch^2 ] = 0
         offtake: main - branch = 7.3
         demand: branch = 36.1
        Bounds
         2e5 <= source <= 9e6
         2.5e6 <= hub <= 9e6
         2.5e6 <= town <= 9e6
         main <= 150
         branch <= 150
        End
        """);
    // The cost rises with the town's pressure wherever that is above a fifth of the source's.
    double drop = 731504219.377 * 43.4 * 43.4 + 21370967741.93 * 36.1 * 36.1;
    assertOptimum(2e-5 * Math.sqrt(2.5e6 * 2.5e6 + drop) - 4e-6 * 2.5e6, result);
  }

  @Test
  void freeIntegersFarFromZeroStayInTheirDisc() throws ModelFileException {
    // With u = m - 4e6 and v = n - 4e6 the rows are u^2 + v^2 <= 30 and u + 3 v = 2. They leave
    // (5, -1), (2, 0), (-1, 1) and (-4, 2), and the cost is 7 u + 2 v.
    assertOptimum(
        7 * -4 + 2 * 2,
        solve(
            """
        Minimize
         cost: 7 m + 2 n - 36000000
        Subject To
         disc: - 8000000 m - 8000000 n + [ m^2 + n^2 ] <= -31999999999970
         line: m + 3 n = 16000002
        Bounds
         m free
         n free
        Generals
         m n
        End
        """));
  }

  @Test
  void freeFactorsOfAMatrixDoNotPassItsLeastEigenvalue() throws ModelFileException {
    // L D L' is the tridiagonal matrix of 5 and -1 less a shift, and its pivots are not negative.
    assertValid(
        Math.sqrt(2) - 5,
        solve(
            """
        Minimize
         cost: - shift
        Subject To
         first: d1 + shift = 5
         below1: [ l1 * d1 ] = -1
         second: d2 - l1 + shift = 5
         below2: [ l2 * d2 ] = -1
         third: d3 - l2 + shift = 5
        Bounds
         l1 free
         l2 free
         shift free
        End
        """));
  }

  private static Model read(String text) throws ModelFileException {
    byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
    return ModelFiles.read(new ByteArrayInputStream(bytes), Format.LP, "ugly");
  }

  private static Result solve(String text) throws ModelFileException {
    return solve(read(text));
  }

  private static Result solve(Model model) {
    return Solver.builder().threads(1).nodeLimit(5000).build().solve(model);
  }

  private static void assertOptimum(double expected, Result result) {
    assertEquals(Status.OPTIMAL, result.status(), result + " " + result.message());
    assertEquals(expected, result.objective().orElseThrow(), 1e-4 * Math.abs(expected));
  }

  /** The solve may stay undecided, but neither its bound nor its solution passes the minimum. */
  private static void assertValid(double minimum, Result result) {
    assertNotEquals(Status.INFEASIBLE, result.status());
    assertNotEquals(Status.UNBOUNDED, result.status());
    double size = Math.abs(minimum);
    assertTrue(result.bound().orElse(minimum) <= minimum + 1e-9 * size, result.toString());
    assertTrue(result.objective().orElse(minimum) >= minimum - 1e-4 * size, result.toString());
  }
}
