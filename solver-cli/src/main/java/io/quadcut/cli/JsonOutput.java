package io.quadcut.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.quadcut.BoundResult;
import io.quadcut.Level;
import io.quadcut.Multipliers;
import io.quadcut.Result;
import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.model.Model;
import io.quadcut.model.Objective;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Writes one JSON object on one line, in ASCII. What does not exist, or is infinite, is null. */
final class JsonOutput {
  private static final int LAST_ASCII = 127;

  private final PrintWriter out;
  private final JsonGenerator json;

  JsonOutput(PrintWriter out) throws IOException {
    this.out = out;
    json = new JsonFactory().createGenerator(out).setHighestNonEscapedChar(LAST_ASCII);
    json.writeStartObject();
  }

  void result(Result result, Duration time) throws IOException {
    json.writeStringField("status", Text.status(result));
    json.writeStringField("message", result.message().orElse(null));
    number("objective", result.objective());
    number("bound", result.bound());
    number("gap", result.gap());
    json.writeNumberField("nodes", result.nodes());
    seconds(time);
    Solution solution = result.solution().orElse(null);
    if (solution == null) {
      json.writeNullField("solution");
      return;
    }
    numbers("solution", solution.toMap());
  }

  /** Writes the value of each objective, and what became of each priority. */
  void levels(Result result) throws IOException {
    if (result.solution().isPresent()) {
      objectives(result.solution().get());
    } else {
      json.writeNullField("objectives");
    }
    json.writeArrayFieldStart("levels");
    for (Level level : result.levels()) {
      json.writeStartObject();
      json.writeNumberField("priority", level.objective().priority());
      json.writeStringField("status", Text.word(level.status()));
      number("best", level.best());
      number("bound", level.bound());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void solutions(List<Solution> solutions) throws IOException {
    json.writeArrayFieldStart("solutions");
    for (Solution solution : solutions) {
      json.writeStartObject();
      number("objective", solution.objective());
      if (!solution.model().objectives().isEmpty()) {
        objectives(solution);
      }
      numbers("solution", solution.toMap());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void objectives(Solution solution) throws IOException {
    json.writeObjectFieldStart("objectives");
    for (Objective each : solution.model().objectives()) {
      number(each.name(), solution.value(each.expression()));
    }
    json.writeEndObject();
  }

  void result(BoundResult result, String relaxation, Duration time) throws IOException {
    json.writeStringField("status", Text.word(result.status()));
    json.writeStringField("relaxation", relaxation);
    number("bound", result.bound());
    json.writeNumberField("variables", result.variables());
    seconds(time);
    json.writeArrayFieldStart("rounds");
    for (Round round : result.rounds()) {
      json.writeStartObject();
      number("bound", round.bound());
      number("positive_eigenvalues", round.positiveEigenvalues());
      number("negative_eigenvalues", round.negativeEigenvalues());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void statistics(List<Statistic> statistics) throws IOException {
    json.writeArrayFieldStart("statistics");
    for (Statistic line : statistics) {
      json.writeStartObject();
      json.writeStringField("kind", Text.word(line.kind()));
      json.writeStringField("name", line.name());
      seconds(line.time());
      json.writeNumberField("calls", line.calls());
      json.writeNumberField("found", line.found());
      json.writeNumberField("kept", line.kept());
      number("gain", line.gain());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void number(String key, OptionalDouble value) throws IOException {
    number(key, value.orElse(Double.NaN));
  }

  void text(String key, Optional<String> value) throws IOException {
    json.writeStringField(key, value.orElse(null));
  }

  void texts(String key, List<String> values) throws IOException {
    json.writeArrayFieldStart(key);
    for (String value : values) {
      json.writeString(value);
    }
    json.writeEndArray();
  }

  void flag(String key, boolean value) throws IOException {
    json.writeBooleanField(key, value);
  }

  void numbers(String key, Map<String, Double> values) throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      number(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }

  /** Writes the multipliers of a result. Those of constraints that share a name are added up. */
  void multipliers(Result result, @Nullable Multipliers multipliers) throws IOException {
    if (multipliers == null) {
      json.writeNullField("multipliers");
      json.writeNullField("reduced_costs");
      return;
    }
    Model model = result.solution().orElseThrow().model();
    Map<String, Double> named = new LinkedHashMap<>();
    double[] values = multipliers.constraints();
    for (int r = 0; r < values.length; r++) {
      String name = model.constraints().get(r).name();
      named.put(name, named.getOrDefault(name, 0.0) + values[r]);
    }
    numbers("multipliers", named);
    named.clear();
    for (Variable x : model.declaredVariables()) {
      named.put(x.name(), multipliers.reducedCost(x));
    }
    numbers("reduced_costs", named);
  }

  /** Ends the object and the line. */
  void finish() throws IOException {
    json.writeEndObject();
    json.flush();
    out.println();
  }

  private void seconds(Duration time) throws IOException {
    number("seconds", time.toNanos() / 1e9);
  }

  private void number(String key, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(key, value + 0.0); // The sum turns -0 into 0.
    } else {
      json.writeNullField(key);
    }
  }
}
