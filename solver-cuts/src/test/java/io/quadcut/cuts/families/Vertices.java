package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.util.Combinations;

/** The points where n of a set of hyperplanes meet, in a model's first n variables. */
final class Vertices {
  private final Model model;
  private final int n;

  /** Each hyperplane is its n coefficients, then its side. */
  private final List<BigFraction[]> planes = new ArrayList<>();

  /** Starts with the hyperplanes of the finite bounds. */
  Vertices(Model model) {
    this.model = model;
    n = model.declaredVariables().size();
    for (Variable x : model.declaredVariables()) {
      for (double bound : new double[] {x.lower(), x.upper()}) {
        if (Double.isFinite(bound)) {
          add(x, Expression.of(bound));
        }
      }
    }
  }

  /** Adds the hyperplane on which two linear expressions are equal. */
  void add(Expression left, Expression right) {
    BigFraction[] plane = exact(new double[n + 1]);
    for (int k = 0; k < left.linearCount(); k++) {
      plane[left.linearIndex(k)] = exact(left.linearCoefficient(k));
    }
    for (int k = 0; k < right.linearCount(); k++) {
      int j = right.linearIndex(k);
      plane[j] = plane[j].subtract(exact(right.linearCoefficient(k)));
    }
    plane[n] = exact(right.constant()).subtract(exact(left.constant()));
    planes.add(plane);
  }

  /** Returns the model with its best feasible vertex as the optimum. */
  Instance best() {
    Candidates candidates = new Candidates(model);
    for (int[] chosen : new Combinations(planes.size(), n)) {
      Exact.solve(Arrays.stream(chosen).mapToObj(planes::get).toList())
          .ifPresent(candidates::offer);
    }
    return candidates.best();
  }
}
