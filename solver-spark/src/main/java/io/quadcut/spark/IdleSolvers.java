package io.quadcut.spark;

import io.quadcut.model.Model;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * The solvers that wait on an executor for the next task of their solve, and spare it presolve and
 * the root. An executor is not told when a solve ends, so a solver is closed once it has waited for
 * a while.
 */
final class IdleSolvers {
  private static final Executor LATER = CompletableFuture.delayedExecutor(30, TimeUnit.SECONDS);
  private static final Deque<Entry> WAITING = new ConcurrentLinkedDeque<>();

  /** A solver, with the model that its solutions belong to. */
  record Ready(Model model, SubtreeSolver solver) {}

  /** One wait. Whoever removes it owns the solver. */
  private record Entry(UUID solve, UUID issuer, UUID turn, Ready ready) {}

  private IdleSolvers() {}

  /**
   * Returns a solver of a solve that can take a part, if one waits: the issuer of the part's keys,
   * or else any. The caller must close it, or put it back.
   */
  static Optional<Ready> take(UUID solve, UUID issuer) {
    return take(entry -> entry.issuer.equals(issuer))
        .or(() -> take(entry -> entry.solve.equals(solve)));
  }

  private static Optional<Ready> take(Predicate<Entry> suits) {
    for (Entry entry : List.copyOf(WAITING)) {
      if (suits.test(entry) && WAITING.remove(entry)) {
        if (entry.ready.solver.isAtHand()) {
          return Optional.of(entry.ready);
        }
        entry.ready.solver.close();
      }
    }
    return Optional.empty();
  }

  static void put(UUID solve, UUID issuer, Ready ready) {
    UUID turn = UUID.randomUUID();
    WAITING.push(new Entry(solve, issuer, turn, ready));
    LATER.execute(() -> expire(turn));
  }

  private static void expire(UUID turn) {
    for (Entry entry : List.copyOf(WAITING)) {
      if (entry.turn.equals(turn) && WAITING.remove(entry)) {
        entry.ready.solver.close();
      }
    }
  }
}
