package io.quadcut.cuts.multilinear;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The products of a model in which no variable is repeated, with the rows y = u v unfolded. */
final class Monomials {
  /** Longer products are not unfolded further. */
  static final int MOST_FACTORS = 6;

  private final Model model;
  private final Map<Integer, int[]> factors = new HashMap<>();
  private final Map<List<Integer>, Monomial> all = new LinkedHashMap<>();

  /** A term of the model that equals the product of some variables, whose indices ascend. */
  record Monomial(Expression term, int[] factors) {}

  Monomials(Model model) {
    this.model = model;
    for (Constraint row : model.constraints()) {
      unfold(row);
    }
    addProducts(model.objective());
    for (Constraint row : model.constraints()) {
      addProducts(row.body());
    }
  }

  /** Returns those of binaries, or none unless one has more than two factors. */
  List<Monomial> ofBinaries() {
    List<Monomial> found = new ArrayList<>();
    boolean hasLong = false;
    for (Monomial monomial : all.values()) {
      if (Arrays.stream(monomial.factors).allMatch(j -> model.variable(j).isBinary())) {
        found.add(monomial);
        hasLong |= monomial.factors.length > 2;
      }
    }
    return hasLong ? found : List.of();
  }

  /**
   * Returns those of three up to some factors. Where all lower bounds are zero the nested envelopes
   * are the hull already.
   */
  List<Monomial> withLooseEnvelopes(int mostFactors) {
    List<Monomial> found = new ArrayList<>();
    for (Monomial monomial : all.values()) {
      if (monomial.factors.length > 2
          && monomial.factors.length <= mostFactors
          && !Arrays.stream(monomial.factors).allMatch(j -> model.variable(j).lower() == 0)) {
        found.add(monomial);
      }
    }
    return found;
  }

  /** A row comes after those that define its factors, so one pass unfolds them all. */
  private void unfold(Constraint row) {
    Expression body = row.body();
    if (row.lower() == 0
        && row.upper() == 0
        && body.linearCount() == 1
        && body.productCount() == 1
        && body.linearCoefficient(0) == -body.productCoefficient(0)) {
      int y = body.linearIndex(0);
      int[] own = union(body.productLeft(0), body.productRight(0));
      if (own != null && Arrays.binarySearch(own, y) < 0) {
        factors.putIfAbsent(y, own);
      }
    }
  }

  private void addProducts(Expression e) {
    Watch.step(1 + e.productCount());
    for (int k = 0; !factors.isEmpty() && k < e.productCount(); k++) {
      Variable left = model.variable(e.productLeft(k));
      Variable right = model.variable(e.productRight(k));
      int[] own = union(left.index(), right.index());
      if (own != null) {
        all.computeIfAbsent(
            List.of(left.index(), right.index()), key -> new Monomial(left.times(right), own));
      }
    }
  }

  /**
   * Returns the factors of a product, or null if they are too many or one that is not binary
   * repeats.
   */
  private int @Nullable [] union(int left, int right) {
    int[] both =
        IntStream.concat(Arrays.stream(of(left)), Arrays.stream(of(right))).sorted().toArray();
    for (int k = 1; k < both.length; k++) {
      if (both[k] == both[k - 1] && !model.variable(both[k]).isBinary()) {
        return null;
      }
    }
    int[] distinct = Arrays.stream(both).distinct().toArray();
    return distinct.length >= 2 && distinct.length <= MOST_FACTORS ? distinct : null;
  }

  private int[] of(int variable) {
    return factors.getOrDefault(variable, new int[] {variable});
  }
}
