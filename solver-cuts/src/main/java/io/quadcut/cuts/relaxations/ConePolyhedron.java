package io.quadcut.cuts.relaxations;

import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;

/**
 * Ben-Tal and Nemirovski's polyhedron around s &ge; u<sup>2</sup>, which is the cone |(2u, 1 - s)|
 * &le; 1 + s. Each level turns the vector by half of the last angle and reflects it into the upper
 * half-plane. Neither step changes its length, and the angle that is left halves, so that in the
 * end the first coordinate is nearly the length.
 */
final class ConePolyhedron {
  /** Each level divides the error by 4. Ten leave less than 3e-6 for u in [-1, 1]. */
  private static final int LEVELS = 10;

  /** No coordinate passes 1 + s. */
  private static final Interval COORDINATE = new Interval(0, 2);

  private ConePolyhedron() {}

  /** Returns a linear form of new variables that can equal y², and can hardly be less. */
  static LinearForm square(Reformulation model, LinearForm y, Interval range) {
    double centre = (range.lower() + range.upper()) / 2;
    double radius = range.width() / 2;
    LinearForm u = y.minus(centre).times(1 / radius);
    Variable s = model.variable(new Interval(0, 1));
    LinearForm along = absolute(model, u.times(2));
    LinearForm across = s.negate().plus(1);
    double angle = Math.PI / 2;
    for (int level = 0; level < LEVELS; level++) {
      angle /= 2;
      LinearForm turned = along.times(Math.cos(angle)).plus(across.times(Math.sin(angle)));
      across = absolute(model, across.times(Math.cos(angle)).minus(along.times(Math.sin(angle))));
      along = turned;
    }
    model.require(along.atMost(s.plus(1)));
    model.require(across.atMost(along.times(Math.tan(angle))));
    return s.times(radius * radius).plus(y.times(2 * centre)).minus(centre * centre);
  }

  private static Variable absolute(Reformulation model, LinearForm form) {
    Variable size = model.variable(COORDINATE);
    model.require(size.atLeast(form));
    model.require(size.atLeast(form.negate()));
    return size;
  }
}
