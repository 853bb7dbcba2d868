package io.quadcut.cli;

import io.quadcut.Explanation;
import io.quadcut.Repair;
import io.quadcut.Status;
import io.quadcut.internal.expression.written.Notation;
import io.quadcut.io.ModelFiles;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** quadcut explain. */
final class ExplainCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Arguments arguments;

  ExplainCommand(Terminal terminal, Arguments arguments) {
    this.terminal = terminal;
    this.arguments = arguments;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = new Settings(terminal, arguments);
    Path output = OutputFile.checked(arguments, Flag.OUTPUT);
    if (output != null
        && !output.toString().toLowerCase(Locale.ROOT).matches(".*\\.(lp|mps|nl)(\\.gz)?")) {
      throw arguments.invalid(Flag.OUTPUT, "a file name that ends in .lp, .mps or .nl");
    }
    Model model = Inputs.model(terminal, arguments);
    terminal.shutdown().expectResult();
    Explanation conflict = settings.solver().explain(model);
    boolean isInfeasible = conflict.status() == Status.INFEASIBLE;
    Repair repair =
        isInfeasible && arguments.has(Flag.RELAX) ? settings.solver().repair(model) : null;
    if (arguments.has(Flag.JSON)) {
      printJson(conflict, repair);
    } else {
      print(conflict, repair);
    }
    terminal.out().flush();
    if (output != null && isInfeasible) {
      ModelFiles.write(conflict.model(), output);
    } else {
      OutputFile.skip(terminal, output, "no conflict is known");
    }
    return Main.SUCCESS;
  }

  private static String status(Explanation conflict) {
    return conflict.status() == Status.OPTIMAL ? "feasible" : Text.word(conflict.status());
  }

  private void printJson(Explanation conflict, @Nullable Repair repair) throws IOException {
    JsonOutput json = new JsonOutput(terminal.out());
    json.text("status", Optional.of(status(conflict)));
    json.texts("constraints", conflict.constraints());
    json.texts("bounds", conflict.bounds());
    json.flag("irreducible", conflict.isIrreducible());
    if (repair != null) {
      json.text("relaxation_status", Optional.of(Text.word(repair.result().status())));
      json.number("relaxation", repair.result().objective());
      json.numbers("moves", repair.moves());
    }
    json.finish();
  }

  /** Returns the constraints by name, as they were written, if they have a side and are short. */
  private static Map<String, String> texts(Model model) {
    Map<String, String> texts = new HashMap<>();
    for (int r = 0; r < model.constraints().size(); r++) {
      Constraint row = model.constraints().get(r);
      if (row.lower() == Double.NEGATIVE_INFINITY && row.upper() == Double.POSITIVE_INFINITY) {
        continue;
      }
      if (AsWritten.isLiteral(row) && model.definitions().isEmpty()) {
        texts.put(row.name(), row.toString());
      } else {
        Notation.of(model, AsWritten.of(model).constraints().get(r))
            .ifPresent(text -> texts.put(row.name(), row.name() + ": " + text));
      }
    }
    return texts;
  }

  private void print(Explanation conflict, @Nullable Repair repair) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("status", status(conflict)));
    if (conflict.status() == Status.INFEASIBLE) {
      rows.add(
          List.of("irreducible", conflict.isIrreducible() ? "yes" : "not shown within the limits"));
    }
    Map<String, String> texts = texts(conflict.model());
    conflict
        .constraints()
        .forEach(name -> rows.add(List.of("constraint", texts.getOrDefault(name, name))));
    Set<String> bounded = new HashSet<>(conflict.bounds());
    for (Variable x : conflict.model().declaredVariables()) {
      if (bounded.contains(x.name())) {
        rows.add(List.of("bound", x.between(x.lower(), x.upper()).toString()));
      }
    }
    if (repair != null) {
      rows.add(
          List.of(
              "relaxation",
              Text.word(repair.result().status())
                  + ", total "
                  + Text.number(repair.result().objective())));
      repair
          .moves()
          .forEach(
              (name, move) ->
                  rows.add(
                      List.of(
                          move > 0 ? "raise" : "lower",
                          name + " by " + Text.number(Math.abs(move)))));
    }
    new Table(List.of(), 2, rows).print(terminal.out());
  }
}
