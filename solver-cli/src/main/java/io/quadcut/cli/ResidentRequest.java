package io.quadcut.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A command as a client hands it to a {@link Resident} process.
 *
 * @param folder the client's working folder
 * @param amplOptions the value of its variable quadcut_options
 */
record ResidentRequest(Path folder, String amplOptions, List<String> arguments) {
  /**
   * A plug-in may read or change anything of its process, and the log is set up once for each. A
   * match by mistake costs only time.
   */
  private static final Pattern PROCESS_WIDE =
      Pattern.compile("(?i)(^|^--|\\s)(plugin|verbose)($|[=\\s])");

  /** These name the files that the client has open. */
  private static final Pattern OWN_FILES =
      Pattern.compile("(^|[=\\s\"'])/+(dev/+(std|fd/|tty)|proc/)");

  /** Returns whether this process might not do what a fresh one does. */
  boolean needsOwnProcess() {
    return !Files.isDirectory(folder)
        || Stream.concat(arguments.stream(), Stream.of(amplOptions))
            .anyMatch(
                word ->
                    PROCESS_WIDE.matcher(word).find()
                        || OWN_FILES.matcher(word).find()
                        || isPipeOrDevice(word)
                        || isPipeOrDevice(word.substring(word.indexOf('=') + 1)));
  }

  /** A thread that waits for one of those cannot be called back. */
  private boolean isPipeOrDevice(String name) {
    try {
      Path file = folder.resolve(name);
      return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
