package io.quadcut.io;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.AtomicFile;
import io.quadcut.internal.format.Decoding;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.graph.MaxCutReader;
import io.quadcut.internal.format.graph.QuboReader;
import io.quadcut.internal.format.lp.LpReader;
import io.quadcut.internal.format.lp.LpWriter;
import io.quadcut.internal.format.mps.MpsReader;
import io.quadcut.internal.format.mps.MpsWriter;
import io.quadcut.internal.format.nl.NlNames;
import io.quadcut.internal.format.nl.NlReader;
import io.quadcut.internal.format.nl.NlWriter;
import io.quadcut.internal.format.qplib.QplibReader;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * Reads and writes model files. Any file may be gzipped, and in any common text encoding.
 * Interrupting the thread ends the reading of a large model with a {@link ModelFileException}.
 */
public final class ModelFiles {
  /** A model holds on to a text of at most so many characters. */
  private static final int LONGEST_REMEMBERED = 8_000_000;

  private ModelFiles() {}

  private interface Parser {
    Model parse(List<FormatException> warnings) throws IOException;
  }

  /** A file's text, which can be read any number of times. */
  private interface Text {
    Model read(List<FormatException> warnings);
  }

  /** Reads a model in the format that the file's ending names. */
  public static Model read(Path file) throws ModelFileException {
    return read(file, ModelFiles::log);
  }

  /**
   * Reads a model in the format that the file's ending names. It passes on a line for each place
   * that other solvers read in another way, which otherwise goes to the log.
   */
  public static Model read(Path file, Consumer<String> warnings) throws ModelFileException {
    Optional<GraphFormat> graph = GraphFormat.of(file);
    if (graph.isPresent()) {
      return read(file, graph.get());
    }
    Optional<Format> format = Format.of(file);
    if (format.isEmpty()) {
      String cause =
          "unknown format; the name should end in .nl, .lp, .mps, .qplib, .pip, .mc or .qubo";
      if (!Files.isRegularFile(file)) {
        cause =
            Files.isDirectory(file)
                ? "is a folder"
                : Files.exists(file) ? cause : "no such file or folder";
      }
      throw new ModelFileException(file, 0, cause);
    }
    return read(file, format.get(), warnings);
  }

  /**
   * Reads a model in a given format. An .nl file takes names from .col and .row files beside it.
   */
  public static Model read(Path file, Format format) throws ModelFileException {
    return read(file, format, ModelFiles::log);
  }

  /** Reads a model in a given format, and passes on the warnings. */
  public static Model read(Path file, Format format, Consumer<String> warnings)
      throws ModelFileException {
    return read(file, format, false, warnings);
  }

  /**
   * Reads an .nl file with all its objectives, where the other methods take its first. The suffixes
   * objpriority, objweight, objabstol and objreltol say how they count.
   */
  public static Model readAllObjectives(Path file) throws ModelFileException {
    return read(file, Format.NL, true, ModelFiles::log);
  }

  /** Reads all objectives of an .nl file from a stream, which is left open. */
  public static Model readAllObjectives(InputStream stream, String name) throws ModelFileException {
    return guarded(name, ModelFiles::log, found -> parseNl(stream, name, NlNames.NONE, true));
  }

  private static Model read(Path file, Format format, boolean takesAll, Consumer<String> warnings)
      throws ModelFileException {
    try (InputStream stream = open(file)) {
      NlNames names =
          format == Format.NL
              ? new NlNames(names(file, ".col"), names(file, ".row"))
              : NlNames.NONE;
      return guarded(
          file.toString(),
          warnings,
          found ->
              format == Format.NL
                  ? parseNl(stream, stem(file), names, takesAll)
                  : parse(stream, format, stem(file), found));
    } catch (IOException e) {
      throw ModelFileException.of(file, e);
    }
  }

  /** Reads a Max-Cut problem or a QUBO in a given format. */
  public static Model read(Path file, GraphFormat format) throws ModelFileException {
    try (InputStream stream = open(file)) {
      return guarded(file.toString(), ModelFiles::log, found -> parse(stream, format, stem(file)));
    } catch (IOException e) {
      throw ModelFileException.of(file, e);
    }
  }

  /**
   * Reads a model from a stream, which is left open. The name is the model's, and used in errors.
   */
  public static Model read(InputStream stream, Format format, String name)
      throws ModelFileException {
    return read(stream, format, name, ModelFiles::log);
  }

  /** Reads a model from a stream, which is left open, and passes on the warnings. */
  public static Model read(
      InputStream stream, Format format, String name, Consumer<String> warnings)
      throws ModelFileException {
    return guarded(name, warnings, found -> parse(stream, format, name, found));
  }

  /** Reads a Max-Cut problem or a QUBO from a stream likewise. */
  public static Model read(InputStream stream, GraphFormat format, String name)
      throws ModelFileException {
    return guarded(name, ModelFiles::log, found -> parse(stream, format, name));
  }

  /**
   * Writes a model, atomically, in the format that the file's ending names: .lp, .mps or .nl, the
   * last with .col and .row beside it. What the format cannot express is reformulated with extra
   * variables, and names that it forbids are changed.
   *
   * @throws ModelFileException also if the format has no exact form for some function
   */
  public static void write(Model model, Path file) throws ModelFileException {
    try {
      switch (Format.of(file).orElse(Format.PIP)) {
        case LP -> AtomicFile.write(file, out -> LpWriter.write(Reductions.toTerms(model), out));
        case MPS -> AtomicFile.write(file, out -> MpsWriter.write(Reductions.toTerms(model), out));
        case NL -> writeNl(model, file);
        case QPLIB, PIP ->
            throw new ModelFileException(file, 0, "only .lp, .mps and .nl files can be written");
      }
    } catch (IOException e) {
      throw ModelFileException.of(file, e);
    }
  }

  private static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new ModelFileException(file, 0, "is a folder");
    }
    return Files.newInputStream(file);
  }

  private static Model parseNl(InputStream stream, String name, NlNames names, boolean takesAll)
      throws IOException {
    byte[] bytes = Decoding.bytes(stream);
    return remembering(
        bytes.length, List.of(), found -> NlReader.read(name, bytes, names, takesAll));
  }

  private static Model parse(
      InputStream stream, Format format, String name, List<FormatException> warnings)
      throws IOException {
    if (format == Format.NL) {
      return parseNl(stream, name, NlNames.NONE, false);
    }
    String text = Decoding.text(stream);
    return remembering(
        text.length(),
        warnings,
        found ->
            switch (format) {
              case MPS -> MpsReader.read(name, text, found);
              case QPLIB -> QplibReader.read(text);
              default -> LpReader.read(name, text, format == Format.PIP, found);
            });
  }

  private static Model parse(InputStream stream, GraphFormat format, String name)
      throws IOException {
    String text = Decoding.text(stream);
    return remembering(
        text.length(),
        List.of(),
        found ->
            switch (format) {
              case MC -> MaxCutReader.read(name, text);
              case QUBO -> QuboReader.read(name, text);
            });
  }

  /** Only a certificate needs the file's decimals, and has the text read once more for them. */
  private static Model remembering(int length, List<FormatException> warnings, Text reader) {
    return AsWritten.withLiterals(
        reader.read(warnings),
        length > LONGEST_REMEMBERED
            ? () -> Literals.UNKNOWN
            : () -> Literals.of(() -> reader.read(new ArrayList<>())));
  }

  /** Parses, and gives every failure the name of its source. */
  private static Model guarded(String source, Consumer<String> warnings, Parser parser)
      throws ModelFileException {
    try {
      List<FormatException> found = new ArrayList<>();
      Model model = parser.parse(found);
      for (FormatException warning : found) {
        warnings.accept(String.valueOf(ModelFileException.of(source, warning).getMessage()));
      }
      return model;
    } catch (FormatException e) {
      throw ModelFileException.of(source, e);
    } catch (IOException e) {
      throw ModelFileException.of(source, e);
    } catch (CancellationException e) {
      throw new ModelFileException(source, 0, "reading was interrupted");
    } catch (OutOfMemoryError e) {
      // All that the reader held is garbage by now, so the program can go on.
      throw ModelFileException.of(source, e);
    }
  }

  private static void log(String warning) {
    LoggerFactory.getLogger(ModelFiles.class).warn("{}", warning);
  }

  private static void writeNl(Model given, Path file) throws IOException {
    if (given.objectives().size() > 1) {
      throw new IOException("several objectives can be written to .lp and .mps files only");
    }
    Model model = NlWriter.canHold(given) ? given : Reductions.toConstraints(given);
    AtomicFile.write(
        file,
        out -> {
          NlNames names = NlWriter.write(model, out);
          writeNames(file.resolveSibling(stem(file) + ".col"), names.columns());
          writeNames(file.resolveSibling(stem(file) + ".row"), names.rows());
        });
  }

  private static void writeNames(Path file, List<String> names) throws IOException {
    AtomicFile.write(
        file, out -> out.write(names.isEmpty() ? "" : String.join("\n", names) + "\n"));
  }

  private static List<String> names(Path model, String ending) throws ModelFileException {
    Path file = model.resolveSibling(stem(model) + ending);
    if (!Files.isRegularFile(file)) {
      file = model.resolveSibling(stem(model) + ending.toUpperCase(Locale.ROOT));
    }
    List<String> names = new ArrayList<>();
    if (!Files.isRegularFile(file)) {
      return names;
    }
    try (InputStream stream = Files.newInputStream(file)) {
      for (String line : Decoding.text(stream).split("\n", -1)) {
        if (!line.trim().isEmpty()) {
          names.add(line.trim());
        }
      }
      return names;
    } catch (FormatException e) {
      throw ModelFileException.of(file, e);
    } catch (IOException e) {
      throw ModelFileException.of(file, e);
    }
  }

  /** Returns a file's name without its ending and .gz. */
  private static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    int end = name.length() - (name.toLowerCase(Locale.ROOT).endsWith(".gz") ? ".gz".length() : 0);
    int dot = name.lastIndexOf('.', end - 1);
    return name.substring(0, dot < 0 ? end : dot);
  }
}
