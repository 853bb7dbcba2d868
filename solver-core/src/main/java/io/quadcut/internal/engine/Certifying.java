package io.quadcut.internal.engine;

import io.quadcut.Options;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.internal.persist.Checkpoints;
import io.quadcut.internal.proof.Certifier;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.task.Context;
import io.quadcut.kernel.Unreadable;
import io.quadcut.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** A solve with a certificate, whose bound and status are those that the certificate proves. */
final class Certifying {
  /** The share of the time limit that the search for the solution gets. */
  private static final double FIRST_SHARE = 0.4;

  private Certifying() {}

  static Outcome solve(Model model, Options options) {
    Deadline deadline = new Deadline(options);
    Optional<String> obstacle = Certifier.obstacle(model, options);
    Solve solve =
        new Solve(
            model,
            options,
            obstacle.isEmpty() ? new Deadline(options, FIRST_SHARE) : deadline.child());
    Outcome solved = solve.run(Checkpoints.Ends.FILES);
    String reason = obstacle.orElse("an unbounded model has no certificate");
    if (obstacle.isEmpty() && solved.status() != Status.UNBOUNDED) {
      Context context = Context.of(options, model.sense(), deadline);
      Certifier certifier = new Certifier(model, solved, solve.status(), context);
      try {
        if (certifier.run()) {
          return certified(solved, certifier, context);
        }
        reason = "the solve was stopped before a certificate was ready";
      } catch (IOException | UncheckedIOException | Unreadable e) {
        reason = "the certificate cannot be written (" + e.getMessage() + ")";
      } catch (Certifier.Refusal e) {
        reason = String.valueOf(e.getMessage());
      } catch (OutOfMemoryError e) {
        reason = "the heap is too small for a certificate";
      }
    }
    return new Outcome(
        solved.verdict(),
        solved.course(),
        solved.nodes(),
        deadline.elapsed(),
        solved.statistics(),
        new Outcome.Proof(Optional.empty(), Optional.of(reason), OptionalDouble.empty()),
        List.of());
  }

  private static Outcome certified(Outcome solved, Certifier certifier, Context context) {
    Status first = solved.status();
    Status ending = Objects.requireNonNullElse(context.deadline().reason(), first);
    if (certifier.confirms()) {
      ending = solved.solutions().isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL;
    }
    Optional<String> message = ending == first ? solved.message() : Optional.empty();
    if (!certifier.confirms() && (first == Status.OPTIMAL || first == Status.INFEASIBLE)) {
      ending = ending == first ? Status.UNRESOLVED : ending;
      String remedy =
          ending == Status.UNRESOLVED
              ? "; finite bounds on all variables, or a wider gap, may help"
              : "";
      message =
          Optional.of(
              "the search ends as "
                  + first.name().toLowerCase(Locale.ROOT)
                  + ", but the certificate falls short of that"
                  + remedy);
    }
    List<Statistic> lines = new ArrayList<>(solved.statistics());
    for (Statistic line : context.statistics().snapshot()) {
      lines.add(
          new Statistic(
              line.kind(),
              line.name() + " (certificate)",
              line.time(),
              line.calls(),
              line.found(),
              line.kept(),
              line.gain()));
    }
    return new Outcome(
        solved.verdict().with(ending, message, context.reporter().toUser(certifier.bound())),
        solved.course(),
        context.status().nodes(),
        context.deadline().elapsed(),
        List.copyOf(lines),
        new Outcome.Proof(
            context.options().certificate(),
            Optional.of(certifier.note()),
            certifier.isBehindSearch() ? solved.bound() : OptionalDouble.empty()),
        List.of());
  }
}
