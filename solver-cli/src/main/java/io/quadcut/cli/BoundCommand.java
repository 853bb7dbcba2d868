package io.quadcut.cli;

import io.quadcut.BoundResult;
import io.quadcut.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;

/** quadcut bound. */
final class BoundCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Arguments arguments;

  BoundCommand(Terminal terminal, Arguments arguments) {
    this.terminal = terminal;
    this.arguments = arguments;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = new Settings(terminal, arguments);
    String relaxation = relaxation(settings.solver().relaxations());
    OptionalDouble optimum =
        arguments.has(Flag.OPTIMUM)
            ? OptionalDouble.of(arguments.number(Flag.OPTIMUM))
            : OptionalDouble.empty();
    Path report = Report.destination(arguments);
    Model model;
    try {
      model = Reading.await(terminal, settings, () -> Inputs.model(terminal, arguments));
    } catch (Reading.Stopped e) {
      Duration time = terminal.elapsed();
      print(new Unread(e.status, time), relaxation, optimum, time);
      OutputFile.skip(terminal, report, "the model was not read");
      return Main.SUCCESS;
    }
    Output output = new Output(terminal, arguments);
    output.announce(model);

    BoundResult result = bound(settings, model, relaxation);

    Duration time = terminal.elapsed();
    if (!arguments.has(Flag.JSON) && !result.rounds().isEmpty()) {
      Tables.rounds(result.rounds()).print(output.log());
      output.log().println();
    }
    output.advise(result.status());
    output.statistics(result.statistics());
    print(result, relaxation, optimum, time);
    if (report != null) {
      Table summary = Tables.summary(result, relaxation, optimum, time);
      Report.ofBound(model, result, summary, optimum).write(report);
    }
    return Main.SUCCESS;
  }

  private void print(BoundResult result, String relaxation, OptionalDouble optimum, Duration time)
      throws IOException {
    if (arguments.has(Flag.JSON)) {
      printJson(result, relaxation, optimum, time);
    } else {
      Tables.summary(result, relaxation, optimum, time).print(terminal.out());
    }
    terminal.out().flush();
  }

  /** A relaxation refuses a model that lacks the structure it needs. */
  private BoundResult bound(Settings settings, Model model, String relaxation) {
    try {
      return settings.solver().bound(model, relaxation);
    } catch (IllegalArgumentException e) {
      throw new UsageException(arguments.file() + ": " + e.getMessage(), e);
    }
  }

  private void printJson(
      BoundResult result, String relaxation, OptionalDouble optimum, Duration time)
      throws IOException {
    JsonOutput json = new JsonOutput(terminal.out());
    json.result(result, relaxation, time);
    if (optimum.isPresent()) {
      GapClosed closed = GapClosed.of(result.rounds(), optimum.getAsDouble());
      json.number("gap_closed", closed.at(result.bound().orElse(Double.NaN)));
    }
    if (arguments.has(Flag.STATS)) {
      json.statistics(result.statistics());
    }
    json.finish();
  }

  private String relaxation(List<String> known) {
    String choices = "; there are " + String.join(", ", known);
    if (!arguments.has(Flag.RELAXATION)) {
      throw new UsageException("bound needs --relaxation NAME" + choices);
    }
    String name = arguments.text(Flag.RELAXATION);
    if (!known.contains(name)) {
      throw new UsageException("no relaxation is named '" + name + "'" + choices);
    }
    return name;
  }
}
