package io.quadcut.kernel;

import io.quadcut.kernel.Statement.Constraint;
import io.quadcut.kernel.Statement.Declared;
import io.quadcut.kernel.Statement.OrderedSet;
import io.quadcut.kernel.Statement.Product;
import io.quadcut.kernel.Statement.Range;
import io.quadcut.kernel.Statement.Semi;
import io.quadcut.kernel.Statement.Sum;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What holds at the present node: the box, and a stack of rows. It starts as the model. */
public final class Facts {
  /** A larger special ordered set gives no rows. Leaving a condition out only weakens a bound. */
  private static final int LARGEST_SET = 100;

  final Box box;

  private final Meter meter;
  private final Polynomial objective;
  private final List<Row> rows = new ArrayList<>();

  /** For each variable that is a product of others, its factors in ascending order. */
  private final Map<Integer, List<Integer>> monomials = new HashMap<>();

  private final Map<Integer, Statement.Applied> functions = new HashMap<>();

  /** The variables that the model restricts by more than their bounds. */
  private final BitSet restricted = new BitSet();

  private long size;

  /** The fact that a polynomial is at least 0, or is 0. */
  public record Row(Polynomial polynomial, boolean isEquation) {}

  public Facts(Statement model, Meter meter) {
    this.meter = meter;
    box = new Box(meter);
    for (Statement.Variable x : model.variables().subList(1, model.variables().size())) {
      if (x instanceof Declared declared) {
        box.add(declared.range().lower(), declared.range().upper(), declared.isInteger());
      } else {
        box.addFree();
      }
    }
    objective = model.objective().beyond(model.sign(), Rational.ZERO);
    model.constraints().stream().filter(row -> row.binary() == 0).forEach(this::addConstraint);
    for (int z = 1; z < model.variables().size(); z++) {
      addDefinition(z, model.variables().get(z));
    }
    model.semis().forEach(this::addSemi);
    model.sets().forEach(this::addSet);
    model.constraints().stream().filter(row -> row.binary() != 0).forEach(this::addIndicator);
  }

  /** Returns the objective, negated if it is maximised. */
  public Polynomial objective() {
    return objective;
  }

  /** Returns the number of variables, the constant included. */
  public int variableCount() {
    return box.size();
  }

  public Range range(int x) {
    return new Range(box.lower(x), box.upper(x));
  }

  public boolean isInteger(int x) {
    return box.isInteger(x);
  }

  /** Returns whether the model restricts a variable by more than its bounds. */
  public boolean isRestricted(int x) {
    return restricted.get(x);
  }

  public Row row(int number) {
    Rejected.unless(number < rows.size(), "it uses a row that is not known here");
    return rows.get(number);
  }

  public int rowCount() {
    return rows.size();
  }

  /** Refuses to go on if the rows and the changes of bounds take too much memory. */
  void checkSize() {
    if (size + box.size() + box.mark() > Proof.LARGEST_SIZE) {
      throw new Unreadable("the proof holds too many rows at a time");
    }
  }

  void add(Polynomial polynomial, boolean isEquation) {
    rows.add(new Row(polynomial, isEquation));
    size += 1 + polynomial.terms().size();
  }

  /** Forgets the latest rows. */
  void keep(int count) {
    while (rows.size() > count) {
      size -= 1 + rows.remove(rows.size() - 1).polynomial.terms().size();
    }
  }

  /** Returns the polynomial of a line for the function z, which is at least 0 at this node. */
  Polynomial line(int z, Statement.Line line) {
    Statement.Applied applied = functions.get(z);
    if (applied == null) {
      throw new Rejected("the variable is no function");
    }
    int x = applied.argument();
    Rejected.unless(
        box.isEmpty() || applied.isAbove(line, range(x), range(z), meter),
        "a line may cross its function");
    return new Polynomial(meter)
        .add(Rational.of(line.sign(), 0), 0, line.isInverse() ? x : z)
        .add(line.slope().negate(), 0, line.isInverse() ? z : x)
        .add(line.level().negate(), 0, 0);
  }

  /** Adds z = x y, where z is the next new variable or is known to be that monomial. */
  void multiply(int z, int x, int y) {
    List<Integer> factors = new ArrayList<>(factors(x));
    factors.addAll(factors(y));
    meter.charge(factors.size());
    Collections.sort(factors);
    if (factors.size() > StatementReader.HIGHEST_DEGREE) {
      throw new Unreadable("a monomial has a degree above " + StatementReader.HIGHEST_DEGREE);
    }
    if (z == box.size()) {
      monomials.put(box.addFree(), factors);
      size += factors.size();
    }
    Rejected.unless(factors.equals(factors(z)), "the variable is not that product");
    if (box.isInteger(x) && box.isInteger(y)) {
      box.markInteger(z);
    }
    add(variable(z).add(Rational.ONE.negate(), x, y), true);
  }

  /**
   * Confines a variable to its two bounds. If nothing else restricts it and the objective is
   * concave in it, every feasible point can be moved to one of them at no cost.
   */
  void confineToEnds(int x, int modelSize) {
    Rejected.unless(
        x >= 1 && x <= modelSize && !restricted.get(x) && !box.isInteger(x),
        "the variable has more conditions than its bounds");
    Rejected.unless(
        !box.lower(x).isInfinite() && !box.upper(x).isInfinite(), "the variable is unbounded");
    Rejected.unless(
        objective.coefficient(x, x).signum() <= 0, "the objective is not concave in the variable");
    box.markAtEnds(x);
  }

  private List<Integer> factors(int x) {
    return monomials.getOrDefault(x, List.of(x));
  }

  private Polynomial variable(int x) {
    return Polynomial.variable(meter, x);
  }

  private void addConstraint(Constraint row) {
    if (row.sides().isPoint()) {
      addOwn(row.body().beyond(1, row.sides().lower()), true);
    } else {
      for (Polynomial side : sides(row)) {
        addOwn(side, false);
      }
    }
  }

  /**
   * Returns body - lower and upper - body, where they say something. No point reaches an infinite
   * side.
   */
  private List<Polynomial> sides(Constraint row) {
    List<Polynomial> sides = new ArrayList<>();
    for (int sign = 1; sign >= -1; sign -= 2) {
      Rational side = sign > 0 ? row.sides().lower() : row.sides().upper();
      if (!side.isInfinite()) {
        sides.add(row.body().beyond(sign, side));
      } else if (side.signum() == sign) {
        sides.add(new Polynomial(meter).add(Rational.ONE.negate(), 0, 0));
      }
    }
    return sides;
  }

  private void addDefinition(int z, Statement.Variable variable) {
    if (variable instanceof Sum sum) {
      if (box.isWhole(sum.value())) {
        box.markInteger(z);
      }
      addOwn(variable(z).add(Rational.ONE.negate(), sum.value()), true);
    } else if (variable instanceof Product product) {
      restricted.set(z);
      product.factors().forEach(restricted::set);
      monomials.put(z, product.factors());
    } else if (variable instanceof Statement.Quotient quotient) {
      Polynomial row = new Polynomial(meter).add(Rational.ONE, z, quotient.denominator());
      addOwn(row.add(Rational.ONE.negate(), 0, quotient.numerator()), true);
    } else if (variable instanceof Statement.Maximum maximum) {
      Polynomial first = variable(z).add(Rational.ONE.negate(), 0, maximum.first());
      Polynomial second = variable(z).add(Rational.ONE.negate(), 0, maximum.second());
      addOwn(first, false);
      addOwn(second, false);
      addOwn(new Polynomial(meter).add(Rational.ONE, first, second), true);
    } else if (variable instanceof Statement.Applied applied) {
      functions.put(z, applied);
      restricted.set(z);
      restricted.set(applied.argument());
      if (applied.curve().needsSign()) {
        addOwn(variable(applied.argument()), false);
      }
    }
  }

  private void addSemi(Semi semi) {
    Polynomial x = variable(semi.variable());
    Rational near = semi.range().lower().signum() > 0 ? semi.range().lower() : semi.range().upper();
    addOwn(
        near.isInfinite() ? x : new Polynomial(meter).add(Rational.ONE, x, x.beyond(1, near)),
        near.isInfinite());
  }

  private void addSet(OrderedSet set) {
    List<Integer> members = set.members();
    for (int a = 0; a < members.size(); a++) {
      restricted.set(members.get(a));
      for (int b = a + set.type(); b < members.size() && members.size() <= LARGEST_SET; b++) {
        addOwn(new Polynomial(meter).add(Rational.ONE, members.get(a), members.get(b)), true);
      }
    }
  }

  /** Multiplies each side by z or 1 - z. A new variable stands for a side that is not linear. */
  private void addIndicator(Constraint row) {
    Polynomial z = variable(row.binary());
    for (Polynomial side : sides(row)) {
      Polynomial factor = side;
      if (!side.isLinear()) {
        factor = variable(box.addFree());
        addOwn(factor.beyond(1, Rational.ZERO).add(Rational.ONE.negate(), side), true);
      }
      Polynomial isOn = row.value() == 1 ? z : z.beyond(-1, Rational.ONE);
      addOwn(new Polynomial(meter).add(Rational.ONE, isOn, factor), false);
    }
  }

  private void addOwn(Polynomial polynomial, boolean isEquation) {
    add(polynomial, isEquation);
    for (Polynomial.Pair pair : polynomial.terms().keySet()) {
      restricted.set(pair.left());
      restricted.set(pair.right());
    }
  }
}
