package io.quadcut.model;

import io.quadcut.stop.Watch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Builds a model again, with other constraints or bounds. Every variable keeps its index and its
 * name.
 */
final class Replay {
  private Replay() {}

  /** New bounds, and whether a semi-continuous variable may still be zero. */
  record Bounds(double lower, double upper, boolean keepsZero) {}

  static int position(Model model, String name) {
    int[] found =
        IntStream.range(0, model.constraints().size())
            .filter(r -> model.constraints().get(r).name().equals(name))
            .toArray();
    if (found.length != 1) {
      throw new IllegalArgumentException(
          "the model "
              + model.name()
              + " has "
              + (found.length == 0 ? "no constraint" : "several constraints")
              + " named "
              + name);
    }
    return found[0];
  }

  static Model rebound(Model model, Variable variable, Bounds bounds) {
    if (!model.owns(variable)
        || !model.declaredVariables().contains(model.variable(variable.index()))) {
      throw new IllegalArgumentException(
          variable + " is no declared variable of the model " + model.name());
    }
    return of(model, false, model.constraints(), Map.of(variable.index(), bounds)).build();
  }

  static Model.Builder of(
      Model model, boolean mayGrow, List<Constraint> rows, Map<Integer, Bounds> changed) {
    Model.Builder builder = model.successor(mayGrow);
    Map<Integer, Interval> semis = new HashMap<>();
    model.semiContinuous().forEach(semi -> semis.put(semi.variable().index(), semi.range()));
    Map<Integer, Definition> definitions = new HashMap<>();
    model
        .definitions()
        .forEach(definition -> definitions.put(definition.variable().index(), definition));
    for (Variable x : model.variables()) {
      Watch.step(2);
      Definition definition = definitions.get(x.index());
      if (definition != null) {
        builder.formulas.auxiliaries.define(
            definition.operation(),
            definition.function(),
            definition.arguments().stream()
                .map(
                    argument ->
                        argument instanceof Variable y ? builder.variable(y.index()) : argument)
                .toList());
        continue;
      }
      Interval range = semis.getOrDefault(x.index(), new Interval(x.lower(), x.upper()));
      Bounds bounds =
          changed.getOrDefault(x.index(), new Bounds(range.lower(), range.upper(), true));
      declare(builder, x, bounds, bounds.keepsZero && semis.containsKey(x.index()));
    }
    builder.formulas.required.addAll(model.required);
    rows.forEach(builder::require);
    for (Indicator indicator : model.indicators()) {
      builder.requireIf(
          indicator.constraint().name(),
          indicator.binary(),
          indicator.value(),
          indicator.constraint());
    }
    for (SpecialOrderedSet set : model.specialOrderedSets()) {
      if (set.type() == 1) {
        builder.sos1(set.name(), set.members());
      } else {
        builder.sos2(set.name(), set.members());
      }
    }
    model.functionRows().forEach(builder::requireFunction);
    model.start().forEach(builder::start);
    model.priorities().forEach(builder::priority);
    return builder.aimingAs(model);
  }

  private static void declare(Model.Builder builder, Variable x, Bounds bounds, boolean isSemi) {
    if (isSemi && x.isInteger()) {
      builder.semiInteger(x.name(), bounds.lower, bounds.upper);
    } else if (isSemi) {
      builder.semiContinuous(x.name(), bounds.lower, bounds.upper);
    } else if (x.isInteger()) {
      builder.integer(x.name(), bounds.lower, bounds.upper);
    } else {
      builder.continuous(x.name(), bounds.lower, bounds.upper);
    }
  }
}
