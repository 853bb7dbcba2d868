package io.quadcut.internal.problem;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Quadratic rows in flat arrays, each a sum of terms a x^2 + (b + sum of q y) x. Every product goes
 * to one of its factors, x, and makes the other a partner, y. Factoring out x in this way gives
 * tighter ranges than taking the products one by one.
 */
public final class FactoredRows {
  public final double[] lower;
  public final double[] upper;

  /**
   * Whether a row's sides and its integers' coefficients are whole; see {@link Tolerances#unit}.
   */
  public final boolean[] isWhole;

  /** Row r has the terms from firstTerm[r] up to firstTerm[r + 1]. */
  public final int[] firstTerm;

  public final int[] variable;
  public final double[] square;
  public final double[] linear;

  /** Whether a term is in integers alone. */
  public final boolean[] isDiscrete;

  /** Term t has the partners from firstPartner[t] up to firstPartner[t + 1]. */
  public final int[] firstPartner;

  public final int[] partner;
  public final double[] weight;

  /** The rows that a bound matters to: at 2 j for the lower one of variable j, then the upper. */
  public final int[][] watchers;

  public final boolean[] integer;
  public final List<FunctionRow> functions;

  /** The row of the objective, whose upper side is not used: the cutoff takes its place. */
  public final int objectiveRow;

  public final double objectiveConstant;

  private int terms;

  /**
   * Takes the objective as the row after the constraints. The function rows follow, as watchers.
   */
  public FactoredRows(
      boolean[] integer,
      List<Constraint> constraints,
      List<FunctionRow> functions,
      Expression objective) {
    List<Constraint> rows = new ArrayList<>(constraints);
    rows.add(objective.atMost(0));
    this.integer = integer.clone();
    this.functions = functions;
    objectiveRow = constraints.size();
    objectiveConstant = objective.constant();
    int variables = integer.length;
    int mostTerms = 0;
    int products = 0;
    for (Constraint row : rows) {
      mostTerms += Math.min(variables, row.body().linearCount() + row.body().productCount());
      products += row.body().productCount();
    }
    lower = new double[rows.size()];
    upper = new double[rows.size()];
    firstTerm = new int[rows.size() + 1];
    variable = new int[mostTerms];
    square = new double[mostTerms];
    linear = new double[mostTerms];
    firstPartner = new int[mostTerms + 1];
    partner = new int[products];
    weight = new double[products];
    int[] termOf = new int[variables];
    Arrays.fill(termOf, -1);
    int[] claim = new int[variables];
    for (int r = 0; r < rows.size(); r++) {
      lower[r] = rows.get(r).lower();
      upper[r] = rows.get(r).upper();
      append(rows.get(r).body(), termOf, claim);
      firstTerm[r + 1] = terms;
    }
    Watch.step(size());
    isWhole = new boolean[rows.size()];
    isDiscrete = new boolean[terms];
    for (int r = 0; r < rows.size(); r++) {
      classify(r, integer);
    }
    watchers = new int[2 * variables][];
    Arrays.fill(watchers, new int[0]);
    findWatchers(functions);
    Watch.step(size());
  }

  public boolean isLinear(int term) {
    return square[term] == 0 && firstPartner[term] == firstPartner[term + 1];
  }

  /** Returns the number of terms and partners in all rows. */
  public int size() {
    return terms + firstPartner[terms];
  }

  /** A product goes to the factor with the greater claim: the one in more of the row's terms. */
  private void append(Expression body, int[] termOf, int[] claim) {
    Watch.step(1 + body.linearCount() + body.productCount());
    int first = terms;
    for (int k = 0; k < body.linearCount(); k++) {
      linear[term(body.linearIndex(k), first, termOf)] = body.linearCoefficient(k);
      claim[body.linearIndex(k)]++;
    }
    for (int k = 0; k < body.productCount(); k++) {
      claim[body.productLeft(k)]++;
      claim[body.productRight(k)]++;
    }
    int[] owner = new int[body.productCount()];
    for (int k = 0; k < owner.length; k++) {
      int left = body.productLeft(k);
      int right = body.productRight(k);
      owner[k] = term(claim[left] >= claim[right] ? left : right, first, termOf);
      if (left == right) {
        square[owner[k]] = body.productCoefficient(k);
      } else {
        firstPartner[owner[k] + 1]++;
      }
    }
    for (int t = first; t < terms; t++) {
      firstPartner[t + 1] += firstPartner[t];
      claim[variable[t]] = 0;
    }
    int[] next = Arrays.copyOfRange(firstPartner, first, terms);
    for (int k = 0; k < owner.length; k++) {
      if (body.productLeft(k) != body.productRight(k)) {
        int p = next[owner[k] - first]++;
        partner[p] = body.productLeft(k) + body.productRight(k) - variable[owner[k]];
        weight[p] = body.productCoefficient(k);
        claim[partner[p]] = 0;
      }
    }
  }

  private void classify(int r, boolean[] integer) {
    isWhole[r] = lower[r] == Math.rint(lower[r]) && upper[r] == Math.rint(upper[r]);
    for (int t = firstTerm[r]; t < firstTerm[r + 1]; t++) {
      boolean whole = Exact.isWhole(linear[t]) && Exact.isWhole(square[t]);
      isDiscrete[t] = integer[variable[t]];
      for (int p = firstPartner[t]; p < firstPartner[t + 1]; p++) {
        isDiscrete[t] &= integer[partner[p]];
        whole &= Exact.isWhole(weight[p]);
      }
      isWhole[r] &= whole || !isDiscrete[t];
    }
  }

  private int term(int j, int first, int[] termOf) {
    if (termOf[j] < first) {
      termOf[j] = terms;
      variable[terms++] = j;
    }
    return termOf[j];
  }

  private void findWatchers(List<FunctionRow> functions) {
    int[] count = new int[watchers.length];
    for (int r = 0; r < lower.length; r++) {
      Watch.step(1 + firstTerm[r + 1] - firstTerm[r]);
      for (int t = firstTerm[r]; t < firstTerm[r + 1]; t++) {
        int least = 2 * variable[t] + (linear[t] > 0 ? 0 : 1);
        if (!isLinear(t) || upper[r] < Double.POSITIVE_INFINITY) {
          watch(least, r, count);
        }
        if (!isLinear(t) || lower[r] > Double.NEGATIVE_INFINITY) {
          watch(least ^ 1, r, count);
        }
        for (int p = firstPartner[t]; p < firstPartner[t + 1]; p++) {
          watch(2 * partner[p], r, count);
          watch(2 * partner[p] + 1, r, count);
        }
      }
    }
    for (int k = 0; k < functions.size(); k++) {
      for (int j : functions.get(k).variables()) {
        watch(2 * j, lower.length + k, count);
        watch(2 * j + 1, lower.length + k, count);
      }
    }
    for (int bound = 0; bound < count.length; bound++) {
      watchers[bound] = Arrays.copyOf(watchers[bound], count[bound]);
    }
  }

  private void watch(int bound, int row, int[] count) {
    int size = count[bound];
    if (size == 0 || watchers[bound][size - 1] != row) {
      if (size == watchers[bound].length) {
        watchers[bound] = Arrays.copyOf(watchers[bound], 2 * size + 4);
      }
      watchers[bound][count[bound]++] = row;
    }
  }
}
