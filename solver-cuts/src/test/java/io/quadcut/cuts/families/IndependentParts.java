package io.quadcut.cuts.families;

import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Two to four models of the other families side by side, under the sum of their costs. The optimum
 * is that of each part, and one infeasible part makes the whole infeasible.
 */
final class IndependentParts {
  private static final List<Function<Draw, Instance>> KINDS =
      List.of(
          BigM::draw,
          Budgets::draw,
          ExactSums::draw,
          FarOrigins::draw,
          MixedUnits::draw,
          LeakingSwitches::draw,
          Kinks::draw);

  /** Keeps the parts small, since a search that does not separate them multiplies their trees. */
  private static final int MOST_VARIABLES = 6;

  private final Model.Builder builder = Model.builder("independent-parts");
  private final Sum cost = new Sum();
  private final List<BigFraction> point = new ArrayList<>();
  private boolean feasible = true;

  private IndependentParts() {}

  static Instance draw(Draw draw) {
    IndependentParts whole = new IndependentParts();
    Sense sense = draw.sense();
    boolean alike = draw.chance(0.5);
    int first = draw.whole(0, KINDS.size() - 1);
    int count = (int) draw.oneOf(2, 2, 3, 4);
    for (int k = 0; k < count; k++) {
      Function<Draw, Instance> kind = KINDS.get(alike ? first : draw.whole(0, KINDS.size() - 1));
      Instance part = kind.apply(draw);
      while (part.model().declaredVariables().size() > MOST_VARIABLES || !Fairness.holds(part)) {
        part = kind.apply(draw);
      }
      whole.add("p" + k + "_", part, sense);
    }
    Model model = whole.builder.optimize(sense, whole.cost.build()).build();
    return whole.feasible
        ? Instance.optimal(model, whole.point.toArray(BigFraction[]::new))
        : Instance.infeasible(model);
  }

  private void add(String prefix, Instance part, Sense sense) {
    Model model = part.model();
    LinearForm[] copies = new LinearForm[model.variables().size()];
    int next = 0;
    for (Variable x : model.variables()) {
      if (!model.declaredVariables().contains(x)) {
        copies[x.index()] = define(model.definitions().get(next++), copies);
      } else if (x.isInteger()) {
        copies[x.index()] = builder.integer(prefix + x.name(), x.lower(), x.upper());
      } else {
        copies[x.index()] = builder.continuous(prefix + x.name(), x.lower(), x.upper());
      }
    }
    for (Constraint row : model.constraints()) {
      Expression body = row.body().substitute(j -> copies[j]);
      builder.require(prefix + row.name(), body.between(row.lower(), row.upper()));
    }
    cost.add(sense.sign() * model.sense().sign(), model.objective().substitute(j -> copies[j]));
    point.addAll(List.of(part.point()));
    feasible &= part.claim() == Instance.Claim.OPTIMAL;
  }

  private LinearForm define(Definition definition, LinearForm[] copies) {
    Expression[] arguments =
        definition.arguments().stream()
            .map(argument -> argument.substitute(j -> copies[j]))
            .toArray(Expression[]::new);
    return switch (definition.operation()) {
      case ABS -> builder.abs(arguments[0]);
      case MIN -> builder.min(arguments);
      case MAX -> builder.max(arguments);
      default -> throw new IllegalArgumentException("no copy of " + definition.operation());
    };
  }
}
