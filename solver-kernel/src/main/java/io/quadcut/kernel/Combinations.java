package io.quadcut.kernel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Reads combinations: sums of items, each of which is at least 0 at every point of the present
 * node.
 */
final class Combinations {
  private static final int LARGEST_ORDER = 2000;

  /** With rows of at most this squared length, no scalar product of a factor overflows a long. */
  private static final long LONGEST_ROW = 1L << 61;

  private static final int LARGEST_ENTRY = 1 << 30;

  /** So many products of two longs are one unit of work. */
  private static final int PRODUCTS_PER_UNIT = 32;

  private final Tokens in;
  private final Facts facts;
  private final Box box;

  Combinations(Tokens in, Facts facts) {
    this.in = in;
    this.facts = facts;
    box = facts.box;
  }

  /** Reads a combination, and returns a new polynomial: a given one minus it. */
  Polynomial subtractFrom(Polynomial goal) throws IOException {
    Polynomial rest = new Polynomial(box.meter).add(Rational.ONE, goal);
    for (int k = in.count(); k > 0; k--) {
      subtractItem(rest);
    }
    return rest;
  }

  int variable() throws IOException {
    return known(in.count());
  }

  int known(int variable) {
    Rejected.unless(variable < box.size(), "it uses a variable that is not known");
    return variable;
  }

  /** Reads a count, and so many terms: a coefficient and one variable, or for degree 2 two. */
  Polynomial polynomial(int degree) throws IOException {
    Polynomial result = new Polynomial(box.meter);
    for (int k = in.count(); k > 0; k--) {
      result.add(in.number(), variable(), degree == 2 ? variable() : 0);
    }
    return result;
  }

  /**
   * Reads a cone, and checks it against a row. If p q + s^2 is at least the squares, then so is (p
   * + s)(q + s).
   */
  Cone cone() throws IOException {
    Polynomial excess = new Polynomial(box.meter);
    subtractRow(excess);
    Polynomial p = factor();
    Polynomial q = factor();
    Rational slack = in.number();
    excess.add(Rational.ONE, p, q).add(slack.times(slack), 0, 0);
    List<Polynomial> sides = new ArrayList<>();
    for (int k = in.count(); k > 0; k--) {
      Polynomial side = polynomial(1);
      excess.add(Rational.ONE.negate(), side, side);
      sides.add(side);
    }
    Rejected.unless(
        slack.signum() >= 0 && isNonnegative(excess), "a cone does not follow from its row");
    return new Cone(p.beyond(1, slack.negate()), q.beyond(1, slack.negate()), sides);
  }

  /** Reads a multiplier and a row, and subtracts their product, which is at least 0. */
  private void subtractRow(Polynomial rest) throws IOException {
    Rational weight = in.number();
    Facts.Row row = facts.row(in.count());
    Rejected.unless(
        row.isEquation() || weight.signum() >= 0, "an inequality has a negative multiplier");
    rest.add(weight.negate(), row.polynomial());
  }

  private void subtractItem(Polynomial rest) throws IOException {
    String kind = in.word();
    Rational weight = in.number();
    Rational minus = weight.negate();
    boolean isZero = false;
    switch (kind) {
      case "r" -> {
        Facts.Row row = facts.row(in.count());
        isZero = row.isEquation();
        rest.add(minus, row.polynomial());
      }
      case "e" -> {
        Facts.Row row = facts.row(in.count());
        Rejected.unless(row.isEquation(), "a row that is multiplied by any form is no equation");
        isZero = true;
        rest.add(minus, row.polynomial(), polynomial(1));
      }
      case "*" -> rest.add(minus, factor(), factor());
      case "s" -> {
        Polynomial form = polynomial(1);
        rest.add(minus, form, form);
      }
      case "i" -> {
        Polynomial form = polynomial(1);
        Rejected.unless(box.isWhole(form), "a form is not whole");
        rest.add(minus, form, form.beyond(1, Rational.ONE));
      }
      case "g", "h" -> {
        int side = in.integer(-Integer.MAX_VALUE, Integer.MAX_VALUE);
        Statement.Line line =
            new Statement.Line(kind.equals("h"), Integer.signum(side), in.number(), in.number());
        rest.add(minus, facts.line(Math.abs(side), line));
      }
      case "m" -> addMatrix(rest, minus);
      case "c" -> {
        Cone cone = cone();
        Polynomial tangent = new Polynomial(box.meter).add(Rational.ONE, cone.p());
        for (Polynomial side : cone.sides()) {
          cone.subtractTangent(tangent, side, in.number());
        }
        rest.add(minus, tangent);
      }
      default -> throw new Unreadable(Tokens.quote(kind) + " is no kind of item");
    }
    Rejected.unless(isZero || weight.signum() >= 0, "an inequality has a negative multiplier");
  }

  /** Reads a linear form that is at least 0. */
  private Polynomial factor() throws IOException {
    String kind = in.word();
    switch (kind) {
      case "r" -> {
        return facts.row(in.count()).polynomial();
      }
      case "l", "u" -> {
        int x = variable();
        Rational bound = kind.equals("l") ? box.lower(x) : box.upper(x);
        Rejected.unless(!bound.isInfinite(), "it uses a bound that is infinite");
        return Polynomial.variable(box.meter, x).beyond(kind.equals("l") ? 1 : -1, bound);
      }
      case "f" -> {
        Polynomial form = polynomial(1);
        Rejected.unless(isNonnegative(form), "a factor may be negative");
        return form;
      }
      case "b" -> {
        Polynomial excess = new Polynomial(box.meter);
        subtractRow(excess);
        Polynomial form = polynomial(1);
        Rejected.unless(isNonnegative(excess.add(Rational.ONE, form)), "a factor may be negative");
        return form;
      }
      default -> throw new Unreadable(Tokens.quote(kind) + " is no kind of factor");
    }
  }

  /**
   * Adds a multiple of u'Mu, for forms u in [-1, 1], where M is a sum of cliques and of a Gram
   * matrix.
   */
  private void addMatrix(Polynomial rest, Rational weight) throws IOException {
    List<Polynomial> forms = new ArrayList<>(List.of(Polynomial.variable(box.meter, 0)));
    for (int k = in.integer(0, LARGEST_ORDER); k > 0; k--) {
      Polynomial form = polynomial(1);
      Rejected.unless(
          isNonnegative(form.beyond(1, Rational.ONE.negate()))
              && isNonnegative(form.beyond(-1, Rational.ONE)),
          "a form may leave [-1, 1]");
      forms.add(form);
    }
    Polynomial inForms = new Polynomial(box.meter);
    for (int k = in.count(); k > 0; k--) {
      addClique(inForms, forms.size());
    }
    addGram(inForms, forms.size());
    for (Map.Entry<Polynomial.Pair, Rational> term : inForms.terms().entrySet()) {
      rest.add(
          weight.times(term.getValue()),
          forms.get(term.getKey().left()),
          forms.get(term.getKey().right()));
    }
  }

  /**
   * For an odd number k of values in [-1, 1], (k - 1) / 2 plus the products of all pairs is at
   * least 0. It is linear in each value, and at a corner it is (their sum squared - 1) / 2.
   */
  private void addClique(Polynomial inForms, int order) throws IOException {
    Rational weight = in.number();
    int[] literals = new int[in.integer(1, LARGEST_ORDER)];
    Rejected.unless(
        weight.signum() >= 0 && literals.length % 2 == 1,
        "a clique is even, or has a negative multiplier");
    inForms.add(weight.times(Rational.of(literals.length / 2, 0)), 0, 0);
    for (int a = 0; a < literals.length; a++) {
      literals[a] = in.integer(0, 2 * order - 1); // Form i is 2 i, and its negation 2 i + 1.
      for (int b = 0; b < a; b++) {
        inForms.add(
            literals[a] % 2 == literals[b] % 2 ? weight : weight.negate(),
            literals[a] / 2,
            literals[b] / 2);
      }
    }
  }

  /**
   * Adds a multiple of |L'u|^2, for a matrix L of whole numbers. Its rows are written without their
   * last zeros.
   */
  private void addGram(Polynomial inForms, int order) throws IOException {
    Rational weight = in.number();
    Rejected.unless(weight.signum() >= 0, "a sum of squares has a negative multiplier");
    int[][] rows = new int[weight.signum() == 0 ? 0 : order][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new int[in.integer(0, order)];
      long length = 0;
      for (int k = 0; k < rows[i].length; k++) {
        rows[i][k] = in.integer(-LARGEST_ENTRY, LARGEST_ENTRY);
        length += (long) rows[i][k] * rows[i][k];
        if (length > LONGEST_ROW) {
          throw new Unreadable("a row of a factor is too long");
        }
      }
      box.meter.charge((long) (i + 1) * rows[i].length / PRODUCTS_PER_UNIT);
      for (int j = 0; j <= i; j++) {
        long product = 0;
        for (int k = Math.min(rows[i].length, rows[j].length) - 1; k >= 0; k--) {
          product += (long) rows[i][k] * rows[j][k];
        }
        inForms.add(weight.times(Rational.of(product, i == j ? 0 : 1)), i, j);
      }
    }
  }

  private boolean isNonnegative(Polynomial form) {
    return box.isEmpty() || new Residual(form, box).least().signum() >= 0;
  }
}
