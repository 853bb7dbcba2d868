package io.quadcut.io;

import static io.quadcut.io.Samples.valueAt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Constraint;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Variable;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bar stands for a line break. */
class MpsFormatTest {
  private static final String START = "NAME|ROWS| N obj| E c|COLUMNS| x obj 0| y c 0|";

  @Test
  void theSampleIsTheLpSampleWithoutItsFunction() throws IOException {
    String lp = Samples.text(Format.LP).replaceAll("General Constraints\n.*\n", "");
    assertEquals(
        Samples.describe(Samples.read(Format.LP, lp)),
        Samples.describe(Samples.read(Format.MPS, Samples.text(Format.MPS))));
  }

  /** At x = 2 and y = 3, each is 2 x^2 + 5 xy. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "QUADOBJ| x x 4| x y 5",
        "QUADOBJ| x x 4| x y 5| y x 5",
        "QSECTION obj| x x 4| y x 5",
        "QMATRIX| x x 4| x y 5| y x 5",
        "QSECTION c| x x 4| y x 5",
        "QCMATRIX c| x x 2| x y 2.5| y x 2.5"
      })
  void eachQuadraticSectionHasItsOwnConvention(String section) throws IOException {
    Model model = read(START + section + "|ENDATA");
    assertEquals(
        38, valueAt(model, model.objective().plus(model.constraints().get(0).body()), 2, 3));
  }

  @ParameterizedTest
  @CsvSource({"E, 2, 5, 7", "E, -2, 3, 5", "L, 2, 3, 5", "L, -2, 3, 5", "G, -2, 5, 7"})
  void aRangeExtendsTheRightSide(String type, int range, double lower, double upper)
      throws IOException {
    String rows = START.replace("E c", type + " c");
    Constraint row = read(rows + "RHS| c 5|RANGES| R c " + range + "|ENDATA").constraints().get(0);
    assertEquals(new Interval(lower, upper), new Interval(row.lower(), row.upper()));
  }

  @ParameterizedTest
  @CsvSource({
    "UP B x -2, -Infinity, -2, false",
    "LO B x 0| UP B x -2, 0, -2, false",
    "MI x, -Infinity, Infinity, false",
    "fx x 1.5D1, 15, 15, false",
    "BV B x, 0, 1, true",
    "BV x 1, 0, 1, true",
    "LI B x -3| UI B x 1e30, -3, Infinity, true"
  })
  void boundsFollowTheirTypes(String bounds, double lower, double upper, boolean integer)
      throws IOException {
    Variable x = read(START + "BOUNDS| " + bounds + "|ENDATA").variable(0);
    assertEquals(new Interval(lower, upper), new Interval(x.lower(), x.upper()));
    assertEquals(integer, x.isInteger());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"OBJSENSE MAX", "OBJSENSE|    MAXIMIZE", "objsense|max", "*SENSE:Maximize"})
  void theSenseMayStandOnEitherLine(String sense) throws IOException {
    assertEquals(Sense.MAXIMIZE, read(sense + "|" + START + "ENDATA").sense());
  }

  @Test
  void objnameChoosesAmongFreeRows() throws IOException {
    Model model = read("OBJNAME b|ROWS| N a| N b|COLUMNS| x a 1 b 7|RHS| R b 2|ENDATA");
    assertEquals(7 - 2, valueAt(model, model.objective(), 1));
    assertTrue(model.constraints().isEmpty());
  }

  @Test
  void theFixedFormatAllowsBlanksInNames() throws IOException {
    Model model =
        read(
            """
            NAME          OLD ONE
            ROWS
             N  COST
             G  MIN USE
            COLUMNS
                TANK 1    COST      2.             MIN USE   3.
            RHS
                          MIN USE   4.
            ENDATA
            """);
    assertEquals("TANK 1", model.variable(0).name());
    assertEquals("MIN USE", model.constraints().get(0).name());
    assertEquals(4, model.constraints().get(0).lower());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          DSECTION|ENDATA;                   8; 'DSECTION' is not a supported section
          DSECTION k 0 QUAD| x|ENDATA;       8; 'DSECTION' is not a supported section
          RHS| R c 1,5|ENDATA;               9; decimal point
          RHS| R d 1|ENDATA;                 9; 'd' is not declared
          RHS| R c 1| S obj 1|ENDATA;        10; second set
          RHS| R c NaN|ENDATA;               9; NaN
          BOUNDS| XX B x 1|ENDATA;           9; no type of bound
          QUADOBJ| x y 1| y x 2|ENDATA;      9; mirror image
          QUADOBJ| x z 1|ENDATA;             9; 'z' is not declared
          RHS| R c 1;                        9; cut short
          ENDATA|QMATRIX;                    9; a model after ENDATA
          """)
  void faultsNameTheirLineAndCause(String rest, int line, String words) {
    Samples.assertRefused(Format.MPS, (START + rest).replace('|', '\n'), line, words);
  }

  private static Model read(String text) throws IOException {
    return Samples.read(Format.MPS, text.replace('|', '\n'));
  }
}
