package io.quadcut.internal.persist;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The file to which a running search writes. A failure costs a warning, once for a run of them. */
public final class CheckpointFile {
  private final Path file;
  private boolean hasWarned;

  public CheckpointFile(Path file) {
    this.file = file;
  }

  /** Writes the checkpoint that a source gives, if it gives one. */
  public synchronized void write(Supplier<@Nullable Checkpoint> source) {
    // An interrupt would close the file's channel, and is the very reason for the last checkpoint.
    boolean isInterrupted = Thread.interrupted();
    try {
      Checkpoint checkpoint = source.get();
      if (checkpoint != null) {
        CheckpointWriter.write(checkpoint, file);
      }
      hasWarned = false;
    } catch (IOException | OutOfMemoryError e) {
      if (!hasWarned) {
        LoggerFactory.getLogger(CheckpointFile.class)
            .warn(
                "{}: the checkpoint cannot be written, and any earlier one stays ({})",
                file,
                e.getMessage());
      }
      hasWarned = true;
    } finally {
      if (isInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
