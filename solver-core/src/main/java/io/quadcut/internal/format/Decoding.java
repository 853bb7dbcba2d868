package io.quadcut.internal.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Turns the bytes of a file, however it was saved, into text whose lines end in \n. */
public final class Decoding {
  /** The most bytes in a file, after decompression: some forty million terms. */
  private static final int MAX_BYTES = 1 << 30;

  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;
  private static final char NO_BREAK_SPACE = 0xA0;
  private static final char MINUS_SIGN = 0x2212;
  private static final char DOS_END_OF_FILE = 0x1A;

  /** Wide encodings show their zero bytes within this many, even after a comment in Chinese. */
  private static final int SAMPLE = 4096;

  private Decoding() {}

  /** Reads a stream to its end, and decompresses it if it begins like gzip. */
  public static byte[] bytes(InputStream stream) throws IOException {
    byte[] bytes = readLimited(stream);
    if (!startsWith(bytes, 0x1F, 0x8B)) {
      return bytes;
    }
    try (InputStream inflated = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
      return readLimited(inflated);
    } catch (IOException e) {
      throw new FormatException(0, "the gzip data is damaged or cut short");
    }
  }

  /** Reads a stream to its end, decompresses it and decodes it. */
  public static String text(InputStream stream) throws IOException {
    return text(bytes(stream));
  }

  /** Decodes UTF-8, UTF-16 or UTF-32, and anything else as Windows-1252. */
  public static String text(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    String text = new String(bytes, charset);
    if (text.indexOf(REPLACEMENT) >= 0 && !isValid(bytes, charset)) {
      if (!charset.equals(StandardCharsets.UTF_8)) {
        throw new FormatException(
            lineAt(text, text.indexOf(REPLACEMENT)), "the " + charset + " text is damaged");
      }
      text = legacy(bytes);
    }
    if (text.indexOf('\r') >= 0) {
      text = text.replace("\r\n", "\n").replace('\r', '\n');
    }
    if (text.length() != bytes.length || text.indexOf(NO_BREAK_SPACE) >= 0) {
      text = text.replace(String.valueOf(BYTE_ORDER_MARK), "");
      text = text.replace(NO_BREAK_SPACE, ' ').replace(MINUS_SIGN, '-');
    }
    if (text.indexOf(0) >= 0) {
      throw new FormatException(
          lineAt(text, text.indexOf(0)), "this is not text: it has a zero byte");
    }
    boolean marked = !text.isEmpty() && text.charAt(text.length() - 1) == DOS_END_OF_FILE;
    return marked ? text.substring(0, text.length() - 1) : text;
  }

  /** Returns whether decoding drops or replaces a printable character. */
  static boolean isRewritten(char c) {
    return c == BYTE_ORDER_MARK || c == NO_BREAK_SPACE || c == MINUS_SIGN;
  }

  private static byte[] readLimited(InputStream stream) throws IOException {
    byte[] bytes = new byte[Math.min(MAX_BYTES, expectedSize(stream))];
    int count = stream.readNBytes(bytes, 0, bytes.length);
    byte[] more = stream.readNBytes(MAX_BYTES - count);
    if (count + more.length != bytes.length || more.length > 0) {
      bytes = Arrays.copyOf(bytes, count + more.length);
      System.arraycopy(more, 0, bytes, count, more.length);
    }
    if (stream.read() >= 0) {
      throw new FormatException(0, "the content is larger than the limit of 1 GiB");
    }
    return bytes;
  }

  /** A file knows its size, which saves a copy of its content. A pipe may refuse the question. */
  private static int expectedSize(InputStream stream) {
    try {
      return stream.available();
    } catch (IOException e) {
      return 0;
    }
  }

  private static Charset charsetOf(byte[] bytes) {
    int[] zeros = new int[4];
    for (int k = 0; k < Math.min(bytes.length, SAMPLE); k++) {
      zeros[k % 4] += bytes[k] == 0 ? 1 : 0;
    }
    int units = Math.min(bytes.length, SAMPLE) / 4;
    if (units > 0 && zeros[1] + zeros[2] > 3 * units / 2) {
      return Charset.forName(zeros[0] > zeros[3] ? "UTF-32BE" : "UTF-32LE");
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (startsWith(bytes, 0xFF, 0xFE) || odd > even + units / 2) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || even > odd + units / 2) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Maps distinct bytes to distinct characters, so names stay distinct in any code page. */
  private static String legacy(byte[] bytes) {
    char[] text = new String(bytes, Charset.forName("windows-1252")).toCharArray();
    for (int k = 0; k < text.length; k++) {
      if (text[k] == REPLACEMENT) {
        text[k] = (char) (bytes[k] & 0xFF);
      } else if (text[k] == NO_BREAK_SPACE && (isLetter(bytes, k - 1) || isLetter(bytes, k + 1))) {
        // Among letters this byte is one too, as in the DOS code pages.
        text[k] = REPLACEMENT;
      }
    }
    int mark = startsWith(bytes, 0xEF, 0xBB) && bytes.length > 2 ? 3 : 0;
    return new String(text, mark, text.length - mark);
  }

  private static boolean isLetter(byte[] bytes, int k) {
    return k >= 0 && k < bytes.length && bytes[k] < 0 && bytes[k] != (byte) NO_BREAK_SPACE;
  }

  private static boolean startsWith(byte[] bytes, int first, int second) {
    return bytes.length >= 2 && (bytes[0] & 0xFF) == first && (bytes[1] & 0xFF) == second;
  }

  private static int lineAt(String text, int position) {
    return 1 + (int) text.chars().limit(position).filter(c -> c == '\n').count();
  }
}
