package io.quadcut.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Cancellation;
import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.Status;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

/** Ten points spread in a square, which no short search proves. */
class RestartTest {
  private final Model model = spread(10);

  /** The depth at each call of a generator for every node, and -1 for each of an expensive one. */
  private final List<Integer> calls = new ArrayList<>();

  @Test
  void aShortSearchWithoutExpensiveMeansComesBeforeTheStrongRoot() {
    Result result = solveUntilTheStrongRootEnds(Solver.builder());
    int restart = calls.indexOf(-1);
    assertTrue(calls.subList(0, restart).stream().anyMatch(depth -> depth > 3), calls.toString());
    assertTrue(calls(result, "obbt") > 0);
  }

  @Test
  void withoutTheRestartTheFirstRootIsTheStrongOne() {
    solveUntilTheStrongRootEnds(Solver.builder().set(Parameter.RESTART, false));
    assertEquals(List.of(0), calls.subList(0, calls.indexOf(-1)));
  }

  @Test
  void boundTighteningByLpCanBeSwitchedOff() {
    Solver.Builder settings =
        Solver.builder().set(Parameter.RESTART, false).set(Parameter.OBBT, false);
    assertEquals(0, calls(solveUntilTheStrongRootEnds(settings), "obbt"));
  }

  private Result solveUntilTheStrongRootEnds(Solver.Builder settings) {
    Cancellation stop = new Cancellation();
    List<Double> bounds = new ArrayList<>();
    Result result =
        settings
            .threads(1)
            .sdp(SdpMode.OFF)
            .nodeLimit(100_000)
            .cancellation(stop)
            .cutGenerator(
                () ->
                    new Watcher(
                        Schedule.EVERY_NODE,
                        depth -> {
                          if (depth > 0 && calls.contains(-1)) {
                            stop.cancel();
                          }
                          calls.add(depth);
                        }))
            .cutGenerator(() -> new Watcher(Schedule.EXPENSIVE, depth -> calls.add(-1)))
            .onProgress(progress -> progress.bound().ifPresent(bounds::add))
            .build()
            .solve(model);
    assertEquals(Status.INTERRUPTED, result.status());
    assertEquals(bounds.stream().sorted(Comparator.reverseOrder()).toList(), bounds);
    return result;
  }

  private record Watcher(Schedule schedule, IntConsumer depths) implements CutGenerator {
    @Override
    public void separate(Relaxation node, CutSink cuts) {
      depths.accept(node.depth());
    }
  }

  private static long calls(Result result, String name) {
    return result.statistics().stream()
        .filter(line -> line.name().equals(name))
        .mapToLong(Statistic::calls)
        .sum();
  }

  private static Model spread(int count) {
    Model.Builder builder = Model.builder("spread");
    Variable least = builder.continuous("least", 0, 2);
    List<Variable[]> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Variable[] point = {builder.continuous("x" + i, 0, 1), builder.continuous("y" + i, 0, 1)};
      for (Variable[] other : points) {
        builder.require(
            point[0]
                .minus(other[0])
                .squared()
                .plus(point[1].minus(other[1]).squared())
                .atLeast(least));
      }
      points.add(point);
    }
    return builder.maximize(least).build();
  }
}
