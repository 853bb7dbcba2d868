package io.quadcut.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a file that is to be written after the solve, so that no long solve ends in a refusal. */
final class OutputFile {
  private OutputFile() {}

  /** Returns the file that a flag names, or null if the flag was not given. */
  static @Nullable Path checked(Arguments arguments, Flag flag) throws IOException {
    if (!arguments.has(flag)) {
      return null;
    }
    return check(arguments, flag, arguments.path(flag));
  }

  /** Returns a file that a flag has led to, if it can be written. */
  static Path check(Arguments arguments, Flag flag, Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    Path model = Arguments.toPath(arguments.file());
    if (folder == null || Files.isDirectory(file)) {
      throw new UsageException(file + ": is a folder; " + flag.spelling + " needs a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new UsageException(file + ": its folder does not exist");
    }
    if (!isWritable(file, folder)) {
      throw new UsageException(file + ": no permission to write");
    }
    if (Files.exists(file) && Files.exists(model) && Files.isSameFile(file, model)) {
      throw new UsageException(file + ": is the model, which " + flag.spelling + " would replace");
    }
    return file;
  }

  /** Returns whether two paths name one file, which need not exist yet. */
  static boolean isSame(Path a, Path b) throws IOException {
    Path first = a.toAbsolutePath().resolveSibling(".");
    Path second = b.toAbsolutePath().resolveSibling(".");
    return Objects.equals(a.getFileName(), b.getFileName())
        && Files.exists(first)
        && Files.exists(second)
        && Files.isSameFile(first, second);
  }

  /** Says why a file that was asked for is not written. */
  static void skip(Terminal terminal, @Nullable Path file, String reason) {
    if (file != null) {
      terminal
          .err()
          .println(Text.printable("quadcut: " + reason + ", so " + file + " is not written"));
    }
  }

  /** A regular file is replaced by way of a new one in its folder; a device is written in place. */
  private static boolean isWritable(Path file, Path folder) throws IOException {
    if (!Files.exists(file)) {
      return Files.isWritable(folder);
    }
    return Files.isWritable(file)
        && (!Files.isRegularFile(file) || Files.isWritable(file.toRealPath().resolveSibling(".")));
  }
}
