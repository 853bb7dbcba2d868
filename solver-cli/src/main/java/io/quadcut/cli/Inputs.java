package io.quadcut.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.quadcut.io.Format;
import io.quadcut.io.GraphFormat;
import io.quadcut.io.ModelFileException;
import io.quadcut.io.ModelFiles;
import io.quadcut.io.SolutionFiles;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the models and solutions that a command line names. */
final class Inputs {
  static final String MODEL_HELP =
      "The model: .nl, .lp, .mps, .qplib, .pip, .mc or .qubo, also gzipped, or - for standard input.";
  static final String FORMAT_HELP =
      "The model's format, if no ending says it: nl, lp, mps, qplib, pip, mc or qubo.";

  private Inputs() {}

  static Model model(Terminal terminal, Arguments arguments) throws ModelFileException {
    String file = arguments.file();
    String format = arguments.has(Flag.FORMAT) ? arguments.text(Flag.FORMAT) : null;
    boolean isNl =
        format == null
            ? file.toLowerCase(Locale.ROOT).matches("(?s).*\\.nl(\\.gz)?")
            : format.equalsIgnoreCase("nl");
    if (!isNl || !arguments.has(Flag.ALL_OBJECTIVES)) {
      return model(terminal, file, format);
    }
    terminal.heap().blame(file.equals("-") ? "stdin" : file);
    Model model =
        file.equals("-")
            ? ModelFiles.readAllObjectives(terminal.in(), "stdin")
            : ModelFiles.readAllObjectives(Arguments.toPath(file));
    terminal.heap().acquitFile();
    return model;
  }

  /** Reads a file, or standard input for "-". */
  static Model model(Terminal terminal, String file, @Nullable String format)
      throws ModelFileException {
    terminal.heap().blame(file.equals("-") ? "stdin" : file);
    Model model = read(terminal, file, format);
    terminal.heap().acquitFile();
    return model;
  }

  private static Model read(Terminal terminal, String file, @Nullable String format)
      throws ModelFileException {
    Consumer<String> warnings =
        text -> terminal.err().println("quadcut: warning: " + Text.printable(text));
    if (format == null && file.equals("-")) {
      throw new UsageException("standard input needs --format nl, lp, mps, qplib, pip, mc or qubo");
    }
    if (format == null) {
      return ModelFiles.read(Arguments.toPath(file), warnings);
    }
    for (Format known : Format.values()) {
      if (known.name().equalsIgnoreCase(format)) {
        return file.equals("-")
            ? ModelFiles.read(terminal.in(), known, "stdin", warnings)
            : ModelFiles.read(Arguments.toPath(file), known, warnings);
      }
    }
    for (GraphFormat known : GraphFormat.values()) {
      if (known.name().equalsIgnoreCase(format)) {
        return file.equals("-")
            ? ModelFiles.read(terminal.in(), known, "stdin")
            : ModelFiles.read(Arguments.toPath(file), known);
      }
    }
    throw new UsageException(
        "--format needs nl, lp, mps, qplib, pip, mc or qubo, not '" + format + "'");
  }

  /** Reads a solution file, or from a .json file the result that solve --json printed. */
  static Solution solution(Model model, Path file) throws ModelFileException {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".json") || !Files.exists(file)) {
      return SolutionFiles.read(model, file);
    }
    try (InputStream in = Files.newInputStream(file);
        JsonParser json = new JsonFactory().createParser(in)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        if (json.nextToken() == JsonToken.START_OBJECT && json.currentName().equals("solution")) {
          return values(model, file, json);
        }
        json.skipChildren();
      }
      throw new UsageException(file + ": holds no solution");
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new UsageException(file + line + ": this is not valid JSON", e);
    } catch (IOException e) {
      throw new UsageException(file + ": cannot be read (" + e.getMessage() + ")", e);
    }
  }

  private static Solution values(Model model, Path file, JsonParser json) throws IOException {
    Map<String, Variable> unlisted = new HashMap<>();
    model.declaredVariables().forEach(variable -> unlisted.put(variable.name(), variable));
    double[] values = new double[model.variables().size()];
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      String place = file + ":" + json.currentLocation().getLineNr() + ": '" + name + "' ";
      Variable variable = unlisted.remove(name);
      if (variable == null) {
        throw new UsageException(place + "is given twice, or is no variable of the model");
      }
      if (!json.nextToken().isNumeric() || !Double.isFinite(json.getDoubleValue())) {
        throw new UsageException(place + "has no finite number as its value");
      }
      values[variable.index()] = json.getDoubleValue();
    }
    return new Solution(model, values);
  }
}
