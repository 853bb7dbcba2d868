package io.quadcut.internal.nonlinear.squares;

import io.quadcut.model.LinearForm;
import java.util.List;

/**
 * A function as weighted squares of linear forms plus a linear rest.
 *
 * @param terms the squares
 * @param rest the rest, with the constant
 * @param constantTail what rounding took from that constant
 * @param error by how much the function may differ from that within its variables' bounds
 */
public record Squares(List<Square> terms, LinearForm rest, double constantTail, double error) {
  /** The term weight times form squared. */
  public record Square(double weight, LinearForm form) {}
}
