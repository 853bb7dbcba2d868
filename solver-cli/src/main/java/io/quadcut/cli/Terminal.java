package io.quadcut.cli;

import io.quadcut.Cancellation;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a command has of its process. In a resident process, each call has one of its own.
 *
 * @param in standard input
 * @param out standard output, which is buffered
 * @param err standard error
 * @param interrupt cancelled by Ctrl-C
 * @param startNanos when the command began, by {@link System#nanoTime}
 * @param amplOptions the value of the variable quadcut_options
 */
record Terminal(
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    Cancellation interrupt,
    long startNanos,
    @Nullable String amplOptions,
    HeapGuard heap,
    Shutdown shutdown) {
  /** Begins a command now. */
  Terminal(
      InputStream in,
      PrintWriter out,
      PrintWriter err,
      Cancellation interrupt,
      @Nullable String amplOptions) {
    this(
        in,
        out,
        err,
        interrupt,
        System.nanoTime(),
        amplOptions,
        new HeapGuard(),
        new Shutdown(interrupt));
  }

  /** Returns a terminal with no input, whose output goes nowhere. */
  static Terminal silent() {
    PrintWriter nowhere =
        new PrintWriter(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    return new Terminal(InputStream.nullInputStream(), nowhere, nowhere, new Cancellation(), null);
  }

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
        System.getenv("quadcut_options"));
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
