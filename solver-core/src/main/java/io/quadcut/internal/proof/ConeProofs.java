package io.quadcut.internal.proof;

import io.quadcut.cut.Derivation;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows the derivations of cones' tangents. */
final class ConeProofs {
  /** A row that decides the sign of an axis has at most so many terms, the constant included. */
  private static final int SHORT_ROW = 4;

  /** The cones that hold in the root's box, by their constraints. */
  private final Map<Integer, Known> atRoot = new HashMap<>();

  private final ProofLog log;
  private final LpDuals duals;

  private record Known(List<? extends Expression> terms, ConeFact fact) {}

  ConeProofs(ProofLog log, LpDuals duals) {
    this.log = log;
    this.duals = duals;
  }

  /**
   * Returns the cone of a tangent, whose forms are p, q and the sides; or null.
   *
   * @param isGlobal whether the log's box is the root's
   */
  @Nullable ConeFact cone(Derivation.Step step, List<Enclosure> forms, boolean isGlobal) {
    int position = (int) step.numbers()[step.numbers().length - 1];
    if (position < 0
        || position >= duals.rowCount()
        || !Arrays.stream(step.numbers()).allMatch(Double::isFinite)) {
      return null;
    }
    Known known = atRoot.get(position);
    if (known != null && known.terms.equals(step.terms())) {
      return known.fact;
    }
    ConeFact fact = fit(position, forms);
    if (fact != null && isGlobal) {
      atRoot.put(position, new Known(step.terms(), fact));
    }
    return fact;
  }

  private @Nullable ConeFact fit(int position, List<Enclosure> forms) {
    Factor p = axis(forms.get(0));
    Factor q = axis(forms.get(1));
    return p == null || q == null
        ? null
        : ConeFact.of(log, duals.row(position), p, q, forms.subList(2, forms.size()));
  }

  /** Shows that a form, give or take its last places, is at least 0. */
  private @Nullable Factor axis(Enclosure form) {
    Enclosure raised = raise(form, form);
    if (raised != null) {
      return new Factor.OverBox(raised);
    }
    for (int r = 0; r < duals.rowCount(); r++) {
      int row = duals.row(r);
      Enclosure slack = log.row(row);
      for (int k = 0; slack.size() <= SHORT_ROW && slack.isLinear() && k < slack.size(); k++) {
        double weight = form.coefficient(0, slack.right[k]) / slack.value[k];
        if (Double.isFinite(weight) && (weight > 0 || (weight < 0 && log.isEquation(row)))) {
          raised = raise(form, new Enclosure.Builder().add(1, form).add(-weight, slack).build());
          if (raised != null) {
            return new Factor.AboveRow(weight, row, raised);
          }
        }
      }
    }
    return null;
  }

  /** Adds to a form what another lacks of being at least 0, or returns null if that is much. */
  private @Nullable Enclosure raise(Enclosure form, Enclosure rest) {
    double least = log.least(1, rest);
    if (least >= 0) {
      return form;
    }
    double constant = Outward.sumUp(form.coefficient(0, 0), -least);
    return least >= -Tolerances.DATA_ERROR ? form.rounded(false).beyond(1, -constant) : null;
  }
}
