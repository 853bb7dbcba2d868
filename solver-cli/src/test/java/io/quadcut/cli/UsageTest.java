package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          solve MODEL --tim-limit 3           | did you mean --time-limit?
          solve MODEL --timelimit=3           | did you mean --time-limit?
          solve MODEL -threads 2              | did you mean --threads?
          solve MODEL --frobnicate            | unknown option --frobnicate; see quadcut solve --help
          slove MODEL                         | did you mean solve?
          model.lp                            | did you mean quadcut solve model.lp?
          solve                               | FILE
          solve MODEL other.lp                | unexpected argument 'other.lp'
          solve missing.lp                    | missing.lp: no such file
          solve MODEL --gap                   | --gap
          solve MODEL --gap 1 --gap 2         | only once
          solve MODEL --gap 0,1               | --gap needs a number
          solve MODEL --gap NaN               | --gap needs a number
          solve MODEL --time-limit 10d        | --time-limit needs a number
          solve MODEL --time-limit -1         | at least 0
          solve MODEL --threads 0             | --threads needs at least 1
          solve MODEL --threads 100000        | --threads needs at most
          solve MODEL --node-limit 1.5        | a whole number
          solve MODEL --sdp yes               | auto, on or off
          solve MODEL --set obbt              | --set needs NAME=VALUE
          solve MODEL --set presolv=off       | did you mean presolve?
          solve MODEL --set gap=0.1           | it is the option --gap
          solve MODEL --set obbt=maybe        | obbt needs on or off, not 'maybe'
          solve MODEL --cuts rlt,nonsense     | no cut generator is named nonsense
          solve MODEL --plugin missing.jar    | missing.jar: no such file
          solve MODEL --plugin MODEL          | cannot be read as a jar
          solve MODEL --plugin ../testdata    | no cut generator is declared
          solve MODEL --report MODEL          | ends in .html
          solve MODEL --report missing/r.html | its folder does not exist
          bound MODEL                         | needs --relaxation NAME; there are
          bound MODEL --relaxation best       | no relaxation is named 'best'; there are
          """)
  void aMistakeGetsOneLineAndExitCodeTwo(String call, String words) {
    Run run = Run.of((Object[]) call.replace("MODEL", "../testdata/trim.lp").split(" "));
    run.assertRefused(words);
    assertEquals("", run.out());
  }

  @Test
  void noArgumentsShowTheHelpAndFail() {
    Run run = Run.of();
    assertEquals(2, run.code());
    assertTrue(run.err().startsWith("Usage: quadcut"), run.err());
  }

  @ParameterizedTest
  @EnumSource
  void theHelpTheCompletionAndTheManualHaveEveryOption(Verb verb) throws IOException {
    String help = Run.of(verb.spelling, "--help").out();
    String completion = Run.of("completion").out();
    String manual = Files.readString(Path.of("../docs/command-line.md"));
    assertTrue(help.contains("Examples:"), help);
    assertEquals(help, Run.of("help", verb.spelling).out());
    for (Flag flag : verb.flags) {
      assertTrue(help.contains(flag.spelling), flag.spelling);
      assertTrue(completion.contains(flag.spelling), flag.spelling);
      assertTrue(manual.contains("`" + flag.spelling), flag.spelling);
    }
  }

  @Test
  void aPlainCallNeedsNoPicocliAndMeansTheSame() {
    String[] plain = {"solve", "--json", "../testdata/points.lp", "--threads", "1", "--gap", ".5"};
    assertNotNull(Arguments.parsePlain(plain));
    Run other = Run.of("solve", "--json", "--threads=1", "--gap=.5", "--", "../testdata/points.lp");
    assertEquals(other.json().get("bound"), Run.of((Object[]) plain).json().get("bound"));
  }
}
