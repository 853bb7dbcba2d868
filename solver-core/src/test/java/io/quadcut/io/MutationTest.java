package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.quadcut.internal.nonlinear.Lowered;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A damaged file gives a model that can be lowered, or an error with its place; nothing else. */
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 3000);
  private static final String[] WORDS = {
    "\n", " ", "-", "0", "-1", "2000000000", "1e308", "1e-320", "inf", "-inf", "nan", ",", ":", "[",
    "]", "^", "*", "\\*", "=", "o54", "v5", "'", "$", "\0", "\u00FF", "End", "RHS", "S1"
  };

  @ParameterizedTest
  @EnumSource(Format.class)
  @EnumSource(GraphFormat.class)
  void ofText(Enum<?> format) throws IOException {
    mutate(format, Samples.text(format));
  }

  @Test
  void ofBinaryNl() {
    byte[] bytes = NlFormatTest.binary(ByteOrder.LITTLE_ENDIAN);
    mutate(Format.NL, new String(bytes, StandardCharsets.ISO_8859_1));
  }

  private static void mutate(Enum<?> format, String sample) {
    Random random = new Random(1);
    int refused = 0;
    for (int k = 0; k < MUTANTS; k++) {
      String mutant = sample;
      for (int edits = 1 + random.nextInt(3); edits > 0 && !mutant.isEmpty(); edits--) {
        mutant = edited(mutant, random);
      }
      try {
        Lowered.of(
            Samples.read(format, mutant.getBytes(StandardCharsets.ISO_8859_1)),
            Lowered.Style.REWRITTEN);
      } catch (ModelFileException e) {
        String message = e.getMessage();
        assertEquals(1, message.lines().count(), message);
        assertTrue(
            message.matches("text(:\\d+:|: byte \\d+:|: constraint|: the objective).*"), message);
        refused++;
      } catch (RuntimeException e) {
        fail(mutant, e);
      }
    }
    assertTrue(refused > 0 && refused < MUTANTS, "refused " + refused);
  }

  private static String edited(String text, Random random) {
    int at = random.nextInt(text.length());
    int lineStart = text.lastIndexOf('\n', at) + 1;
    int lineEnd = Math.max(lineStart, text.indexOf('\n', lineStart) + 1);
    int wordEnd = at;
    while (wordEnd < text.length() && text.charAt(wordEnd) > ' ') {
      wordEnd++;
    }
    String word = WORDS[random.nextInt(WORDS.length)];
    String before = text.substring(0, at);
    return switch (random.nextInt(8)) {
      case 0 -> before + text.substring(at + 1);
      case 1 -> before + (char) random.nextInt(256) + text.substring(at + 1);
      case 2 -> before + word + text.substring(at);
      case 3, 4 -> before + word + text.substring(wordEnd);
      case 5 -> text.substring(0, lineStart) + text.substring(lineEnd);
      case 6 ->
          new StringBuilder(text)
              .insert(random.nextInt(text.length()), text, lineStart, lineEnd)
              .toString();
      default ->
          random.nextInt(4) == 0 ? before : before + random.nextInt(10) + text.substring(at + 1);
    };
  }
}
