package io.quadcut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.Status;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The launcher and a resident process, in a distribution whose one jar points to the test's
 * classes.
 */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ResidentTest {
  private static final String NONE = "No resident process is running.\n";

  @TempDir static Path home;
  private static Path work;

  @BeforeAll
  static void install() throws IOException {
    Files.createDirectory(home.resolve("bin"));
    for (String name : List.of("quadcut", "resident.bash", "jvm.options", "resident.options")) {
      Files.copy(
          Path.of("../bin", name),
          home.resolve("bin").resolve(name),
          StandardCopyOption.COPY_ATTRIBUTES);
    }
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.putValue("Enable-Native-Access", "ALL-UNNAMED");
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    Path jar = Files.createDirectory(home.resolve("lib")).resolve("solver-cli-0.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    work = Files.createDirectories(home.resolve("a folder/below"));
    Files.copy(Path.of("../testdata/pooling.lp"), work.resolve("../pooling.lp"));
    Files.writeString(work.resolve("dense.lp"), ProcessTest.denseBinaryModel(70));
  }

  @BeforeEach
  void start() throws Exception {
    Run run = shell("quadcut resident start --warm-up 0");
    assertTrue(run.out().startsWith("Resident process"), run.toString());
  }

  @AfterAll
  static void stop() throws Exception {
    shell("quadcut resident stop; rm -r \"$QUADCUT_CACHE\"");
  }

  @Test
  void outputFilesAndExitCodesAreThoseOfAFreshProcess() throws Exception {
    String script =
        """
        quadcut solve ../pooling.lp --threads 1 --json --quiet --node-limit 0; echo $?
        quadcut solve ../pooling.lp --threads 1 --json --quiet > 'a b.json'; cat 'a b.json'
        quadcut check ../pooling.lp 'a b.json'; echo $?
        quadcut solve - --format lp --json --quiet --threads 1 < ../pooling.lp
        quadcut convert ../pooling.lp stub.nl
        quadcut_options='node_limit=0 outlev=0' quadcut stub -AMPL > /dev/null; cat stub.sol
        quadcut stub -AMPL threads=1 > /dev/null; cat stub.sol
        quadcut solve '' ; echo $?
        quadcut solve ../pooling.lp --checkpoint x --solution "$PWD/x" 2>&1; echo $?
        quadcut info ../pooling.lp > /dev/full; echo $?
        echo kept | { quadcut parameters | head -1; cat; }
        """;
    long before = answered();
    Run resident = shell(script);
    assertEquals(before + 11, answered());

    Run fresh = shell("umask 027\n" + script);

    assertEquals(before + 11, answered());
    assertTrue(fresh.out().contains("optimal") && fresh.out().contains("kept"), fresh.toString());
    assertEquals(timeless(fresh), timeless(resident));
  }

  @Test
  void whatBelongsToAProcessGetsOneOfItsOwn() throws Exception {
    long before = answered();

    Run piped = shell("quadcut solve <(cat ../pooling.lp) --format lp --json");

    assertEquals("optimal", piped.json().get("status"));
    assertEquals(before, answered());
    for (String word :
        List.of(
            "--plugin",
            "--plugin=a.jar",
            "gap=0 plugin a.jar",
            "--verbose",
            "/dev/stdin",
            "--solution=/dev/null")) {
      assertTrue(new ResidentRequest(work, "", List.of("solve", word)).needsOwnProcess(), word);
      assertTrue(new ResidentRequest(work, word, List.of("stub")).needsOwnProcess(), word);
    }
    assertFalse(
        new ResidentRequest(work, "", List.of("solve", "/home/dev/plugin.lp")).needsOwnProcess());
  }

  @Test
  void aSignalEndsTheSolveWithItsResultAndAnOverlappingCallIsAnsweredToo() throws Exception {
    long before = answered();
    Process first = longSolve();

    assertEquals("optimal", shell("quadcut solve ../pooling.lp --json").json().get("status"));
    first.toHandle().destroy();

    Map<?, ?> result = ProcessTest.finish(first).json();
    assertEquals("interrupted", result.get("status"));
    assertEquals(70, ((Map<?, ?>) result.get("solution")).size());
    assertEquals(before + 1, answered());
  }

  @Test
  void aKilledClientCancelsItsSolveAndLeavesNoFile() throws Exception {
    long pid = pid();
    longSolve().destroyForcibly().waitFor();

    awaitFree();

    assertEquals(pid, pid());
    assertFalse(Files.exists(work.resolve("killed.sol")));
  }

  @Test
  void aCommandThatCannotBeStoppedTakesItsProcessWithIt() throws Exception {
    long pid = pid();
    Process client = begin("exec quadcut info - --format lp");
    while (client
        .children()
        .noneMatch(child -> child.info().command().orElse("").endsWith("/cat"))) {
      Thread.sleep(20);
    }

    client.toHandle().destroy();

    assertEquals(143, client.waitFor());
    awaitFree();
    assertNotEquals(pid, pid());
  }

  @Test
  void aDeadProcessCostsItsCallOneLineAndLaterCallsNothing() throws Exception {
    long pid = pid();
    Process client = longSolve();

    ProcessHandle.of(pid).orElseThrow().destroyForcibly();

    assertEquals(1, client.waitFor());
    List<String> log = client.errorReader(UTF_8).lines().toList();
    assertTrue(
        log.get(log.size() - 1).startsWith("quadcut: the resident process has ended"),
        log.toString());
    assertEquals("optimal", shell("quadcut solve ../pooling.lp --json").json().get("status"));
    assertEquals(NONE, status());
  }

  @Test
  void aFullHeapDoesNotReachTheNextCall() throws Exception {
    try (Writer out = Files.newBufferedWriter(work.resolve("large.lp"))) {
      out.write("Minimize\n obj:");
      for (int j = 0; j < 1_000_000; j++) {
        out.write(" + x" + j + "\n");
      }
      out.write("End\n");
    }
    long pid = pid();

    shell("quadcut solve large.lp").assertRefused("does not fit in the Java heap");

    awaitFree();
    assertNotEquals(pid, pid());
    assertEquals("optimal", shell("quadcut solve ../pooling.lp --json").json().get("status"));
    assertEquals(1, answered());
  }

  @Test
  void itEndsWhenAJarHasChangedAndWhenItIsIdle() throws Exception {
    ProcessHandle outdated = ProcessHandle.of(pid()).orElseThrow();
    Files.setLastModifiedTime(home.resolve("lib/solver-cli-0.jar"), FileTime.fromMillis(1_000_000));
    assertEquals(0, shell("quadcut parameters").code());
    outdated.onExit().get();

    assertTrue(shell("quadcut resident start --idle=1 --warm-up 1").out().contains("free"));

    while (!status().equals(NONE)) {
      Thread.sleep(100);
    }
  }

  @Test
  void itsFolderIsItsOwnersAlone() throws Exception {
    try (Stream<Path> folders = Files.list(home.resolve("cache"))) {
      Path folder =
          folders
              .filter(each -> each.getFileName().toString().startsWith("resident"))
              .findAny()
              .orElseThrow();
      assertEquals(
          "rwx------", PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)));
    }
    shell("quadcut resident start --idle soon").assertRefused("--idle needs a whole number");
  }

  @Test
  void everyKindOfWarmUpModelHasAnOptimum() {
    for (int k = 0; k < 7; k++) {
      assertEquals(
          Status.OPTIMAL, Solver.builder().threads(1).build().solve(WarmUpModels.draw(k)).status());
    }
  }

  /** Returns a client whose solve has a solution and a bound, and is far from its end. */
  private static Process longSolve() throws IOException {
    Files.deleteIfExists(work.resolve("killed.sol"));
    Process client =
        begin(
            "exec quadcut solve dense.lp --json --sdp off --threads 1 --time-limit 100 --solution killed.sol");
    assertTrue(client.errorReader(UTF_8).lines().anyMatch(line -> line.contains("%")));
    return client;
  }

  private static void awaitFree() throws Exception {
    while (!status().contains("is free")) {
      Thread.sleep(50);
    }
  }

  private static long pid() throws Exception {
    return Long.parseLong(status().split(" ", -1)[2]);
  }

  private static long answered() throws Exception {
    return Long.parseLong(status().replaceAll("(?s).*answered: (\\d+).*", "$1"));
  }

  private static String status() throws Exception {
    return shell("quadcut resident status").out();
  }

  private static String timeless(Run run) {
    return run.toString().replaceAll("\"seconds\":[^,]*", "");
  }

  private static Run shell(String script) throws Exception {
    return ProcessTest.finish(begin(script));
  }

  private static Process begin(String script) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", "umask 022\n" + script).directory(work.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("PATH", home.resolve("bin") + File.pathSeparator + environment.get("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("QUADCUT_CACHE", home.resolve("cache").toString());
    environment.put("QUADCUT_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx64m");
    return builder.start();
  }
}
