package io.quadcut.io;

import io.quadcut.internal.format.AtomicFile;
import io.quadcut.internal.format.Decoding;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.SolutionText;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes solutions as lines of a variable's name and its value. */
public final class SolutionFiles {
  private SolutionFiles() {}

  /**
   * Reads a solution of a model, from such a file or from an AMPL .sol file. A variable that is not
   * listed is 0. Feasibility is not checked.
   */
  public static Solution read(Model model, Path file) throws ModelFileException {
    try (InputStream stream = Files.newInputStream(file)) {
      return SolutionText.read(model, Decoding.text(stream));
    } catch (FormatException e) {
      throw ModelFileException.of(file, e);
    } catch (IOException e) {
      throw ModelFileException.of(file, e);
    }
  }

  /** Writes a solution atomically, with every digit of its values. */
  public static void write(Solution solution, Path file) throws ModelFileException {
    try {
      AtomicFile.write(file, out -> SolutionText.write(solution, out));
    } catch (IOException e) {
      throw ModelFileException.of(file, e);
    }
  }
}
