package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Files as people and their editors save them. */
class SavedFilesTest {
  private static final String MARK = "\uFEFF";

  @ParameterizedTest
  @EnumSource(Format.class)
  @EnumSource(GraphFormat.class)
  void encodingAndLayoutDoNotChangeTheModel(Enum<?> format) throws IOException {
    String text = Samples.text(format);
    List<String> clean = Samples.describe(Samples.read(format, text));
    List<String> layouts =
        List.of(
            text,
            MARK + text,
            text.replace("\n", "\r\n"),
            text.replace('\n', '\r'),
            text.replace(' ', '\t'),
            text.replace(' ', '\u00A0'),
            text.replace("\n", " \n\n"),
            text.strip(),
            text + "\u001A");
    for (String layout : layouts) {
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        byte[] bytes = layout.getBytes(Charset.forName(charset));
        assertEquals(clean, Samples.describe(Samples.read(format, bytes)), charset);
        assertEquals(clean, Samples.describe(Samples.read(format, gzip(bytes))), charset);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  @EnumSource(GraphFormat.class)
  void theLocaleAndTheEndingsCaseDoNotMatter(Enum<?> format, @TempDir Path folder)
      throws IOException {
    String text = Samples.text(format);
    List<String> clean = Samples.describe(Samples.read(format, text));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      for (String ending : List.of(format + ".Gz", format.name().toLowerCase(Locale.ROOT))) {
        Path file =
            Files.write(folder.resolve("a." + ending), gzip(text.getBytes(StandardCharsets.UTF_8)));
        assertEquals(clean, Samples.describe(ModelFiles.read(file)));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void namesInALegacyCodePageStayDistinct() throws IOException {
    byte[] western = "min Größe + 2 café\nend".getBytes(Charset.forName("windows-1252"));
    assertEquals("[Größe, café]", Samples.read(Format.LP, western).variables().toString());
    for (String charset : List.of("windows-1251", "IBM866", "KOI8-R", "GBK")) {
      byte[] bytes =
          "min Б + 2 Н + 3 П + 4 ч + 5 цена + 6 цен\nend".getBytes(Charset.forName(charset));
      Model model = Samples.read(Format.LP, bytes);
      assertEquals(6, model.variables().size(), charset);
    }
  }

  @Test
  void damagedOrMissingFilesAreNamed(@TempDir Path folder) throws IOException {
    byte[] whole = gzip(Samples.text(Format.LP).getBytes(StandardCharsets.UTF_8));
    assertRefused(Files.write(folder.resolve("a.lp.gz"), Arrays.copyOf(whole, 40)), "gzip");
    assertRefused(Files.writeString(folder.resolve("a.txt"), "min x"), "unknown format");
    assertRefused(Files.writeString(folder.resolve("empty.mps"), ""), "the file ends");
    assertRefused(Files.createDirectory(folder.resolve("folder.lp")), "folder");
    assertRefused(folder.resolve("missing.nl"), "no such file");
  }

  private static void assertRefused(Path file, String words) {
    String message =
        assertThrows(ModelFileException.class, () -> ModelFiles.read(file)).getMessage();
    assertTrue(message.startsWith(file + ":"), message);
    assertTrue(message.substring(file.toString().length()).contains(words), message);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
