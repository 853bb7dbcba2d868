package io.quadcut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own shows: signals, and the loading of native code. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ProcessTest {
  private static final String POOLING = "../testdata/pooling.lp";

  @TempDir Path folder;

  private Process start(Path cache, String... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Duser.language=de"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("QUADCUT_CACHE", cache.toString());
    return builder.start();
  }

  static Run finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  private static void assertSolvedFromTheCache(Process process) throws Exception {
    Run run = finish(process);
    assertEquals(720, (Double) run.json().get("objective"), 0.1);
    assertFalse(run.err().contains("cannot use the cache"), run.err());
  }

  @Test
  void firstStartsMayOverlapAndACleanedCacheIsRepaired() throws Exception {
    Process first = start(folder, "solve", POOLING, "--json", "--verbose");
    Process second = start(folder, "solve", POOLING, "--json", "--verbose");
    assertSolvedFromTheCache(first);
    assertSolvedFromTheCache(second);

    Path library;
    try (Stream<Path> files = Files.walk(folder)) {
      library = files.filter(file -> file.toString().contains("libClp.")).findAny().orElseThrow();
    }
    Files.delete(library);
    assertSolvedFromTheCache(start(folder, "solve", POOLING, "--json", "--verbose"));
    assertTrue(Files.exists(library));
  }

  @Test
  void aCacheThatCannotBeWrittenCostsOnlyTime() throws Exception {
    Path notAFolder = Files.createFile(folder.resolve("file"));
    Run run = finish(start(notAFolder, "solve", POOLING, "--json", "--verbose"));
    assertEquals(720, (Double) run.json().get("objective"), 0.1);
    assertTrue(run.err().contains("cannot use the cache"), run.err());
  }

  @Test
  void askingForSoplexWhereItCannotLoadGivesAWarning() throws Exception {
    Path notAFolder = Files.createFile(folder.resolve("file"));
    Run run = finish(start(notAFolder, "solve", POOLING, "--json", "--set", "lp_solver=soplex"));
    assertEquals(720, (Double) run.json().get("objective"), 0.1);
    assertTrue(run.err().contains("warning: lp_solver=soplex, but GLOP"), run.err());
  }

  @Test
  void aSignalEndsTheSolveWithItsBestSolutionAndABound() throws Exception {
    Path model = Files.writeString(folder.resolve("dense.lp"), denseBinaryModel(70));
    Process process =
        start(folder, "solve", model.toString(), "--json", "--sdp=off", "--time-limit=100");
    BufferedReader log = process.errorReader(UTF_8);
    // The gap appears once there is a solution and a bound.
    assertTrue(log.lines().anyMatch(line -> line.contains("%")));
    process.toHandle().destroy();

    Map<?, ?> result = finish(process).json();
    assertEquals("interrupted", result.get("status"));
    assertEquals(70, ((Map<?, ?>) result.get("solution")).size());
    assertTrue((Double) result.get("bound") < (Double) result.get("objective"));
  }

  static String denseBinaryModel(int size) {
    Random random = new Random(1);
    StringBuilder terms = new StringBuilder();
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < size; i++) {
      names.append(" x").append(i);
      for (int j = 0; j < i; j++) {
        terms.append(random.nextBoolean() ? " + " : " - ").append(1 + random.nextInt(99));
        terms.append(" x").append(i).append(" * x").append(j).append('\n');
      }
    }
    return "Minimize\n obj: [" + terms + "] / 2\nSubject To\nBinary\n" + names + "\nEnd\n";
  }
}
