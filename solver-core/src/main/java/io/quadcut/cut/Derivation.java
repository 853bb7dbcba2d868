package io.quadcut.cut;

import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Why a cut holds, in steps that a certificate can state. A derivation is an expression that is at
 * least zero at the node's points. It proves a cut if it equals the body minus the lower side, or
 * the upper side minus the body, up to rounding and to terms that the bounds pay for. For an
 * equation it is the body minus the side.
 *
 * <p>The solver follows each derivation, and drops a cut that it does not prove. So a wrong one
 * costs only the cut.
 */
public final class Derivation {
  private final Step step;

  /**
   * The rules. Not for users.
   *
   * @hidden
   */
  public enum Kind {
    PRODUCT,
    MULTIPLE,
    SQUARE,
    WHOLE_SECANT,
    CLIQUE,
    CONE,
    SUM,
    SPLIT
  }

  /**
   * A rule with its arguments. Not for users.
   *
   * @hidden
   */
  public record Step(
      Kind kind, List<? extends Expression> terms, List<Derivation> parts, double[] numbers) {}

  private Derivation(
      Kind kind, List<? extends Expression> terms, List<Derivation> parts, double... numbers) {
    step = new Step(kind, List.copyOf(terms), List.copyOf(parts), numbers);
  }

  /**
   * Returns the product of two forms that are at least zero. Each follows from the node's bounds or
   * is a side of a linear constraint of {@link Relaxation#model()}. At the root it may also follow
   * from the LP.
   */
  public static Derivation product(LinearForm first, LinearForm second) {
    return new Derivation(Kind.PRODUCT, List.of(first, second), List.of());
  }

  /**
   * Returns the product of a linear equation's body minus its side with any form. It is zero, so
   * may have any weight.
   */
  public static Derivation multiple(LinearForm zero, LinearForm any) {
    return new Derivation(Kind.MULTIPLE, List.of(zero, any), List.of());
  }

  /** Returns the square of a form. */
  public static Derivation square(LinearForm form) {
    return new Derivation(Kind.SQUARE, List.of(form), List.of());
  }

  /** Returns t (t - 1), for a form t of integer variables whose numbers are whole. */
  public static Derivation wholeSecant(LinearForm t) {
    return new Derivation(Kind.WHOLE_SECANT, List.of(t), List.of());
  }

  /** Returns 1 + ab + bc + ca, for three forms that the node's bounds keep in [-1, 1]. */
  public static Derivation triangle(LinearForm a, LinearForm b, LinearForm c) {
    return new Derivation(Kind.CLIQUE, List.of(a, b, c), List.of());
  }

  /**
   * Returns the tangent p - 2 a'u + a'a q of a second-order cone. Up to a factor, a constraint of
   * {@link Relaxation#model()} must say that the squares of the forms u sum to at most p q.
   *
   * @param row the position of that constraint
   * @param p a form that is at least zero by the node's bounds, with one short row or without
   * @param q another, or the same
   */
  public static Derivation coneTangent(
      int row, LinearForm p, LinearForm q, List<LinearForm> u, double[] a) {
    if (a.length != u.size()) {
      throw new IllegalArgumentException(u.size() + " forms need as many numbers, not " + a.length);
    }
    List<LinearForm> forms = new ArrayList<>(List.of(p, q));
    forms.addAll(u);
    double[] numbers = Arrays.copyOf(a, a.length + 1);
    numbers[a.length] = row;
    return new Derivation(Kind.CONE, forms, List.of(), numbers);
  }

  /** Returns a sum of derivations, none of which is a split. */
  public static Derivation sum(List<Derivation> parts) {
    double[] ones = new double[parts.size()];
    Arrays.fill(ones, 1);
    return new Derivation(Kind.SUM, List.of(), parts, ones);
  }

  /**
   * Says that the LP of the root implies the cut where p &le; below, and also where p &ge; above.
   * Either above is at most below, or p is whole and they are neighbours.
   *
   * @param low more rows for the LP on the first side, in whose products below - p may be a factor
   * @param high the same for the second side and p - above
   */
  public static Derivation split(
      Expression p, double below, double above, List<Derivation> low, List<Derivation> high) {
    return new Derivation(Kind.SPLIT, List.of(p), List.of(sum(low), sum(high)), below, above);
  }

  /** Returns a multiple of a derivation other than a split. */
  public Derivation times(double weight) {
    return new Derivation(Kind.SUM, List.of(), List.of(this), weight);
  }

  /**
   * Returns the last rule. Not for users.
   *
   * @hidden
   */
  public Step step() {
    return step;
  }
}
