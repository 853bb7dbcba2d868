package io.quadcut.lifted;

import io.quadcut.cut.Relaxation;
import io.quadcut.lifted.Spectrum.Eigenpair;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the forms t = v'x for which the relaxation's value of t<sup>2</sup> is furthest from the
 * square of t's value. The difference is v'(X - xx')v, so they are eigenvectors. Variables are
 * measured in units of their ranges, which makes the choice independent of the model's scaling.
 */
public final class Univariates {
  /** A smaller error, with every range scaled to 1, is within the LP's tolerances. */
  public static final double LEAST_ERROR = 1e-7;

  /** Entries leave a vector while it keeps this share of its error. Sparse rows solve faster. */
  private static final double KEPT_ERROR = 0.7;

  /** How many violated rows each give a direction. */
  private static final int VIOLATED_ROWS = 2;

  private final LiftedPoint point;
  private final List<Univariate> found = new ArrayList<>();
  private long work;

  /**
   * A form whose square is lifted.
   *
   * @param form the form, which is zero at the point
   * @param error the eigenvalue that it comes from, less what thinning has lost
   */
  public record Univariate(LinearForm form, double error) implements Comparable<Univariate> {
    @Override
    public int compareTo(Univariate other) {
      return Double.compare(Math.abs(other.error), Math.abs(error));
    }
  }

  /** Starts with none. */
  public Univariates(LiftedPoint point) {
    this.point = point;
  }

  /** Finds the variables and the other forms whose squares a node's relaxation makes too large. */
  public static Univariates violated(Relaxation node) {
    Univariates univariates = new Univariates(new LiftedPoint(node));
    univariates.addVariables();
    univariates.addExcesses(node.model());
    univariates.found.removeIf(t -> !(univariates.excess(t.form()) > 0));
    return univariates;
  }

  /** Returns the forms of all that were added, the largest error first. */
  public List<LinearForm> forms() {
    List<LinearForm> forms = new ArrayList<>();
    for (Univariate univariate : worst(found.size())) {
      forms.add(univariate.form());
    }
    return List.copyOf(forms);
  }

  /** Adds the variables whose squares are too large. */
  public void addVariables() {
    for (int i = 0; i < point.size(); i++) {
      double error = point.scaledResidual(i, i);
      if (error > LEAST_ERROR && !point.isFixed(i)) {
        found.add(new Univariate(point.offset(i), error));
      }
    }
  }

  /** Adds the eigenvectors with negative eigenvalues, each as it is and thinned out. */
  public void addDeficits() {
    addEigenvectors(-1, List.of());
  }

  /**
   * Adds the eigenvectors with positive eigenvalues likewise, and images of the first one, g. The
   * LP point mixes points that lie along g, and many forms tell those apart. The form Qg does so
   * along the level sets of x'Qx, and so also separates the mixtures that the LP would turn to
   * next. Q is that of the objective, and of the rows that x violates most. Last come the forms of
   * the linear rows.
   */
  public void addExcesses(Model model) {
    double[] x = new double[point.size()];
    Arrays.setAll(x, point::value);
    List<Expression> functions = new ArrayList<>(List.of(model.objective()));
    model.constraints().stream()
        .filter(row -> !row.body().isLinear() && row.violationAt(x) > LEAST_ERROR)
        .sorted(Comparator.comparingDouble(row -> -row.violationAt(x)))
        .limit(VIOLATED_ROWS)
        .forEach(row -> functions.add(row.body()));
    addEigenvectors(1, functions);
    for (Constraint row : model.constraints()) {
      if (row.body().isLinear() && row.body().linearCount() > 1) {
        addNormal(row.body());
      }
    }
  }

  /** Returns up to a number of those added, the largest error first. */
  public List<Univariate> worst(int limit) {
    Collections.sort(found);
    return found.subList(0, Math.min(limit, found.size()));
  }

  /** Returns the multiplications spent. */
  public long work() {
    return work;
  }

  /** Returns v'(X - xx')v. An image need not have any. */
  private double excess(LinearForm form) {
    double sum = 0;
    for (int a = 0; a < form.linearCount(); a++) {
      for (int b = 0; b < form.linearCount(); b++) {
        sum +=
            form.linearCoefficient(a)
                * form.linearCoefficient(b)
                * point.residual(form.linearIndex(a), form.linearIndex(b));
      }
    }
    work += 10L * form.linearCount() * form.linearCount();
    return sum;
  }

  private void addEigenvectors(int sign, List<Expression> functions) {
    for (int[] clique : point.cliques()) {
      int order = clique.length;
      if (order < 2) {
        continue;
      }
      double[][] residual = new double[order][order];
      for (int a = 0; a < order; a++) {
        for (int b = 0; b <= a; b++) {
          residual[a][b] = sign * point.scaledResidual(clique[a], clique[b]);
          residual[b][a] = residual[a][b];
        }
      }
      work += Spectrum.work(order);
      List<Eigenpair> spectrum = Spectrum.of(residual);
      for (int k = spectrum.size() - 1; k >= 0 && spectrum.get(k).value() > LEAST_ERROR; k--) {
        Eigenpair pair = spectrum.get(k);
        found.add(new Univariate(form(clique, pair.vector()), sign * pair.value()));
        double[] sparse = pair.vector().clone();
        double error = sparsify(residual, sparse, pair.value());
        if (!Arrays.equals(sparse, pair.vector())) {
          found.add(new Univariate(form(clique, sparse), sign * error));
        }
        for (int f = 0; k == order - 1 && f < functions.size(); f++) {
          addImage(functions.get(f), clique, pair);
        }
      }
    }
  }

  /** Adds a row's own form, whose range ends at a face, if its square is lifted and too large. */
  private void addNormal(Expression body) {
    Sum form = new Sum();
    double error = 0;
    double squares = 0;
    for (int a = 0; a < body.linearCount(); a++) {
      int i = body.linearIndex(a);
      for (int b = 0; b < body.linearCount(); b++) {
        if (!point.isLifted(i, body.linearIndex(b))) {
          return;
        }
        error +=
            body.linearCoefficient(a)
                * body.linearCoefficient(b)
                * point.residual(i, body.linearIndex(b));
      }
      work += 40L * body.linearCount();
      double weight = body.linearCoefficient(a) * point.scale(i);
      form.add(weight, point.offset(i));
      squares += weight * weight;
    }
    if (error > LEAST_ERROR * squares) {
      found.add(new Univariate(form.buildLinear().times(1 / Math.sqrt(squares)), error / squares));
    }
  }

  /** Adds Qg within a clique, ranked with g. */
  private void addImage(Expression function, int[] clique, Eigenpair g) {
    double[] image = new double[clique.length];
    for (int k = 0; k < function.productCount(); k++) {
      int a = Arrays.binarySearch(clique, function.productLeft(k));
      int b = Arrays.binarySearch(clique, function.productRight(k));
      if (a >= 0 && b >= 0) {
        double weight =
            function.productCoefficient(k) * point.scale(clique[a]) * point.scale(clique[b]);
        image[a] += weight * g.vector()[b];
        image[b] += weight * g.vector()[a];
      }
    }
    work += 20L * function.productCount();
    double length = Math.sqrt(Arrays.stream(image).map(entry -> entry * entry).sum());
    if (length > 0) {
      Arrays.setAll(image, a -> image[a] / length);
      found.add(new Univariate(form(clique, image), g.value()));
    }
  }

  /** Zeroes one entry of v after another, each time the one that costs v'Ev least; returns v'Ev. */
  private static double sparsify(double[][] residual, double[] vector, double eigenvalue) {
    double[] image = new double[vector.length];
    for (int a = 0; a < vector.length; a++) {
      image[a] = eigenvalue * vector[a];
    }
    double error = eigenvalue;
    while (true) {
      int cheapest = -1;
      double leastLoss = error - KEPT_ERROR * eigenvalue;
      for (int a = 0; a < vector.length; a++) {
        double loss = vector[a] * (2 * image[a] - vector[a] * residual[a][a]);
        if (vector[a] != 0 && loss < leastLoss) {
          cheapest = a;
          leastLoss = loss;
        }
      }
      if (cheapest < 0) {
        return error;
      }
      for (int a = 0; a < vector.length; a++) {
        image[a] -= residual[cheapest][a] * vector[cheapest];
      }
      vector[cheapest] = 0;
      error -= leastLoss;
    }
  }

  private LinearForm form(int[] clique, double[] vector) {
    Sum form = new Sum();
    for (int a = 0; a < clique.length; a++) {
      if (Math.abs(vector[a]) > LEAST_ERROR) {
        form.add(vector[a], point.offset(clique[a]));
      }
    }
    return form.buildLinear();
  }
}
