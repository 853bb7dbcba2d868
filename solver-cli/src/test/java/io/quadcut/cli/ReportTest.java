package io.quadcut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Renders reports in Chromium. Skipped where there is none on the PATH or in $CHROMIUM. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void aSolveHasItsPlotsAndStatistics() throws Exception {
    Map<?, ?> page = render("solve", "../testdata/points.lp", "--sdp=off", "--threads=1");
    assertEquals(List.of("progress", "gap-closed", "eigenvalues"), page.get("plots"));
    assertEquals("optimal", ((List<?>) page.get("summary")).get(0));
    assertEquals(7, ((List<?>) page.get("variables")).size());
    assertTrue((Double) page.get("statistics") > 0);
  }

  @Test
  void aBoundHasItsPlots() throws Exception {
    Map<?, ?> page = render("bound", "../testdata/maxcut.lp", "--relaxation=rlt-psd");
    assertEquals(List.of("bounds", "gap-closed", "eigenvalues"), page.get("plots"));
  }

  @Test
  void anInfeasibleModelHasAPageToo() throws Exception {
    Map<?, ?> page = render("solve", "../testdata/infeasible.lp");
    assertEquals("infeasible", ((List<?>) page.get("summary")).get(0));
    assertEquals(List.of(), page.get("variables"));
  }

  @Test
  void namesFromTheModelStayText() throws Exception {
    List<String> names = List.of("</td><script>alert(1)</script>", "幅&amp;\"é'");
    String title = "<img src=x onerror=alert(1)>";
    Path model = Files.copy(Path.of("../testdata/ellipse.nl"), folder.resolve(title + ".nl"));
    Files.write(folder.resolve(title + ".col"), names);
    Map<?, ?> page = render("solve", model.toString());
    assertEquals(List.of(title), page.get("heading"));
    assertEquals(names, page.get("variables"));
    Map<?, ?> solution = (Map<?, ?>) Run.of("solve", model, "--json").json().get("solution");
    assertEquals(names, List.copyOf(solution.keySet()));
  }

  /** Runs a command with --report, and returns what inspect.html finds in the page. */
  private Map<?, ?> render(String... args) throws Exception {
    String report = "--report=" + folder.resolve("report.html");
    Run run = Run.of(Stream.concat(Stream.of(args), Stream.of(report)).toArray());
    assertEquals(0, run.code(), run.err());
    try (InputStream inspector = getClass().getResourceAsStream("inspect.html")) {
      Files.copy(inspector, folder.resolve("inspect.html"));
    }
    String dom = browse(folder.resolve("inspect.html"));
    Matcher facts = Pattern.compile("<pre id=\"facts\">([^<]+)</pre>").matcher(dom);
    assertTrue(facts.find(), dom + Files.readString(folder.resolve("browser.log")));
    Map<?, ?> page = new Run(0, URLDecoder.decode(facts.group(1), UTF_8), "").json();
    for (String fault : List.of("active", "clipped", "overflow")) {
      assertEquals(0.0, page.get(fault), fault);
    }
    return page;
  }

  private String browse(Path page) throws Exception {
    Optional<String> browser =
        Optional.ofNullable(System.getenv("CHROMIUM")).or(ReportTest::onPath);
    assumeTrue(browser.isPresent(), "no Chromium");
    List<String> command = new ArrayList<>(List.of(browser.get()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--allow-file-access-from-files",
            "--user-data-dir=" + folder.resolve("profile"),
            "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium does not start as root otherwise.
    }
    command.add(page.toUri().toString());
    Path dom = folder.resolve("dom.html");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(folder.resolve("browser.log").toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the browser hangs");
    } finally {
      process.destroy();
    }
    return Files.readString(dom);
  }

  private static Optional<String> onPath() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(bin -> Stream.of("chromium", "chromium-browser").map(name -> new File(bin, name)))
        .filter(File::canExecute)
        .map(File::getPath)
        .findFirst();
  }
}
