package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Our own sample of each format, and ways to read text and to compare models. */
final class Samples {
  private Samples() {}

  static String text(Enum<?> format) throws IOException {
    String name = "sample." + format.name().toLowerCase(Locale.ROOT);
    try (InputStream stream = Samples.class.getResourceAsStream(name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    }
  }

  static Model read(Enum<?> format, String text) throws ModelFileException {
    return read(format, text.getBytes(StandardCharsets.UTF_8));
  }

  static Model read(Enum<?> format, byte[] bytes) throws ModelFileException {
    InputStream stream = new ByteArrayInputStream(bytes);
    return format instanceof GraphFormat graph
        ? ModelFiles.read(stream, graph, "text")
        : ModelFiles.read(stream, (Format) format, "text");
  }

  static void assertRefused(Enum<?> format, String text, int line, String words) {
    ModelFileException e = assertThrows(ModelFileException.class, () -> read(format, text), text);
    assertTrue(e.getMessage().contains(words), e.getMessage());
    assertEquals(line, e.line(), e.getMessage());
  }

  /** Returns an expression's value where the declared variables have the given values. */
  static double valueAt(Model model, Expression expression, double... values) {
    double[] point = Arrays.copyOf(values, model.variables().size());
    return new Solution(model, point).value(expression);
  }

  /** Returns all of a model but its name as text, to compare models whose order is the same. */
  static List<String> describe(Model model) {
    List<String> lines = new ArrayList<>();
    for (Variable v : model.variables()) {
      lines.add(v.name() + " " + v.lower() + " " + v.upper() + " " + v.isInteger());
    }
    lines.add(model.sense() + " " + model.objective());
    for (Constraint row : model.constraints()) {
      lines.add(row.toString());
    }
    lines.add(model.semiContinuous() + " " + model.specialOrderedSets() + " " + model.indicators());
    lines.add(model.definitions() + " " + model.start());
    return lines;
  }
}
