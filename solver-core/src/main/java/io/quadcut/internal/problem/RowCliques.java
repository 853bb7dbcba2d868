package io.quadcut.internal.problem;

import io.quadcut.cut.Cliques;
import io.quadcut.cut.Implication;
import io.quadcut.cut.Literal;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Variable;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the cliques of a problem: the longest that each side of a linear row gives, and the pairs
 * that implications between binaries add to those.
 */
final class RowCliques {
  private record Weighted(Literal literal, double weight) {}

  private RowCliques() {}

  static Cliques of(Problem problem) {
    List<List<Literal>> found = new ArrayList<>();
    for (Constraint row : problem.constraints()) {
      if (row.body().isLinear() && row.body().linearCount() > 2) {
        found.add(clique(problem, row.body(), 1, row.upper()));
        found.add(clique(problem, row.body(), -1, -row.lower()));
      }
    }
    found.removeIf(clique -> clique.size() <= 2);
    Cliques ofRows = new Cliques(found);
    Set<Long> pairs = new HashSet<>();
    for (Implication implied : problem.implications()) {
      Watch.step(4);
      Literal excluded = new Literal(implied.variable(), implied.sign() > 0);
      if (implied.variable().isBinary()
          && !ofRows.excludes(implied.literal(), excluded)
          && pairs.add(pair(implied.literal().index(), excluded.index()))) {
        found.add(List.of(implied.literal(), excluded));
      }
    }
    return new Cliques(found);
  }

  private static long pair(int a, int b) {
    return (long) Math.max(a, b) * Integer.MAX_VALUE + Math.min(a, b);
  }

  /**
   * In sign times body &le; side, a literal raises the left side from its minimum by its weight.
   * The heaviest ones are a clique as far as the two lightest of them together pass the slack.
   */
  private static List<Literal> clique(Problem problem, Expression body, int sign, double side) {
    Watch.step(4L * body.linearCount());
    AccurateSum slack = new AccurateSum().add(side);
    List<Weighted> members = new ArrayList<>();
    for (int k = 0; k < body.linearCount() && Double.isFinite(side); k++) {
      Variable x = problem.variable(body.linearIndex(k));
      double a = sign * body.linearCoefficient(k);
      slack.add(-a, a > 0 ? x.lower() : x.upper());
      if (x.isBinary()) {
        members.add(new Weighted(new Literal(x, a > 0), Math.abs(a)));
      }
    }
    members.sort(Comparator.comparingDouble(member -> -member.weight));
    double room =
        Outward.sumUp(slack.upper(), Tolerances.FEASIBILITY * Math.max(1, Math.abs(slack.upper())));
    int size = Math.min(1, members.size());
    while (size < members.size()
        && Outward.sumDown(members.get(size - 1).weight, members.get(size).weight) > room) {
      size++;
    }
    return members.subList(0, size).stream().map(Weighted::literal).toList();
  }
}
