package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.model.Model;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What other programs write: the files that are read, those that get a warning, and those that are
 * refused by name.
 */
class DialectsTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      LP;  2;   Minimize| obj: x|Subject To| (1): x >= 2| (a,b) : x >= 1|End
      LP;  2;   maximize|obj: 1 gen|subject to|c1: 2 gen <= 5|General|gen|End
      LP;  5;   maximize|obj: bin + y + end|subject to|c1: 2 bin <= 5|c2: 2 y <= 5|c3: 2 end <= 3|General|bin|end|y|End
      LP;  4;   maximize|obj: 1 x|subject to|c1: 1 x <= 4|Binary|open|shut|End
      LP;  7;   Maximize| obj: x - 3 b|Subject To| e: b = 1 <-> x >= 2|Bounds| x <= 10|Binaries| b|End
      LP;  1;   Maximize| obj: x - 30 b|Subject To| e: b = 1 <-> x >= 2|Bounds| x <= 10|Binaries| b|Generals| x|End
      MPS; 4;   NAME t|OBJSENSE MAX|ROWS| N obj|LAZYCONS 2| L l|COLUMNS| x obj 1 l 1|RHS| r l 4|ENDATA
      MPS; 5;   NAME t|ROWS| N o|COLUMNS| t o 1| x o 0| y o 0|BOUNDS| FR b t| FX b x 3| FX b y 4|CSECTION k 0.0 QUAD| t| x| y|ENDATA
      MPS; 8;   NAME t|ROWS| N o|COLUMNS| t o 1| s o 2| y o 0|BOUNDS| FR b t| FR b s| FX b y 4|CSECTION k 0.0 RQUAD| t| s| y|ENDATA
      """)
  void readsWithoutAWarning(Format format, double optimum, String lines) throws ModelFileException {
    assertEquals(
        optimum,
        Solver.builder().build().solve(read(format, lines)).objective().orElseThrow(),
        1e-3);
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      MPS; -1; f:11: an entry and its mirror; NAME t|ROWS| N o|COLUMNS| a o 0| b o 0|BOUNDS| UP u a 1| UP u b 1|QUADOBJ| a b -1| b a -1|ENDATA
      LP;  9;  f:3: a '-' right after;        \\ LP format - for model browsing.|Minimize| 2 x_-1|Subject To| c: x_-1 >= 4|End
      LP;  2;  f:4: a number after Lazy;      Maximize| x|Subject To|Lazy Constraints 2| x <= 4|End
      LP;  3;  f:6: a word that is both;      max|x + bin|st|c: bin <= 2|gen|bin|x|end
      """)
  void keepsItsReadingAndWarns(Format format, double optimum, String warning, String lines)
      throws ModelFileException {
    assertEquals(
        optimum,
        Solver.builder().build().solve(read(format, lines)).objective().orElseThrow(),
        1e-3);
    assertTrue(warnings.size() == 1 && warnings.get(0).startsWith(warning), warnings.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      MPS; f:6: the cone 'DEXP';    NAME t|ROWS| N o|COLUMNS| t o 1|CSECTION k 0.0 DEXP| t|ENDATA
      MPS; f:6: the cone k has too; NAME t|ROWS| N o|COLUMNS| t o 1|CSECTION k 0.0 PEXP| t|ENDATA
      LP;  f:3: constraint e: <->;  min x|st| e: b = 1 <-> x = 2|bin| b|end
      """)
  void refusesByName(Format format, String cause, String lines) {
    String message = assertThrows(ModelFileException.class, () -> read(format, lines)).getMessage();
    assertTrue(message.startsWith(cause), message);
  }

  @Test
  void aWholeSuffixMayHaveFractionalWeights() throws ModelFileException {
    Model model =
        read(
            Format.NL,
            "g3 1 1 0|3 0 1 0 0|0 0|0 0|0 0 0|0 0 0 1|0 0 0 0 0|0 0|0 0|0 0 0 0 0|S0 3 sosno|0 -1|1 -1|2 -1|"
                + "S0 3 ref|0 1.5|1 1.25|2 4|O0 1|n0|b|0 0 1|0 0 1|0 0 1");
    assertEquals("[x1, x0, x2]", model.specialOrderedSets().get(0).members().toString());
  }

  private Model read(Format format, String lines) throws ModelFileException {
    return ModelFiles.read(
        new ByteArrayInputStream(lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8)),
        format,
        "f",
        warnings::add);
  }
}
