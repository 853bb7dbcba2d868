package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Each sample's first lines say where its answer comes from. */
class TestdataTest {
  private static final String ANSWERS = "../testdata/answers.csv";

  @ParameterizedTest
  @CsvFileSource(files = ANSWERS, numLinesToSkip = 1)
  void eachSampleHasItsAnswerHoweverItIsSolved(String file, String status, Double objective) {
    for (String option : List.of("--threads=1", "--threads=2", "--cuts=none", "--sdp=on")) {
      Map<?, ?> result = Run.of("solve", "../testdata/" + file, "--json", option).json();
      assertEquals(status, result.get("status"), option);
      if (objective != null) {
        double tolerance = 1.1e-4 * Math.abs(objective);
        assertEquals(objective, (Double) result.get("objective"), tolerance, option);
        assertEquals(objective, (Double) result.get("bound"), tolerance, option);
      }
    }
  }

  @Test
  void everySampleHasAnAnswer() throws IOException {
    List<String> listed =
        Files.readAllLines(Path.of(ANSWERS)).stream().skip(1).map(s -> s.split(",")[0]).toList();
    try (Stream<Path> files = Files.list(Path.of("../testdata"))) {
      Stream<String> names = files.map(file -> file.getFileName().toString());
      assertEquals(listed, names.filter(name -> name.matches(".*\\.(lp|nl)")).sorted().toList());
    }
  }
}
