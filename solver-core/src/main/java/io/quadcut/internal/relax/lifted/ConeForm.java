package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A minimisation with its rows that are {@link Cone}s, which tangents enforce without lifted
 * products.
 *
 * <p>Tangents approach a cone of many sides slowly. So each side u gets a new variable s with u^2
 * &le; s q, and a row keeps the sum of the s at most p (Vielma, Dunning, Huchette and Lubin). The
 * new variables follow the old ones.
 */
public final class ConeForm {
  /** A cone of more sides is taken apart. */
  public static final int MOST_SIDES = 3;

  private final Problem problem;
  private final BitSet rows = new BitSet();
  private final List<Cone> cones = new ArrayList<>();

  /** The cones that define the new variables, each of which is its p. */
  private final List<Cone> parts = new ArrayList<>();

  /** Finds the cones among the rows of a problem. */
  public ConeForm(Problem input) {
    Box box = input.bounds();
    List<Cone> large = new ArrayList<>();
    for (int r = 0; r < input.constraints().size(); r++) {
      Watch.step(1 + input.constraints().get(r).body().linearCount());
      Cone cone = cone(input, input.constraints().get(r), box);
      if (cone != null) {
        rows.set(r);
        (cone.sides().size() > MOST_SIDES ? large : cones).add(cone);
      }
    }
    problem = large.isEmpty() ? input : takeApart(input, large, box);
    cones.addAll(parts);
  }

  /** Takes a problem as it is, with the cones that its rows at some positions are known to be. */
  public ConeForm(Problem problem, SortedMap<Integer, Cone> known) {
    this.problem = problem;
    known.keySet().forEach(rows::set);
    cones.addAll(known.values());
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the positions of the rows that the cones stand for. */
  public BitSet rows() {
    return rows;
  }

  public List<Cone> cones() {
    return cones;
  }

  /** Extends a point of the input by the new variables. */
  public double[] extend(double[] point) {
    int size = problem.size();
    double[] extended = Arrays.copyOf(point, size);
    for (int k = 0; k < parts.size(); k++) {
      double side = parts.get(k).sides().get(0).valueAt(extended);
      double q = parts.get(k).q().valueAt(extended);
      extended[size - parts.size() + k] = q > 0 ? side * side / q : 0;
    }
    return extended;
  }

  /** Returns the cone that a row is within a box, or null. */
  public static @Nullable Cone cone(Problem input, Constraint row, Box box) {
    if (row.body().productCount() < 2
        || Double.isFinite(row.lower()) == Double.isFinite(row.upper())) {
      return null;
    }
    Expression body =
        Double.isFinite(row.upper())
            ? row.body().minus(row.upper())
            : row.body().negate().plus(row.lower());
    return Cone.of(body, input::variable, box);
  }

  private Problem takeApart(Problem input, List<Cone> large, Box box) {
    Problem.Builder builder = input.extension();
    input.constraints().forEach(builder::require);
    Set<String> names = new HashSet<>();
    input.variables().forEach(x -> names.add(x.name()));
    for (Cone cone : large) {

      Sum total = new Sum().add(-1, cone.p());
      for (LinearForm side : cone.sides()) {
        Watch.step(10 + side.linearCount());
        String name = "\tcone " + parts.size();
        while (names.contains(name)) {
          name += "'";
        }
        Variable s = builder.declare(name, 0, box.range(cone.p()).upper(), false);
        parts.add(new Cone(List.of(side), s, cone.q()));
        total.add(s);
      }
      builder.require(total.build().atMost(0));
    }
    return builder.build();
  }
}
