package io.quadcut.cli;

import io.quadcut.io.ModelFiles;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** quadcut convert. */
@Command(
    name = "convert",
    description = "Write a model in another format.",
    footerHeading = "%nExamples:%n",
    footer = {"  quadcut convert model.nl model.lp", "  quadcut convert model.lp model.mps.gz"})
final class ConvertCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin final ModelArgument input = new ModelArgument();

  @Parameters(index = "1", paramLabel = "OUT", description = "A .lp, .mps or .nl file, also .gz.")
  File output = new File("");

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Model model = input.read(terminal);
    Path target = Arguments.toPath(output.getPath());
    if (Files.exists(target)
        && Files.exists(input.file.toPath())
        && Files.isSameFile(target, input.file.toPath())) {
      throw new UsageException(target + ": is the model, which convert would replace");
    }
    ModelFiles.write(model, target);
    if (Files.isRegularFile(target)) {
      describeChanges(model, ModelFiles.read(target), target);
    }
    return Main.SUCCESS;
  }

  /** Reading the file back shows what a user of it will see. */
  private void describeChanges(Model model, Model written, Path target) {
    Set<String> lost = new HashSet<>();
    model.declaredVariables().forEach(variable -> lost.add(variable.name()));
    for (Variable variable : written.declaredVariables()) {
      lost.remove(variable.name());
    }
    int added = written.declaredVariables().size() - model.declaredVariables().size();
    String name = Text.printable(target.toString());
    terminal.out().println(name + ": " + Tables.headline(written));
    if (added > 0) {
      terminal
          .out()
          .println("added " + Text.count(added, "variable") + " for what the format lacks");
    }
    if (!lost.isEmpty()) {
      terminal
          .out()
          .println("changed " + Text.count(lost.size(), "name") + " that the format forbids");
    }
  }
}
