package io.quadcut.cli;

import io.quadcut.checker.Certification;
import io.quadcut.checker.Checker;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import java.io.File;
import java.io.IOException;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** quadcut certify. */
@Command(
    name = "certify",
    description = "Verify a certificate in exact arithmetic. The exit code is 3 if a step fails.",
    customSynopsis = "quadcut certify [OPTIONS] [MODEL] CERTIFICATE",
    footerHeading = "%nExamples:%n",
    footer = {
      "  quadcut solve model.lp --certificate model.cert",
      "  quadcut certify model.cert",
      "  quadcut certify model.lp model.cert"
    })
final class CertifyCommand implements Callable<Integer> {
  private static final MathContext VIOLATION = new MathContext(3, RoundingMode.UP);

  private final Terminal terminal;

  @Parameters(
      arity = "1..2",
      paramLabel = "FILE",
      description =
          "What solve --certificate wrote. A model before it must be the one that it holds.")
  List<File> files = new ArrayList<>();

  @Option(names = "--format", paramLabel = "NAME", description = Inputs.FORMAT_HELP)
  @Nullable String format;

  @Option(
      names = "--work",
      paramLabel = "FACTOR",
      description = "Allow so many times the usual work for a file of its size (default: 1).")
  double work = 1;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  CertifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (!(work > 0)) {
      throw new UsageException("--work must be positive");
    }
    Model model = files.size() == 1 ? null : Inputs.model(terminal, files.get(0).getPath(), format);
    String file = files.get(files.size() - 1).getPath();
    Certification result;
    try {
      terminal.heap().blame(file);
      result = Checker.check(model, Arguments.toPath(file), work);
    } catch (IOException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
    if (json) {
      printJson(result);
    } else {
      printTable(result);
    }
    return result.outcome() == Certification.Outcome.REJECTED
        ? CheckCommand.VIOLATED
        : Main.SUCCESS;
  }

  /** Says what is proved and what is not. */
  private static String claim(Certification result, Sense sense) {
    boolean isUpper = sense == Sense.MAXIMIZE;
    Optional<String> bound = limit(result.bound(), isUpper);
    Optional<String> attained = limit(result.attained(), !isUpper);
    String claim;
    if (result.outcome() == Certification.Outcome.INFEASIBLE) {
      claim = "no point meets the model exactly";
    } else if (bound.isPresent() && attained.isPresent()) {
      String ends =
          isUpper ? attained.get() + ", " + bound.get() : bound.get() + ", " + attained.get();
      claim = "the optimum lies in [" + ends + "]";
    } else if (bound.isPresent()) {
      claim = "no point is better than " + bound.get() + "; that any is feasible is not proved";
    } else {
      claim =
          attained
              .map(value -> "a feasible point reaches " + value + "; no bound is proved")
              .orElse("nothing: no bound is proved, and no feasible point");
    }
    return result.isRounded()
        ? claim + " (of a copy of the model that is rounded to doubles)"
        : claim;
  }

  private static Optional<String> limit(OptionalDouble value, boolean isUpper) {
    return value.stream().mapToObj(limit -> Text.limit(limit, isUpper)).findFirst();
  }

  private void printJson(Certification result) throws IOException {
    JsonOutput output = new JsonOutput(terminal.out());
    output.text("status", Optional.of(Text.word(result.outcome())));
    output.text("message", result.failure());
    output.text("proved", result.sense().map(sense -> claim(result, sense)));
    output.number("bound", result.bound());
    output.number("attained", result.attained());
    output.flag("rounded", result.isRounded());
    output.number("objective", result.objective());
    output.number("violation", result.violation());
    output.number("absolute_violation", result.absoluteViolation());
    output.finish();
  }

  private void printTable(Certification result) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("status", Text.word(result.outcome())));
    result.failure().ifPresent(failure -> rows.add(List.of("failed step", failure)));
    result.sense().ifPresent(sense -> rows.add(List.of("proved", claim(result, sense))));
    if (result.outcome() == Certification.Outcome.VERIFIED) {
      boolean isUpper = result.sense().orElseThrow() == Sense.MAXIMIZE;
      rows.add(List.of("bound", limit(result.bound(), isUpper).orElse(Text.NONE)));
    }
    if (result.objective().isPresent()) {
      rows.add(List.of("objective", Text.number(result.objective())));
      rows.add(List.of("largest violation", violation(result)));
    }
    new Table(List.of(), 2, rows).print(terminal.out());
  }

  private static String violation(Certification result) {
    double absolute = result.absoluteViolation().orElseThrow();
    if (absolute == Double.MIN_VALUE) {
      return "not 0, but too small for a double";
    }
    String text = Text.number(absolute, VIOLATION);
    String relative = Text.number(result.violation().orElseThrow(), VIOLATION);
    return relative.equals(text) ? text : text + " (" + relative + " relative to the side)";
  }
}
