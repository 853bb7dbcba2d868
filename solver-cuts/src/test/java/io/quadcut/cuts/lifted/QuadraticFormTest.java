package io.quadcut.cuts.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import org.junit.jupiter.api.Test;

class QuadraticFormTest {
  private static final Interval FREE =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Model.Builder builder = Model.builder("form");
  private final Variable x = builder.continuous("x");
  private final Variable y = builder.continuous("y");

  @Test
  void anIndefiniteFormInUnlikeUnitsDoesNotPassForOneSquare() {
    QuadraticForm form = new QuadraticForm(x.squared().times(1e8).plus(x.times(y)));
    assertEquals(
        Double.POSITIVE_INFINITY, form.mismatch(form.squares(builder::variable), j -> FREE));
  }

  @Test
  void aTrueSquareInUnlikeUnitsDoes() {
    QuadraticForm form = new QuadraticForm(x.times(1e4).plus(y.times(1e-4)).squared());
    assertEquals(1, form.squares(builder::variable).size());
    assertEquals(0, form.mismatch(form.squares(builder::variable), j -> new Interval(-1, 1)), 1e-6);
  }
}
