package io.quadcut.internal.proof;

import io.quadcut.cut.Derivation;
import io.quadcut.internal.linalg.Dense;
import io.quadcut.internal.problem.Variables;
import io.quadcut.internal.relax.lifted.Probe;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.separate.CutAdmission;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Exact;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the derivations of cuts, and admits the cuts that they prove. Lemmas are written at the
 * root only.
 */
final class CutProofs implements CutAdmission {
  /** A derivation may fall short of its cut by this share of the cut's terms. */
  private static final double LOSS = 1e-7;

  private final ProofLog log;
  private final LpDuals duals;
  private final Set<String> leftOut;

  /** The linear constraints of the LP's model, by their bodies. */
  private final Map<String, List<Integer>> constraints = new HashMap<>();

  /** The linear rows that the present derivation has added. */
  private final List<Integer> recent = new ArrayList<>();

  private final ConeProofs cones;
  private boolean mayWrite;
  private boolean isGlobal;

  /** What the slack of cones costs the present derivation. */
  private double slack;

  /** Collects the names of the generators whose cuts have no derivation. */
  CutProofs(ProofLog log, LpDuals duals, Set<String> leftOut) {
    this.log = log;
    this.duals = duals;
    this.leftOut = leftOut;
    cones = new ConeProofs(log, duals);
  }

  @Override
  public void leaveOut(String generator) {
    leftOut.add(generator);
  }

  @Override
  public boolean admit(Row cut, Derivation derivation, boolean atRoot) {
    mayWrite = atRoot;
    isGlobal = cut.isGlobal() && derivation.step().kind() != Derivation.Kind.SPLIT;
    // A global cut will be used at other nodes, so this node's bounds must not enter its proof.
    return (isGlobal && !atRoot)
        ? log.ranges.atRoot(() -> proves(derivation, cut))
        : proves(derivation, cut);
  }

  private boolean proves(Derivation derivation, Row cut) {
    slack = 0;
    recent.clear();
    Enclosure negated = duals.body(cut).beyond(-1, 0);
    Combination reason =
        derivation.step().kind() == Derivation.Kind.SPLIT
            ? bySplit(negated, derivation.step())
            : follow(derivation);
    double loss = slack + LOSS * Math.max(Math.abs(cut.upper()), cut.scale(duals.lp.point()));
    if (reason == null
        || !(log.least(1, reason.subtractFrom(negated, log)) >= -cut.upper() - loss)) {
      return false;
    }
    duals.explain(cut, reason);
    return true;
  }

  /** Returns the combination for a derivation, or null if it breaks a rule. */
  private @Nullable Combination follow(Derivation derivation) {
    Combination sum = new Combination();
    return add(sum, 1, derivation.step()) ? sum : null;
  }

  private boolean add(Combination sum, double weight, Derivation.Step step) {
    List<Enclosure> forms = new ArrayList<>();
    for (Expression term : step.terms()) {
      if (!term.isFinite() || Variables.of(term).anyMatch(j -> j + 1 >= log.ranges.size())) {
        return false;
      }
      forms.add(Enclosure.of(term));
    }
    for (int k = 0; k < step.parts().size() && step.kind() == Derivation.Kind.SUM; k++) {
      if (!add(sum, weight * step.numbers()[k], step.parts().get(k).step())) {
        return false;
      }
    }
    return switch (step.kind()) {
      case SUM -> true;
      case SQUARE -> add(sum, weight, new Item.Square(forms.get(0)));
      case WHOLE_SECANT ->
          log.ranges.isWhole(forms.get(0)) && add(sum, weight, new Item.WholeSecant(forms.get(0)));
      case PRODUCT -> add(sum, weight, product(forms.get(0), forms.get(1)));
      case MULTIPLE -> addMultiple(sum, weight, forms.get(0), forms.get(1));
      case CLIQUE -> add(sum, weight, clique(forms));
      case CONE -> add(sum, weight, tangent(weight, step, forms));
      case SPLIT -> false;
    };
  }

  private static boolean add(Combination sum, double weight, @Nullable Item item) {
    if (item == null || weight < 0) {
      return false;
    }
    sum.add(weight, item);
    return true;
  }

  private boolean addMultiple(Combination sum, double weight, Enclosure zero, Enclosure any) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      int row = find(zero.beyond(sign, 0));
      if (row >= 0 && log.isEquation(row)) {
        sum.add(sign * weight, new Item.Multiple(row, any));
        return true;
      }
    }
    return false;
  }

  private @Nullable Item product(Enclosure first, Enclosure second) {
    Factor left = factor(first);
    Factor right = left == null ? null : factor(second);
    return left == null || right == null ? null : new Item.Product(left, right);
  }

  private @Nullable Item tangent(double weight, Derivation.Step step, List<Enclosure> forms) {
    ConeFact cone = cones.cone(step, forms, isGlobal);
    if (cone == null) {
      return null;
    }
    double[] slopes = Arrays.copyOf(step.numbers(), forms.size() - 2);
    slack += weight * cone.slack() * (1 + Dense.dot(slopes, slopes, slopes.length));
    return cone.tangent(slopes);
  }

  private @Nullable Item clique(List<Enclosure> members) {
    List<Enclosure> forms = new ArrayList<>(List.of(Enclosure.line(0, 0, 1)));
    int[] literals = new int[members.size()];
    for (Enclosure member : members) {
      Enclosure form = MatrixItem.within(member, log);
      if (form == null) {
        return null;
      }
      literals[forms.size() - 1] = 2 * forms.size();
      forms.add(form);
    }
    return new MatrixItem(forms, List.of(literals), new double[] {1}, 0, new int[0][]);
  }

  /**
   * Shows that a form, give or take its last places, is at least 0: by the box, by a row or by the
   * LP.
   */
  private @Nullable Factor factor(Enclosure form) {
    Enclosure body = form.rounded(false);
    double least = log.least(1, body);
    if (reaches(least, -form.coefficient(0, 0)) && Double.isFinite(least)) {
      return new Factor.OverBox(body.beyond(1, Math.min(least, -form.coefficient(0, 0))));
    }
    int row = find(form);
    if (row < 0 && mayWrite) {
      row = log.lemma(body, minimise(body, List.of()).reason, Double.NEGATIVE_INFINITY);
      if (row >= 0) {
        recent.add(row);
      }
    }
    return row < 0 ? null : new Factor.Known(row);
  }

  private static boolean reaches(double value, double wanted) {
    return value >= wanted - Tolerances.DATA_ERROR * Math.abs(wanted);
  }

  /** Returns a linear row that says form &ge; 0, or -1. */
  private int find(Enclosure form) {
    String key = key(form);
    double side = -form.coefficient(0, 0);
    for (int row : recent) {
      if (key.equals(key(log.row(row))) && reaches(-log.row(row).coefficient(0, 0), side)) {
        return row;
      }
    }
    List<Constraint> all = duals.lp.problem().constraints();
    for (int r = constraints.isEmpty() ? 0 : all.size(); r < all.size(); r++) {
      if (log.row(duals.row(r)).isLinear()) {
        constraints
            .computeIfAbsent(key(Enclosure.of(all.get(r).body())), unused -> new ArrayList<>())
            .add(r);
      }
    }
    for (int r : constraints.getOrDefault(key, List.of())) {
      if (reaches(all.get(r).lower(), side)) {
        return duals.row(r);
      }
    }
    return -1;
  }

  private static String key(Enclosure form) {
    StringBuilder key = new StringBuilder();
    for (int k = 0; k < form.size(); k++) {
      if (form.right[k] != 0) {
        key.append(form.right[k])
            .append(' ')
            .append(Double.doubleToLongBits(form.value[k]))
            .append(' ');
      }
    }
    return key.toString();
  }

  /** Writes a lemma whose two sides the LP bounds, and returns its row. */
  private @Nullable Combination bySplit(Enclosure goal, Derivation.Step step) {
    Enclosure p = Enclosure.of(step.terms().get(0));
    double below = step.numbers()[0];
    double above = step.numbers()[1];
    if (!mayWrite
        || !p.isExact()
        || duals.inColumns(p) == null
        || Variables.of(step.terms().get(0)).anyMatch(j -> j + 1 >= log.ranges.size())
        || !(above <= below
            || (log.ranges.isWhole(p) && Exact.isWhole(below) && above <= below + 1))) {
      return null;
    }
    log.beginLemma(goal);
    log.split(p, below, above);
    for (Derivation helpers : step.parts()) {
      closeSide(goal, helpers.step().parts());
    }
    return Combination.of(1, log.rowCount() - 1);
  }

  private void closeSide(Enclosure goal, List<Derivation> helpers) {
    if (log.refuteRanges(1, log.ranges.size())) {
      return;
    }
    int side = log.rowCount() - 1;
    recent.clear();
    if (log.row(side).isLinear()) {
      recent.add(side);
    }
    List<Combination> extra = new ArrayList<>(List.of(Combination.of(1, side)));
    for (Derivation helper : helpers) {
      Combination reason = follow(helper);
      if (reason != null) {
        extra.add(reason);
      }
    }
    Minimum minimum = minimise(goal, extra);
    if (!minimum.isEmpty || !log.refute(minimum.reason)) {
      log.leaf(minimum.reason, Double.NEGATIVE_INFINITY);
    }
  }

  private record Minimum(Combination reason, boolean isEmpty) {}

  /** Minimises a polynomial, whose products are lifted, over the LP and some more rows. */
  private Minimum minimise(Enclosure goal, List<Combination> extra) {
    List<Row> rows = new ArrayList<>();
    List<Combination> reasons = new ArrayList<>();
    for (Combination reason : extra) {
      Row row = duals.inColumns(reason.subtractFrom(Enclosure.ZERO, log).beyond(-1, 0));
      if (row != null && Double.isFinite(row.lower() + Arrays.stream(row.values()).sum())) {
        rows.add(row);
        reasons.add(reason);
      }
    }
    double[] multipliers = new double[rows.size()];
    try (Probe probe = duals.lp.probe(Double.POSITIVE_INFINITY)) {
      double least =
          probe.minimum(Objects.requireNonNull(duals.inColumns(goal)), rows, multipliers);
      Combination sum = duals.read();
      for (int k = 0; k < multipliers.length; k++) {
        sum.add(Math.max(0, multipliers[k]), reasons.get(k));
      }
      return new Minimum(sum, least == Double.POSITIVE_INFINITY);
    }
  }
}
