package io.quadcut.cuts.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;

class QuadraticFormTest {
  private final Model.Builder builder = Model.builder("form");
  private final Variable x = builder.continuous("x");
  private final Variable y = builder.continuous("y");

  @Test
  void anIndefiniteFormInUnlikeUnitsDoesNotPassForOneSquare() {
    QuadraticForm form = new QuadraticForm(x.squared().times(1e8).plus(x.times(y)));
    assertEquals(List.of(), form.checkedSquares(builder::variable));
  }

  @Test
  void aTrueSquareInUnlikeUnitsDoes() {
    QuadraticForm form = new QuadraticForm(x.times(1e4).plus(y.times(1e-4)).squared());
    assertEquals(1, form.checkedSquares(builder::variable).size());
  }
}
