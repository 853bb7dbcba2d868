package io.quadcut.internal.explain;

import io.quadcut.Explanation;
import io.quadcut.Options;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Finds an irreducible infeasible subset by a deletion filter that tries whole halves first. The
 * constraints go before the bounds, so that most of the subproblems are bounded.
 */
public final class IrreducibleSubsystem {
  /**
   * A subset may take these nodes, and so many times those of the whole model. Without bounds it
   * might never end.
   */
  private static final long LEAST_NODES = 5_000;

  private static final int NODE_FACTOR = 20;

  /** The time for the note on a model that a solve has found infeasible. */
  private static final Duration NOTE_TIME = Duration.ofSeconds(1);

  /** So few constraints are worth naming even if some of them may be spare. */
  private static final int FEW_NAMES = 10;

  /** A note lists all names of a kind, up to so many, or none. */
  private static final int MOST_NAMES = 50;

  private final Conditions conditions;
  private final Options options;
  private final Deadline deadline;

  /** A subset that is known to be infeasible. */
  private BitSet conflict;

  /** The members whose test has ended without a verdict. */
  private final List<BitSet> undecided = new ArrayList<>();

  private long nodeLimit;

  private record Outcome(
      Status status,
      List<String> constraints,
      List<String> bounds,
      boolean isIrreducible,
      Model model)
      implements Explanation {
    @Override
    public String toString() {
      return status == Status.INFEASIBLE ? "conflict: " + list(this) : status.toString();
    }
  }

  private IrreducibleSubsystem(Model model, Options options, Deadline deadline, long nodeLimit) {
    conditions = new Conditions(model);
    this.options = options;
    this.deadline = deadline;
    this.nodeLimit = nodeLimit;
    conflict = conditions.everything();
  }

  /** See {@link Solver#explain}. */
  public static Explanation explain(Model model, Options options) {
    IrreducibleSubsystem search =
        new IrreducibleSubsystem(model, options, new Deadline(options), options.nodeLimit());
    Result whole = search.solve(search.conflict);
    if (whole.status() != Status.INFEASIBLE) {
      Status status = whole.solution().isPresent() ? Status.OPTIMAL : whole.status();
      return new Outcome(
          status, List.of(), List.of(), false, search.conditions.model(new BitSet()));
    }
    search.nodeLimit = Math.min(options.nodeLimit(), LEAST_NODES + NODE_FACTOR * whole.nodes());
    return search.reduce();
  }

  /**
   * Returns the conflict of a model that some nodes have shown to be infeasible, or null if a
   * moment leaves one that is neither irreducible nor short. Names from that would mislead.
   */
  public static @Nullable Explanation quickly(
      Model model, Options options, long nodes, Duration timeLeft) {
    Deadline deadline =
        new Deadline(
            options.derived(Collections.min(List.of(NOTE_TIME, timeLeft))).build().options());
    Explanation conflict =
        new IrreducibleSubsystem(model, options, deadline, NODE_FACTOR * (1 + nodes)).reduce();
    return conflict.isIrreducible() || conflict.constraints().size() <= FEW_NAMES ? conflict : null;
  }

  /** Says what conflicts in an infeasible model, or where to learn that. */
  public static String note(Model model, @Nullable Explanation conflict) {
    for (Variable x : model.declaredVariables()) {
      if (x.lower() > x.upper()) {
        return "the lower bound of " + x.name() + " is above its upper bound";
      }
    }
    if (conflict == null) {
      return "a second was too short to find what conflicts; explain takes longer";
    }
    return Math.max(conflict.constraints().size(), conflict.bounds().size()) > MOST_NAMES
        ? conflict.constraints().size()
            + " constraints and the bounds of "
            + conflict.bounds().size()
            + " variables conflict; explain lists them"
        : "these conflict: " + list(conflict);
  }

  private static String list(Explanation conflict) {
    StringJoiner text = new StringJoiner("; ").setEmptyValue("the types of the variables");
    for (boolean isBound : new boolean[] {false, true}) {
      List<String> names = isBound ? conflict.bounds() : conflict.constraints();
      if (!names.isEmpty()) {
        text.add(
            (isBound
                    ? "the bounds of "
                    : names.size() == 1 ? "the constraint " : "the constraints ")
                + String.join(", ", names));
      }
    }
    return text.toString();
  }

  private Explanation reduce() {
    filter(conditions.rows(conflict));
    filter(conditions.bounds(conflict, true));
    // A test that failed may succeed on the smaller model.
    List<BitSet> again = List.copyOf(undecided);
    undecided.clear();
    filter(again);
    boolean isIrreducible = undecided.isEmpty();
    for (BitSet pair : conditions.bounds(conflict, true)) {
      if (pair.cardinality() == 2) {
        filter(conditions.bounds(pair, false));
      }
    }
    return new Outcome(
        Status.INFEASIBLE,
        conditions.names(conditions.rows(conflict)),
        conditions.names(conditions.bounds(conflict, true)),
        isIrreducible,
        conditions.model(conflict));
  }

  /** Drops those of some groups without which the conflict stays one. */
  private void filter(List<BitSet> groups) {
    if (groups.isEmpty() || deadline.isOver()) {
      undecided.addAll(groups);
      return;
    }
    BitSet rest = (BitSet) conflict.clone();
    groups.forEach(rest::andNot);
    Result result = solve(rest);
    if (result.status() == Status.INFEASIBLE) {
      conflict = rest;
    } else if (groups.size() > 1) {
      filter(groups.subList(groups.size() / 2, groups.size()));
      filter(groups.subList(0, groups.size() / 2));
    } else if (result.solution().isEmpty()) {
      undecided.addAll(groups);
    }
  }

  private Result solve(BitSet subset) {
    return options
        .derived(deadline.remaining())
        .nodeLimit(nodeLimit)
        .set(Parameter.NAME_CONFLICT, false)
        .build()
        .solve(conditions.model(subset));
  }
}
