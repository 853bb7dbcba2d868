package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Cancellation;
import io.quadcut.internal.format.nl.NlSizes;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The time limit, a signal and a full heap, before there is a model. */
class ReadingTest {
  private static final String TRIM = "../testdata/trim.lp";

  private final Cancellation interrupt = new Cancellation();

  @TempDir Path folder;

  /** Runs a command whose standard input does something and then gives nothing. */
  private Run stalled(Runnable onRead, Object... args) {
    InputStream input =
        new InputStream() {
          @Override
          public int read() throws IOException {
            return read(new byte[1], 0, 1);
          }

          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            onRead.run();
            try {
              new CountDownLatch(1).await();
              return -1;
            } catch (InterruptedException e) {
              throw new InterruptedIOException();
            }
          }
        };
    return Run.withInput(input, interrupt, args);
  }

  @Test
  void theTimeLimitGivesTheUsualKeysAndNoFiles() {
    Path report = folder.resolve("run.html");
    Run run =
        stalled(
            () -> {}, "solve", "-", "--format=lp", "--json", "--time-limit=0", "--report", report);
    Map<?, ?> json = run.json();
    assertEquals(Run.of("solve", TRIM, "--json").json().keySet(), json.keySet());
    assertEquals("time_limit", json.get("status"));
    List.of("objective", "bound", "gap", "solution").forEach(key -> assertNull(json.get(key)));
    assertTrue(run.err().contains("run.html is not written"), run.err());
    assertFalse(Files.exists(report));
  }

  @Test
  void aSignalGivesBoundItsUsualKeys() {
    Map<?, ?> json =
        stalled(
                interrupt::cancel,
                "bound",
                "-",
                "--format=lp",
                "--relaxation=rlt",
                "--json",
                "--optimum=1",
                "--stats")
            .json();
    Run usual = Run.of("bound", TRIM, "--relaxation=rlt", "--json", "--optimum=1", "--stats");
    assertEquals(usual.json().keySet(), json.keySet());
    assertEquals("interrupted", json.get("status"));
    assertNull(json.get("bound"));
  }

  @Test
  void aFullHeapNamesTheFileAndTheRemedy() {
    Runnable exhaust =
        () -> {
          throw new OutOfMemoryError();
        };
    for (String command : List.of("solve", "info")) {
      Run run = stalled(exhaust, command, "-", "--format=lp");
      run.assertRefused("stdin: the model does not fit");
      run.assertRefused("QUADCUT_JAVA_OPTS=-Xmx");
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void theAmplCallAnswersWithTheSizesOfTheHeader() throws Exception {
    Path model = folder.resolve("stub.nl");
    assertEquals(0, Run.of("convert", TRIM, model).code());
    assertEquals(new NlSizes(2, 1), NlSizes.peek(model));
    Path pipe = folder.resolve("start");
    assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());

    assertEquals(0, Run.of(model, "-AMPL", "time_limit=0", "start=" + pipe).code());
    List<String> sol = Files.readAllLines(folder.resolve("stub.sol"));
    assertEquals(List.of("1", "0", "2", "0", "objno 0 472"), sol.subList(7, sol.size()));
  }
}
