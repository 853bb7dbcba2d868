package io.quadcut.cuts.multilinear;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.cuts.multilinear.Monomials.Monomial;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The flower inequalities of Del Pia and Khajavirad. Let z be a product of binaries, and let other
 * products z_k, or single variables, have all of its factors among theirs. If z is 0, so is one of
 * those: 1 - z &le; sum of (1 - z_k). The cover with the least sum is found over the subsets of z's
 * factors. A product is also at most any of its parts.
 */
public final class FlowerCuts implements LpCutGenerator {
  private static final double LEAST_VIOLATION = 1e-3;

  private @Nullable Model known;
  private List<Monomial> monomials = List.of();

  /** For each monomial, the number of each subset of its factors. */
  private int[][] subsets = {};

  /** For each subset, the terms that have it, and those that are no more than it. */
  private final List<List<Expression>> covers = new ArrayList<>();

  private final List<List<Expression>> equals = new ArrayList<>();

  /** Creates the generator. */
  public FlowerCuts() {}

  @Override
  public String name() {
    return "flower";
  }

  @Override
  public String description() {
    return "flower inequalities between products of binaries";
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    prepare(node.model());
    Expression[] best = new Expression[covers.size()];
    double[] costs = new double[covers.size()];
    for (int s = 0; s < best.length; s++) {
      costs[s] = Double.POSITIVE_INFINITY;
      for (Expression term : covers.get(s)) {
        double cost = Math.max(0, 1 - node.value(term));
        best[s] = cost < costs[s] ? term : best[s];
        costs[s] = Math.min(costs[s], cost);
      }
      cuts.charge(20L * covers.get(s).size());
    }
    for (int m = 0; m < monomials.size(); m++) {
      Expression term = monomials.get(m).term();
      double value = node.value(term);
      cover(term, value, subsets[m], best, costs, cuts);
      for (int mask = 1; value > LEAST_VIOLATION && mask < subsets[m].length; mask++) {
        for (Expression part : equals.get(subsets[m][mask])) {
          if (value > node.value(part) + LEAST_VIOLATION) {
            cuts.addGlobal(term.atMost(part));
          }
        }
      }
    }
  }

  private static void cover(
      Expression term,
      double value,
      int[] numbers,
      Expression[] best,
      double[] costs,
      CutSink cuts) {
    double[] least = new double[numbers.length];
    int[] first = new int[numbers.length];
    for (int set = 1; set < numbers.length; set++) {
      least[set] = Double.POSITIVE_INFINITY;
      for (int part = set; part > 0; part = (part - 1) & set) {
        double cost = costs[numbers[part]] + least[set & ~part];
        first[set] = cost < least[set] ? part : first[set];
        least[set] = Math.min(least[set], cost);
      }
    }
    cuts.charge((long) numbers.length * numbers.length);
    if (1 - value > least[numbers.length - 1] + LEAST_VIOLATION) {
      Sum excess = new Sum().add(1).add(-1, term);
      for (int set = numbers.length - 1; set > 0; set &= ~first[set]) {
        excess.add(-1).add(best[numbers[first[set]]]);
      }
      cuts.addGlobal(excess.build().atMost(0));
    }
  }

  private void prepare(Model model) {
    if (model.equals(known)) {
      return;
    }
    known = model;
    monomials = new Monomials(model).ofBinaries();
    covers.clear();
    equals.clear();
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    subsets = new int[monomials.size()][];
    for (int m = 0; m < subsets.length; m++) {
      int[] factors = monomials.get(m).factors();
      subsets[m] = new int[1 << factors.length];
      for (int mask = 1; mask < subsets[m].length; mask++) {
        List<Integer> set = new ArrayList<>();
        for (int rest = mask; rest > 0; rest &= rest - 1) {
          set.add(factors[Integer.numberOfTrailingZeros(rest)]);
        }
        subsets[m][mask] = numbers.computeIfAbsent(set, key -> add(key, model));
        if (set.size() > 1) {
          covers.get(subsets[m][mask]).add(monomials.get(m).term());
        }
      }
      equals.get(subsets[m][subsets[m].length - 1]).add(monomials.get(m).term());
    }
  }

  private int add(List<Integer> set, Model model) {
    List<Expression> own = set.size() == 1 ? List.of(model.variable(set.get(0))) : List.of();
    covers.add(new ArrayList<>(own));
    equals.add(new ArrayList<>(own));
    return covers.size() - 1;
  }
}
