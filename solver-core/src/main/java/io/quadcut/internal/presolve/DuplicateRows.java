package io.quadcut.internal.presolve;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Exact;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.numbers.core.DD;

/**
 * Merges rows whose bodies are multiples of each other. Opposite sides give a range or equation.
 */
final class DuplicateRows implements Reduction {

  @Override
  public String name() {
    return "duplicate-rows";
  }

  @Override
  public int apply(Draft draft) {
    Map<Long, Integer> seen = new HashMap<>();
    int changes = 0;
    for (int r = 0; r < draft.rowCount(); r++) {
      Expression body = draft.row(r).body();
      Integer twin = Forms.terms(body) == 0 ? null : seen.putIfAbsent(hash(body), r);
      if (twin != null && areProportional(draft.row(twin).body(), body)) {
        // The row with the larger coefficients stays, since its tolerance is the stricter one.
        boolean keepsTwin = Math.abs(leading(draft.row(twin).body())) >= Math.abs(leading(body));
        merge(draft, keepsTwin ? twin : r, keepsTwin ? r : twin);
        seen.put(hash(body), keepsTwin ? twin : r);
        changes++;
      }
    }
    return changes;
  }

  private static void merge(Draft draft, int kept, int dropped) {
    Constraint row = draft.row(kept);
    Constraint other = draft.row(dropped);
    double own = leading(row.body());
    double its = leading(other.body());
    double factor = own / its;
    double from =
        Math.max(row.lower(), scaled(factor > 0 ? other.lower() : other.upper(), own, its));
    double to = Math.min(row.upper(), scaled(factor > 0 ? other.upper() : other.lower(), own, its));
    if (from - to > Math.max(draft.tolerance(kept), Math.abs(factor) * draft.tolerance(dropped))) {
      draft.declareInfeasible();
    } else if (from > to) {
      from = Math.min(from, row.upper());
      to = from;
    }
    draft.setRow(kept, row.body(), from, to);
    draft.dropRow(dropped);
  }

  private static double scaled(double side, double own, double its) {
    return Double.isFinite(side) ? DD.ofProduct(side, own).divide(its).hi() : side * own / its;
  }

  private static double leading(Expression body) {
    return body.isLinear() ? body.linearCoefficient(0) : body.productCoefficient(0);
  }

  private static long hash(Expression body) {
    double unit = leading(body);
    long hash = 0;
    for (int k = 0; k < body.linearCount(); k++) {
      hash = mix(hash, body.linearIndex(k), body.linearCoefficient(k) / unit);
    }
    for (int k = 0; k < body.productCount(); k++) {
      hash =
          mix(
              hash,
              ~((long) body.productLeft(k) << 32 | body.productRight(k)),
              body.productCoefficient(k) / unit);
    }
    return hash;
  }

  private static long mix(long hash, long key, double coefficient) {
    return (hash * 1_000_003 + key) * 1_000_003 + Float.floatToIntBits((float) coefficient);
  }

  private static boolean areProportional(Expression a, Expression b) {
    boolean same = a.linearCount() == b.linearCount() && a.productCount() == b.productCount();

    for (int k = 0; same && k < a.linearCount(); k++) {
      same =
          a.linearIndex(k) == b.linearIndex(k)
              && Exact.areEqualProducts(
                  a.linearCoefficient(k), leading(b), b.linearCoefficient(k), leading(a));
    }
    for (int k = 0; same && k < a.productCount(); k++) {
      same =
          a.productLeft(k) == b.productLeft(k)
              && a.productRight(k) == b.productRight(k)
              && Exact.areEqualProducts(
                  a.productCoefficient(k), leading(b), b.productCoefficient(k), leading(a));
    }
    return same;
  }
}
