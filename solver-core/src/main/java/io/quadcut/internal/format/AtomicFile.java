package io.quadcut.internal.format;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Writes a text file so that a reader, or a failure, finds either the old content or the new. */
public final class AtomicFile {
  private AtomicFile() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes it. */
    void writeTo(Writer out) throws IOException;
  }

  /**
   * Writes UTF-8, gzipped if the name ends in .gz. A link is followed, and permissions are kept.
   */
  public static void write(Path file, Content content) throws IOException {
    write(
        file,
        file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
            ? Deflater.DEFAULT_COMPRESSION
            : Deflater.NO_COMPRESSION,
        content);
  }

  /**
   * Writes UTF-8 at a level of {@link Deflater}, whatever the name. Without compression it is plain
   * text.
   */
  public static void write(Path file, int level, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      // A pipe or a device cannot be replaced, only written to.
      write(Files.newOutputStream(file, StandardOpenOption.WRITE), level, content);
      return;
    }
    Path target = exists ? file.toRealPath() : file;
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".quadcut-" + unique + ".tmp");
    try {
      write(Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW), level, content);
      if (level != Deflater.NO_COMPRESSION) {
        try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
          channel.force(
              false); // Such a file is costly to make again, and should survive a power cut.
        } catch (ClosedByInterruptException e) {
          // It is whole all the same.
        }
      }
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void write(OutputStream stream, int level, Content content) throws IOException {
    try (stream;
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(
                    level == Deflater.NO_COMPRESSION ? stream : new Gzip(stream, level),
                    StandardCharsets.UTF_8))) {
      content.writeTo(out);
    }
  }

  private static final class Gzip extends GZIPOutputStream {
    Gzip(OutputStream stream, int level) throws IOException {
      super(stream, 1 << 16);
      def.setLevel(level);
    }
  }
}
