package io.quadcut.cli;

import io.quadcut.Cancellation;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/**
 * What a command has of its process.
 *
 * @param in standard input
 * @param out standard output, which is buffered
 * @param err standard error
 * @param interrupt cancelled by Ctrl-C
 * @param startNanos when the command began, by {@link System#nanoTime}
 */
record Terminal(
    InputStream in, PrintWriter out, PrintWriter err, Cancellation interrupt, long startNanos) {
  static Terminal ofProcess() {
    // In the C locale of containers and cron, Java's default would turn names into question marks.
    Charset charset =
        System.getProperty("os.name").startsWith("Windows")
            ? Charset.defaultCharset()
            : StandardCharsets.UTF_8;
    return new Terminal(
        System.in,
        new PrintWriter(new StandardOutput(), false, charset),
        new PrintWriter(new FileOutputStream(FileDescriptor.err), true, charset),
        new Cancellation(),
        System.nanoTime());
  }

  /** Returns the time since the command began. */
  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** A reader that has seen enough, such as head, is no error. A full disk is. */
  private static final class StandardOutput extends FileOutputStream {
    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        super.write(bytes, offset, length);
      } catch (IOException e) {
        if (!"Broken pipe".equals(e.getMessage())) {
          throw e;
        }
      }
    }
  }
}
