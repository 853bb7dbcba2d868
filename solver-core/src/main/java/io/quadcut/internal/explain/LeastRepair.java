package io.quadcut.internal.explain;

import io.quadcut.Options;
import io.quadcut.Repair;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.internal.expression.Row;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Expressions;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives each side of a constraint a variable by which it may move, and minimises their sum. */
public record LeastRepair(Result result, Map<String, Double> moves, Optional<Model> model)
    implements Repair {
  /** A smaller move, relative to max(1, |side|), is the solver's noise. */
  private static final double NOISE = 1e-9;

  /** See {@link Solver#repair}. */
  public static Repair of(Model model, Options options) {
    Model.Builder builder = model.withOnlyConstraints(List.of()).toBuilder();
    Set<String> names = model.variables().stream().map(Variable::name).collect(Collectors.toSet());
    List<Variable> slacks = new ArrayList<>();
    for (Constraint row : model.constraints()) {
      Expression body = AsWritten.body(row);
      Row sides = AsWritten.row(row);
      Variable down = slack(builder, names, row.name() + " down", sides.lower());
      Variable up = slack(builder, names, row.name() + " up", sides.upper());
      slacks.addAll(List.of(down, up));
      if (sides.lower() <= sides.upper()) {
        builder.require(
            row.name(), body.plus(down).minus(up).between(sides.lower(), sides.upper()));
      } else {
        builder
            .require(row.name(), body.plus(down).atLeast(sides.lower()))
            .require(row.name(), body.minus(up).atMost(sides.upper()));
      }
    }
    Solver plain =
        options
            .derived(new Deadline(options).remaining())
            .nodeLimit(options.nodeLimit())
            .gap(options.gap())
            .absoluteGap(options.absoluteGap())
            .build();
    Result result = plain.solve(builder.minimize(Expressions.sum(slacks)).build());
    Solution best = result.solution().orElse(null);
    Map<String, Double> moves = new LinkedHashMap<>();
    List<Constraint> moved = new ArrayList<>();
    for (int r = 0; best != null && r < model.constraints().size(); r++) {
      Constraint row = model.constraints().get(r);
      Row sides = AsWritten.row(row);
      double down = move(best.value(slacks.get(2 * r)), sides.lower());
      double up = move(best.value(slacks.get(2 * r + 1)), sides.upper());
      moved.add(
          new Constraint(
              row.name(), AsWritten.body(row), sides.lower() - down, sides.upper() + up));
      if (down + up > 0) {
        moves.put(row.name(), up >= down ? up : -down);
      }
    }
    return new LeastRepair(
        result,
        Collections.unmodifiableMap(moves),
        best == null ? Optional.empty() : Optional.of(model.withOnlyConstraints(moved)));
  }

  private static Variable slack(
      Model.Builder builder, Set<String> names, String wish, double side) {
    String name = wish;
    while (!names.add(name)) {
      name += "'";
    }
    return builder.continuous(name, 0, Double.isFinite(side) ? Double.POSITIVE_INFINITY : 0);
  }

  private static double move(double value, double side) {
    return value > NOISE * Math.max(1, Math.abs(side)) ? value : 0;
  }

  @Override
  public String toString() {
    return result.status() + ", moves " + moves;
  }
}
