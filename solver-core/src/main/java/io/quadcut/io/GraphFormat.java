package io.quadcut.io;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The formats that list a graph's weights, which are only read. Each constant's name, in any case,
 * is its file ending.
 */
public enum GraphFormat {
  /** The edge list of a Max-Cut problem, as in Biq Mac and Gset. */
  MC,
  /** The QUBO format of qbsolv. */
  QUBO;

  /** Returns the format that a file's ending names, with or without .gz after it. */
  static Optional<GraphFormat> of(Path file) {
    for (GraphFormat format : values()) {
      if (Format.endsIn(file, format.name())) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }
}
