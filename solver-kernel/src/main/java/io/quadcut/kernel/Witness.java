package io.quadcut.kernel;

import io.quadcut.kernel.Statement.Constraint;
import io.quadcut.kernel.Statement.Declared;
import io.quadcut.kernel.Statement.OrderedSet;
import io.quadcut.kernel.Statement.Semi;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A box that holds a feasible point. Some variables move within a radius, and as many constraints
 * are shown to take given values at one point, by Krawczyk's form of the interval Newton test. All
 * other conditions hold in the whole box. Without such variables it is an exact point.
 *
 * @param centres a value for each declared variable, at its number
 * @param unknowns the variables that move, and the equations
 * @param inverse about the inverse of the equations' slopes, with a row for each unknown
 */
public record Witness(Rational[] centres, List<Unknown> unknowns, List<List<Rational>> inverse) {
  /** A variable with its radius, and a constraint with the value that its body is to take. */
  public record Unknown(int variable, Rational radius, int constraint, Rational value) {}

  /**
   * Returns a value that the objective, negated if it is maximised, does not exceed at a feasible
   * point.
   *
   * @throws Rejected if no such point is shown
   */
  public Rational attained(Statement model, Meter meter) {
    Map<Integer, Rational> radii = new HashMap<>();
    Set<Integer> solved = new HashSet<>();
    for (Unknown unknown : unknowns) {
      Rejected.unless(
          model.variables().get(unknown.variable) instanceof Declared
              && radii.put(unknown.variable, unknown.radius) == null,
          "an unknown of the witness is repeated, or is no declared variable");
      Rejected.unless(
          model
              .constraints()
              .get(unknown.constraint)
              .sides()
              .contains(unknown.value, unknown.value),
          "an equation of the witness has a value outside its sides");
      solved.add(unknown.constraint);
    }
    Affine[] point = Affine.point(model, centres, radii, meter);
    requireDomains(model, point);
    for (int r = 0; r < model.constraints().size(); r++) {
      Constraint row = model.constraints().get(r);
      Rejected.unless(
          solved.contains(r)
              || point[row.binary()].centre().signum() != row.value()
              || Affine.of(row.body(), point).isWithin(row.sides()),
          "the witness may miss a constraint");
    }
    requireRoot(model, point, meter);
    Affine objective = Affine.of(model.objective(), point);
    return objective.centre().times(Rational.of(model.sign(), 0)).plus(objective.radius());
  }

  private static void requireDomains(Statement model, Affine[] point) {
    for (int x = 1; x < point.length; x++) {
      Rejected.unless(
          !point[x].error().isInfinite(), "a function may have no value at the witness");
      if (model.variables().get(x) instanceof Declared variable) {
        Rejected.unless(point[x].isWithin(variable.range()), "the witness may miss a bound");
        Rejected.unless(
            !variable.isInteger()
                || (point[x].centre().isWhole() && point[x].radius().signum() == 0),
            "an integer of the witness is not whole");
      }
    }
    for (Semi semi : model.semis()) {
      Affine x = point[semi.variable()];
      Rejected.unless(
          x.isZero() || x.isWithin(semi.range()), "the witness may miss a semi-continuous range");
    }
    for (OrderedSet set : model.sets()) {
      int first = -1;
      for (int k = 0; k < set.members().size(); k++) {
        if (!point[set.members().get(k)].isZero()) {
          first = first < 0 ? k : first;
          Rejected.unless(k - first < set.type(), "the witness may miss a special ordered set");
        }
      }
    }
  }

  /**
   * With F the equations' misses and C the inverse, t - C F(t) maps the cube into its interior. So
   * it has a fixed point, by Brouwer's theorem. C is regular, and so F is zero there.
   */
  private void requireRoot(Statement model, Affine[] point, Meter meter) {
    List<Affine> bodies =
        unknowns.stream()
            .map(unknown -> Affine.of(model.constraints().get(unknown.constraint).body(), point))
            .toList();
    for (int i = 0; i < unknowns.size(); i++) {
      Rational shift = Rational.ZERO;
      Rational reach = Rational.ZERO;
      Map<Integer, Rational> slopes =
          new HashMap<>(Map.of(unknowns.get(i).variable, Rational.ONE.negate()));
      for (int k = 0; k < unknowns.size(); k++) {
        Rational weight = inverse.get(i).get(k);
        Affine body = bodies.get(k);
        if (weight.signum() != 0) {
          shift = meter.count(shift.plus(weight.times(body.centre().minus(unknowns.get(k).value))));
          reach = meter.count(reach.plus(weight.abs().times(body.error())));
          body.slopes()
              .forEach(
                  (x, slope) -> meter.count(slopes.merge(x, weight.times(slope), Rational::plus)));
        }
      }
      for (Rational slope : slopes.values()) {
        reach = meter.count(reach.plus(slope.abs()));
      }
      Rejected.unless(
          reach.plus(shift.abs()).compare(Rational.ONE) < 0,
          "the equations of the witness are not shown to have a root");
    }
  }
}
