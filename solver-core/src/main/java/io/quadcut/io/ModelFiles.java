package io.quadcut.io;

import io.quadcut.internal.format.Decoding;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.nl.NlNames;
import io.quadcut.internal.format.nl.NlReader;
import io.quadcut.internal.format.qplib.QplibReader;
import io.quadcut.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads models from files. */
public final class ModelFiles {
  private ModelFiles() {}

  /** Reads a model in the format that the file's ending names. */
  public static Model read(Path file) throws ModelFileException {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = Decoding.bytes(stream);
      if (file.toString().endsWith(".qplib")) {
        return QplibReader.read(Decoding.text(bytes));
      }
      return NlReader.read(
          stem,
          bytes,
          new NlNames(
              lines(file.resolveSibling(stem + ".col")),
              lines(file.resolveSibling(stem + ".row"))));
    } catch (FormatException e) {
      throw new ModelFileException(file.toString(), e.line(), String.valueOf(e.getMessage()));
    } catch (NoSuchFileException e) {
      throw new ModelFileException(file.toString(), 0, "no such file");
    } catch (IOException e) {
      throw new ModelFileException(file.toString(), 0, String.valueOf(e.getMessage()));
    }
  }

  private static List<String> lines(Path file) throws IOException {
    return Files.exists(file)
        ? Decoding.text(Files.readAllBytes(file)).lines().toList()
        : List.of();
  }
}
