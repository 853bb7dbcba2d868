package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.model.AsWritten;
import io.quadcut.model.Model;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** A reader may round the terms, but not the form in which a model is judged. */
class ExactReadingTest {
  @Test
  void constantsAreAddedWithoutRounding() throws IOException {
    Model model = lp("Minimize\n obj: 1e16 + x + 1 - 1e16\nEnd\n");
    assertEquals(3, Samples.valueAt(model, model.objective(), 2));
    assertEquals(0, model.objective().constant());
  }

  @Test
  void aBracketIsScaledWithoutRounding() throws IOException {
    Model model = lp("Minimize\n obj: [ x^2 ] / 3 - y\nEnd\n");
    assertEquals(0, Samples.valueAt(model, model.objective(), 3e8, 3e16), 1e-9);
    assertEquals(1.0 / 3, model.objective().productCoefficient(0));

    Model row = lp("Minimize\n obj: x\nSubject To\n c: 5 [ x^2 ] / 3 - y <= 0\nEnd\n");
    assertEquals(0, Samples.valueAt(row, row.constraints().get(0).body(), 3e8, 15e16), 1e-9);
  }

  /** Where b is 0, x + 1e16 >= 0.5 must hold. Moved to the side, the half is lost. */
  @Test
  void theOppositeOfARowKeepsItsSide() throws IOException {
    Model model =
        lp(
            """
            Minimize
             obj: x
            Subject To
             c: b = 1 <-> x + 1e16 <= 0.5
            Bounds
             x free
            Binaries
             b
            End
            """);
    assertEquals(0.5, AsWritten.row(model.indicators().get(1).constraint()).lower());
  }

  /** The line rises by 1e12 over 3, and a rounded slope would miss its end by 6e-5. */
  @Test
  void aLineWithAJumpPassesThroughItsPoints() throws IOException {
    Model model =
        lp(
            """
            Minimize
             obj: x + y
            Subject To
            General Constraints
             g: y = PWL ( x ) : (0, -1e12) (3, 0) (3, 1) (4, 1)
            End
            """);
    double[] point = Arrays.copyOf(new double[] {1.5, -5e11}, model.variables().size());
    assertEquals(0, Samples.valueAt(model, model.constraints().get(0).body(), point), 1e-12);
  }

  private static Model lp(String text) throws IOException {
    return Samples.read(Format.LP, text);
  }
}
