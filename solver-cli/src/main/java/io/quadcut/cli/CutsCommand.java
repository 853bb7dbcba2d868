package io.quadcut.cli;

import io.quadcut.Solver;
import io.quadcut.cut.CutGenerator;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** quadcut cuts. */
final class CutsCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Arguments arguments;

  CutsCommand(Terminal terminal, Arguments arguments) {
    this.terminal = terminal;
    this.arguments = arguments;
  }

  @Override
  public Integer call() {
    Solver solver = new Settings(terminal, arguments).solver();
    List<List<String>> rows = new ArrayList<>();
    for (Supplier<? extends CutGenerator> maker : solver.options().cutGenerators()) {
      CutGenerator generator = maker.get();
      String schedule = Text.word(generator.schedule()).replace('_', ' ');
      rows.add(List.of(generator.name(), schedule, generator.description()));
    }
    new Table(List.of("generator", "schedule", "what it adds"), 3, rows).print(terminal.out());
    terminal.out().println();
    terminal.out().println("relaxations: " + String.join(", ", solver.relaxations()));
    return Main.SUCCESS;
  }
}
