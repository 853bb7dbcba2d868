package io.quadcut.cli;

import io.quadcut.checker.Certification;
import io.quadcut.checker.Checker;
import io.quadcut.internal.expression.written.Discrepancy;
import io.quadcut.model.Model;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** quadcut certify. */
@Command(
    name = "certify",
    description = "Verify a certificate in exact arithmetic. The exit code is 3 if a step fails.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  quadcut solve model.lp --certificate model.cert",
      "  quadcut certify model.lp model.cert"
    })
final class CertifyCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin final ModelArgument input = new ModelArgument();

  @Parameters(
      index = "1",
      paramLabel = "CERTIFICATE",
      description = "What solve --certificate wrote.")
  File file = new File("");

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  CertifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Model model = input.read(terminal);
    Certification result;
    try {
      terminal.heap().blame(file.getPath());
      result = Checker.check(model, Arguments.toPath(file.getPath()));
    } catch (IOException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    } catch (OutOfMemoryError e) {
      throw new UsageException(file + ": is too large for the heap", e);
    }
    if (result.outcome() != Certification.Outcome.REJECTED) {
      requireSameTerms(model);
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

  /** A certificate speaks of the multiplied-out terms. */
  private void requireSameTerms(Model model) {
    Optional<String> reason = Discrepancy.gross(model);
    if (reason.isPresent()) {
      throw new UsageException(file + ": proves nothing of this model, since " + reason.get());
    }
    Discrepancy.material(model, () -> false)
        .ifPresent(
            doubt ->
                terminal
                    .err()
                    .println(
                        "quadcut: warning: "
                            + Text.printable(
                                file
                                    + ": the claim is about the multiplied-out terms, and "
                                    + doubt)));
  }

  private void printJson(Certification result) throws IOException {
    JsonOutput output = new JsonOutput(terminal.out());
    output.text("status", Optional.of(Text.word(result.outcome())));
    output.text("message", result.failure());
    output.number("bound", result.bound());
    output.number("objective", result.objective());
    output.number("violation", result.violation());
    output.finish();
  }

  private void printTable(Certification result) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("status", Text.word(result.outcome())));
    result.failure().ifPresent(failure -> rows.add(List.of("failed step", failure)));
    if (result.outcome() == Certification.Outcome.VERIFIED) {
      rows.add(List.of("bound", Text.number(result.bound())));
    }
    if (result.objective().isPresent()) {
      rows.add(List.of("objective", Text.number(result.objective())));
      rows.add(List.of("largest violation", Text.number(result.violation().orElseThrow(), 3)));
    }
    new Table(List.of(), 2, rows).print(terminal.out());
  }
}
