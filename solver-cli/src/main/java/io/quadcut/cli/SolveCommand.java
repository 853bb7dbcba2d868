package io.quadcut.cli;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.io.SolutionFiles;
import io.quadcut.lp.NativeLibraries;
import io.quadcut.model.Blends;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** quadcut solve. */
final class SolveCommand implements Callable<Integer> {
  /** More values than this would scroll the result off the screen. */
  private static final int MAX_PRINTED_VALUES = 20;

  /** What solves in this process, if not the solver itself. */
  static volatile @Nullable SolveMethod method;

  private final Terminal terminal;
  private final Arguments arguments;

  /** A model, or null if reading was cut short, what became of it, and the settings. */
  record Solved(@Nullable Model model, Result result, Settings settings) {}

  SolveCommand(Terminal terminal, Arguments arguments) {
    this.terminal = terminal;
    this.arguments = arguments;
  }

  @Override
  public Integer call() throws IOException {
    SolutionList.write(arguments, solve().result, SolutionFiles::write);
    return Main.SUCCESS;
  }

  /** Reads, solves, prints and writes the files that were asked for. */
  Solved solve() throws IOException {
    Settings settings = new Settings(terminal, arguments);
    Path report = Report.destination(arguments);
    Path solutionFile = OutputFile.checked(arguments, Flag.SOLUTION);
    Path certificate = OutputFile.checked(arguments, Flag.CERTIFICATE);
    if (certificate != null) {
      settings.builder().certificate(certificate);
    }
    keepCheckpoints(settings.builder());
    SolutionList.check(arguments);
    Path reuse = OutputFile.checked(arguments, Flag.REUSE);
    if (reuse != null) {
      settings.builder().reuse(ReuseFile.read(reuse));
    }
    Model model;
    try {
      model = Reading.await(terminal, settings, () -> read(settings));
    } catch (Reading.Stopped e) {
      terminal.shutdown().checkCaller();
      Result result = new Unread(e.status, terminal.elapsed());
      deliver(settings, result, result.time(), solutionFile);
      OutputFile.skip(terminal, report, "the model was not read");
      OutputFile.skip(terminal, certificate, "the model was not read");
      return new Solved(null, result, settings);
    }
    if (Blends.of(model.objectives()).size() > 1
        && (arguments.has(Flag.CHECKPOINT) || arguments.has(Flag.RESUME))) {
      throw new UsageException("objectives of several priorities have no checkpoint");
    }
    Output output = new Output(terminal, arguments);
    output.announce(model);
    ProgressTable progress = new ProgressTable(terminal, output.log());
    settings.builder().onProgress(progress);
    History history = new History();
    if (report != null) {
      settings.builder().onProgress(history);
    }

    Solver solver = settings.solver();
    // No sooner: while a library loads, every first call of a native method waits, file reads too.
    NativeLibraries.loadInBackground();
    Result result;
    try {
      SolveMethod other = method;
      result =
          other == null
              ? solver.solve(model)
              : other.solve(
                  solver,
                  model,
                  arguments.all(Flag.PLUGIN).stream().map(Arguments::toPath).toList());
    } catch (UncheckedIOException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }

    terminal.shutdown().checkCaller();
    Duration time = terminal.elapsed();
    progress.finish();
    output.start(result.start());
    output.advise(result.status());
    output.statistics(result.statistics());
    deliver(settings, result, time, solutionFile);
    if (reuse != null && result.solution().isPresent()) {
      ReuseFile.write(result.hints(), reuse);
    }
    if (result.certificate().isEmpty()) {
      OutputFile.skip(terminal, certificate, result.certificateNote().orElse(""));
    }
    if (report != null) {
      Report.ofSolve(model, result, Tables.summary(result, time), history.states()).write(report);
    }
    return new Solved(model, result, settings);
  }

  private void keepCheckpoints(Solver.Builder builder) throws IOException {
    Path file = OutputFile.checked(arguments, Flag.CHECKPOINT);
    if (file != null) {
      builder.checkpoint(file);
    }
    if (arguments.has(Flag.RESUME)) {
      builder.resume(arguments.path(Flag.RESUME));
    }
    if (arguments.has(Flag.CHECKPOINT_EVERY)) {
      long nanos = (long) (1e9 * arguments.number(Flag.CHECKPOINT_EVERY));
      if (nanos <= 0) {
        throw arguments.invalid(Flag.CHECKPOINT_EVERY, "a positive number");
      }
      if (file == null) {
        throw new UsageException("--checkpoint-every needs --checkpoint");
      }
      builder.checkpointEvery(Duration.ofNanos(nanos));
    }
    for (Flag kept : List.of(Flag.CHECKPOINT, Flag.RESUME)) {
      for (Flag other : List.of(Flag.SOLUTION, Flag.CERTIFICATE, Flag.REPORT, Flag.REUSE)) {
        if (arguments.has(kept)
            && arguments.has(other)
            && OutputFile.isSame(arguments.path(kept), arguments.path(other))) {
          throw new UsageException(
              arguments.path(kept)
                  + ": is the checkpoint, which "
                  + other.spelling
                  + " would replace");
        }
      }
    }
  }

  /** Reads the model, and gives the settings the solutions that the flags name. */
  private Model read(Settings settings) throws IOException {
    Model model = Inputs.model(terminal, arguments);
    if (arguments.has(Flag.START)) {
      settings.builder().start(Inputs.solution(model, arguments.path(Flag.START)));
    }
    if (arguments.has(Flag.TRACK)) {
      Solution optimum = Inputs.solution(model, arguments.path(Flag.TRACK));
      if (model.violationAt(optimum.toArray()) > Tolerances.FEASIBILITY) {
        throw arguments.invalid(Flag.TRACK, "a solution that quadcut check finds feasible");
      }
      settings.builder().track(optimum);
    }
    return model;
  }

  private void deliver(Settings settings, Result result, Duration time, @Nullable Path solutionFile)
      throws IOException {
    if (arguments.has(Flag.JSON)) {
      printJson(settings, result, time);
    } else {
      Tables.summary(result, time).print(terminal.out());
      if (!result.levels().isEmpty()) {
        terminal.out().println();
        Tables.levels(result).print(terminal.out());
      }
      if (result.solutions().size() > 1) {
        terminal.out().println();
        SolutionList.table(result.solutions()).print(terminal.out());
      }
      result.solution().ifPresent(this::printValues);
    }
    terminal.out().flush();
    if (solutionFile != null && result.solution().isPresent()) {
      SolutionFiles.write(result.solution().get(), solutionFile);
    } else {
      OutputFile.skip(terminal, solutionFile, "no solution");
    }
  }

  private void printJson(Settings settings, Result result, Duration time) throws IOException {
    JsonOutput json = new JsonOutput(terminal.out());
    json.result(result, time);
    json.multipliers(result, settings.multipliers(result).orElse(null));
    if (!result.levels().isEmpty()) {
      json.levels(result);
    }
    if (SolutionList.isWanted(arguments)) {
      json.solutions(result.solutions());
    }
    if (arguments.has(Flag.CERTIFICATE)) {
      json.text("certificate", result.certificate().map(Path::toString));
      json.text("certificate_note", result.certificateNote());
      json.number("search_bound", result.searchBound());
    }
    if (arguments.has(Flag.STATS)) {
      json.statistics(result.statistics());
    }
    json.finish();
  }

  /** Prints a small solution whole, and of a large one the first values that are not zero. */
  private void printValues(Solution solution) {
    Table all = Tables.solution(solution);
    boolean small = all.rows().size() <= MAX_PRINTED_VALUES;
    List<List<String>> shown = new ArrayList<>();
    int zeros = 0;
    for (List<String> row : all.rows()) {
      if (!small && row.get(1).equals("0")) {
        zeros++;
      } else if (shown.size() < MAX_PRINTED_VALUES) {
        shown.add(row);
      }
    }
    PrintWriter out = terminal.out();
    out.println();
    new Table(all.header(), all.textColumns(), shown).print(out);
    int hidden = all.rows().size() - shown.size();
    if (hidden > zeros) {
      out.println("... and " + hidden + " more; --json and --solution FILE give them all");
    } else if (hidden > 0) {
      out.println("all others are 0");
    }
  }
}
