package io.quadcut.cuts.limits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.BoundResult;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The program that runs under {@link StepAgent}. It cancels a task at ever later steps. */
final class CountedSolves {
  /**
   * A step takes some nanoseconds. A single pass over a model or one of its rows need not look, and
   * takes a few million on these.
   */
  private static final long LONGEST_STRETCH = 12_000_000;

  private static final long FIRST_BUDGET = 200_000;
  private static final int GROWTH = 6;

  /** What is cancelled. */
  enum Task {
    SOLVE,
    CHECKPOINT,
    BOUND,
    CERTIFICATE
  }

  private final Model model;
  private final Task task;
  private final Path file;
  private final List<Double> bounds = new ArrayList<>();
  private double best;

  private CountedSolves(Model model, Task task, Path file) {
    this.model = model;
    this.task = task;
    this.file = file;
  }

  /** Takes a shape, a task, the most steps, and a file that it may write. */
  public static void main(String[] args) {
    new CountedSolves(Shape.valueOf(args[0]).model(), Task.valueOf(args[1]), Path.of(args[3]))
        .run(Long.parseLong(args[2]));
  }

  private void run(long most) {
    boolean hasGrace = task == Task.BOUND || task == Task.CERTIFICATE;
    for (long budget = most; budget >= FIRST_BUDGET; budget /= GROWTH) {
      Steps.Stretch stretch =
          Steps.longest(
              budget, !hasGrace, stop -> run(Solver.builder().threads(1).cancellation(stop)));
      assertTrue(stretch.steps() > 0, "no step was counted");
      assertTrue(stretch.steps() <= LONGEST_STRETCH, "cancelled at " + budget + ": " + stretch);
    }
    assertTrue(bounds.stream().allMatch(bound -> bound <= best + 1e-6), bounds + " > " + best);
  }

  private void run(Solver.Builder settings) {
    if (task == Task.BOUND) {
      BoundResult result = settings.build().bound(model, "socp");
      note(result.status(), result.bound());
      return;
    }
    boolean resumes = task == Task.CHECKPOINT && Files.exists(file);
    if (resumes) {
      settings.resume(file);
    } else {
      settings.start(new Solution(model, new double[model.variables().size()]));
    }
    if (task == Task.CHECKPOINT) {
      settings.checkpoint(file);
    } else if (task == Task.CERTIFICATE) {
      settings.certificate(file).nodeLimit(0);
    }
    Result result = settings.build().solve(model);
    note(result.status(), result.bound());
    assertTrue(result.objective().orElseThrow() <= (resumes ? best : 0), "a solution is lost");
    best = Math.min(best, result.objective().orElseThrow());
  }

  private void note(Status status, OptionalDouble bound) {
    if (task != Task.CERTIFICATE) {
      assertEquals(Status.INTERRUPTED, status);
    }
    bound.ifPresent(bounds::add);
  }
}
