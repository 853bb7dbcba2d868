package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.Fields;
import io.quadcut.internal.format.FormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The counts that a .sol file must repeat from its .nl file.
 *
 * @param variables the number of variables
 * @param constraints the number of algebraic constraints
 */
public record NlSizes(int variables, int constraints) {
  /** Far more than the first two lines take, with their comments. */
  private static final int HEAD_BYTES = 1 << 16;

  /** Reads only the head of a file. A pipe, or a head that is not plain text, gives zeros. */
  public static NlSizes peek(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return new NlSizes(0, 0);
    }
    try (InputStream stream = Files.newInputStream(file)) {
      String head = new String(stream.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
      Fields fields = new Fields(head, "#").requireLine("the header").requireLine("the sizes");
      return new NlSizes(fields.integer(), fields.integer());
    } catch (FormatException e) {
      return new NlSizes(0, 0);
    }
  }
}
