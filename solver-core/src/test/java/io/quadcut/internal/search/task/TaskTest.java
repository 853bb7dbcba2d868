package io.quadcut.internal.search.task;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.Solver;
import io.quadcut.Statistic;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"1; [5.0, 3.0]", "2; [5.0, 5.0, 3.0]"})
  void aWorseSuggestionEndsAnEpochOnlyIfSeveralSolutionsAreKept(int kept, String expected) {
    Model.Builder builder = Model.builder("line");
    Model model = builder.minimize(builder.continuous("x", 0, 9)).build();
    Task task = new PlainPrimal(model, Solver.builder().keepSolutions(kept)).task();
    Statistics.Line line = task.statistics().line(Statistic.Kind.HEURISTIC, "test");
    List<Double> atMeetings = new ArrayList<>();
    Epochs epochs = task.epochs();
    long[] lengths = {1};
    epochs.seat(Thread.currentThread(), () -> 0);
    epochs.onMeeting(
        () -> {
          epochs.gather(task.deadline());
          atMeetings.add(task.incumbent().value());
          epochs.begin(lengths);
        });
    epochs.begin(lengths);

    for (double value : new double[] {5, 7, 3}) {
      task.suggest(new double[] {value}, line);
    }

    assertEquals(expected, atMeetings.toString());
  }
}
