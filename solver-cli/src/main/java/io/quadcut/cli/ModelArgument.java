package io.quadcut.cli;

import io.quadcut.io.ModelFileException;
import io.quadcut.model.Model;
import java.io.File;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The first argument of convert, info and check, with its option. */
final class ModelArgument {
  @Parameters(index = "0", paramLabel = "MODEL", description = Inputs.MODEL_HELP)
  File file = new File("");

  @Option(names = "--format", paramLabel = "NAME", description = Inputs.FORMAT_HELP)
  @Nullable String format;

  Model read(Terminal terminal) throws ModelFileException {
    return Inputs.model(terminal, file.getPath(), format);
  }
}
