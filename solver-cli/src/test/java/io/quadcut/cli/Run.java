package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.quadcut.Cancellation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a call of the command printed, and its exit code. */
record Run(int code, String out, String err) {
  static Run of(Object... args) {
    return withInput(new byte[0], args);
  }

  static Run withInput(byte[] input, Object... args) {
    return withInput(new ByteArrayInputStream(input), new Cancellation(), args);
  }

  static Run withInput(InputStream input, Cancellation interrupt, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(input, new PrintWriter(out), new PrintWriter(err), interrupt, null);
    int code = Main.run(terminal, Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Run(code, out.toString(), err.toString());
  }

  /** Returns standard output, which must be one JSON object and nothing else. */
  Map<?, ?> json() {
    assertEquals(0, code, err);
    try (JsonParser parser = new JsonFactory().createParser(out)) {
      parser.nextToken();
      Map<?, ?> object = (Map<?, ?>) value(parser);
      assertNull(parser.nextToken());
      return object;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts exit code 2 and one line that holds the given words. */
  void assertRefused(String words) {
    assertEquals(2, code, err);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.startsWith("quadcut: ") && err.contains(words), err);
  }

  private static Object value(JsonParser parser) throws IOException {
    switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> object = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          parser.nextToken();
          object.put(key, value(parser));
        }
        return object;
      }
      case START_ARRAY -> {
        List<Object> array = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(value(parser));
        }
        return array;
      }
      case VALUE_NULL -> {
        return null;
      }
      default -> {
        return parser.currentToken().isNumeric() ? parser.getDoubleValue() : parser.getText();
      }
    }
  }
}
