package io.quadcut.internal.nonlinear;

import io.quadcut.internal.problem.Box;
import io.quadcut.model.Constraint;
import io.quadcut.model.Indicator;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A model with bounds, rows and indicators in place of its own, and the ranges that those give. */
record FeasibleSet(
    Model model, Box box, List<Constraint> rows, List<Indicator> indicators, Ranges ranges) {
  FeasibleSet(Model model, Box box, List<Constraint> rows, List<Indicator> indicators) {
    this(model, box, rows, indicators, new Ranges(model, box, rows));
  }

  static FeasibleSet of(Model model) {
    return new FeasibleSet(model, Box.of(model), model.constraints(), model.indicators());
  }

  /** Returns a model with wider rows and bounds. */
  static FeasibleSet of(Model model, Widening widening) {
    List<Constraint> rows = new ArrayList<>();
    for (Constraint row : model.constraints()) {
      rows.addAll(widening.of(row));
    }
    List<Indicator> indicators = new ArrayList<>();
    for (Indicator indicator : model.indicators()) {
      for (Constraint row : widening.of(indicator.constraint())) {
        indicators.add(new Indicator(indicator.binary(), indicator.value(), row));
      }
    }
    return new FeasibleSet(model, widening.bounds(), rows, indicators);
  }

  /** Returns the same with further rows. */
  FeasibleSet with(List<Constraint> more) {
    return more.isEmpty()
        ? this
        : new FeasibleSet(
            model, box, Stream.concat(rows.stream(), more.stream()).toList(), indicators);
  }
}
