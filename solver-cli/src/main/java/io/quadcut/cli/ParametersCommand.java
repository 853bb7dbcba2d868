package io.quadcut.cli;

import io.quadcut.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** quadcut parameters. */
record ParametersCommand(Terminal terminal) implements Callable<Integer> {
  @Override
  public Integer call() {
    List<List<String>> rows = new ArrayList<>();
    for (Parameter<?> parameter : Parameter.all()) {
      rows.add(
          List.of(
              parameter.name(),
              parameter.defaultText(),
              parameter.values(),
              parameter.description()));
    }
    new Table(List.of("parameter", "default", "values", "meaning"), 4, rows).print(terminal.out());
    return Main.SUCCESS;
  }
}
