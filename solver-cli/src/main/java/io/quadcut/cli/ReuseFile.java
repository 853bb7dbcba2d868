package io.quadcut.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.quadcut.Hints;
import io.quadcut.cut.Recipe;
import io.quadcut.internal.format.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The file of --reuse, which carries the hints of one solve to the next, as JSON. */
final class ReuseFile {
  private static final String MARK = "quadcut_reuse";
  private static final int VERSION = 2;
  private static final int GAINS = 4;
  private static final Pattern KEY = Pattern.compile("[0-9a-f]{1,16}");

  private ReuseFile() {}

  /** Reads a file, of which the first solve finds none. Any other file is refused, and so kept. */
  static Hints read(Path file) {
    if (!Files.exists(file) || file.toFile().length() == 0) {
      return Hints.NONE;
    }
    try (InputStream in = Files.newInputStream(file);
        JsonParser json = new JsonFactory().createParser(in)) {
      expect(json.nextToken() == JsonToken.START_OBJECT, json);
      expect(MARK.equals(json.nextFieldName()), json);
      int version = json.nextIntValue(0);
      if (version < 1 || version > VERSION) {
        throw new UsageException(
            file + ": has version " + json.getText() + ", and this Quadcut reads 1 to " + VERSION);
      }
      Map<String, Double> solution = new HashMap<>();
      for (enter("solution", json); json.nextToken() == JsonToken.FIELD_NAME; ) {
        solution.put(json.currentName(), number(json));
      }
      Map<String, double[]> pseudocosts = new HashMap<>();
      for (enter("pseudocosts", json); json.nextToken() == JsonToken.FIELD_NAME; ) {
        pseudocosts.put(json.currentName(), gains(json));
      }
      return new Hints(solution, pseudocosts, version == 1 ? Map.of() : cuts(json));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new UsageException(file + line + ": this is not what --reuse has written", e);
    } catch (IOException e) {
      throw new UsageException(file + ": cannot be read (" + e.getMessage() + ")", e);
    }
  }

  private static void enter(String name, JsonParser json) throws IOException {
    expect(name.equals(json.nextFieldName()) && json.nextToken() == JsonToken.START_OBJECT, json);
  }

  private static double number(JsonParser json) throws IOException {
    expect(json.nextToken().isNumeric() && Double.isFinite(json.getDoubleValue()), json);
    return json.getDoubleValue();
  }

  private static Map<Long, Hints.Cut> cuts(JsonParser json) throws IOException {
    Map<Long, Hints.Cut> cuts = new HashMap<>();
    for (enter("cuts", json); json.nextToken() == JsonToken.FIELD_NAME; ) {
      long key = key(json);
      expect(json.nextToken() == JsonToken.START_OBJECT, json);
      expect("generator".equals(json.nextFieldName()), json);
      expect(json.nextToken() == JsonToken.VALUE_STRING, json);
      String generator = json.getText();
      Recipe recipe = new Recipe(byKey("rows", json), byKey("columns", json));
      expect(json.nextToken() == JsonToken.END_OBJECT, json);
      cuts.put(key, new Hints.Cut(generator, recipe));
    }
    return cuts;
  }

  private static Map<Long, Double> byKey(String name, JsonParser json) throws IOException {
    Map<Long, Double> numbers = new LinkedHashMap<>();
    for (enter(name, json); json.nextToken() == JsonToken.FIELD_NAME; ) {
      numbers.put(key(json), number(json));
    }
    return numbers;
  }

  private static long key(JsonParser json) throws IOException {
    expect(KEY.matcher(json.currentName()).matches(), json);
    return Long.parseUnsignedLong(json.currentName(), 16);
  }

  private static double[] gains(JsonParser json) throws IOException {
    double[] gains = new double[GAINS];
    expect(json.nextToken() == JsonToken.START_ARRAY, json);
    for (int k = 0; k < GAINS; k++) {
      gains[k] = json.nextToken() == JsonToken.VALUE_NULL ? Double.NaN : json.getDoubleValue();
    }
    expect(json.nextToken() == JsonToken.END_ARRAY, json);
    return gains;
  }

  private static void expect(boolean holds, JsonParser json) throws JsonParseException {
    if (!holds) {
      throw new JsonParseException(json, "not expected");
    }
  }

  static void write(Hints hints, Path file) {
    try {
      AtomicFile.write(file, out -> write(hints, out));
    } catch (IOException e) {
      throw new UsageException(file + ": cannot be written", e);
    }
  }

  private static void write(Hints hints, Writer out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      json.writeStartObject();
      json.writeNumberField(MARK, VERSION);
      json.writeObjectFieldStart("solution");
      for (Map.Entry<String, Double> entry : new TreeMap<>(hints.solution()).entrySet()) {
        json.writeNumberField(entry.getKey(), entry.getValue());
      }
      json.writeEndObject();
      json.writeObjectFieldStart("pseudocosts");
      for (Map.Entry<String, double[]> entry : new TreeMap<>(hints.pseudocosts()).entrySet()) {
        json.writeArrayFieldStart(entry.getKey());
        for (double gain : entry.getValue()) {
          if (Double.isFinite(gain)) {
            json.writeNumber(gain);
          } else {
            json.writeNull();
          }
        }
        json.writeEndArray();
      }
      json.writeEndObject();
      json.writeObjectFieldStart("cuts");
      for (Map.Entry<Long, Hints.Cut> entry : new TreeMap<>(hints.cuts()).entrySet()) {
        json.writeObjectFieldStart(Long.toHexString(entry.getKey()));
        json.writeStringField("generator", entry.getValue().generator());
        write("rows", entry.getValue().recipe().rows(), json);
        write("columns", entry.getValue().recipe().columns(), json);
        json.writeEndObject();
      }
      json.writeEndObject();
      json.writeEndObject();
    }
  }

  private static void write(String name, Map<Long, Double> numbers, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<Long, Double> entry : numbers.entrySet()) {
      if (Double.isFinite(entry.getValue())) {
        json.writeNumberField(Long.toHexString(entry.getKey()), entry.getValue());
      }
    }
    json.writeEndObject();
  }
}
