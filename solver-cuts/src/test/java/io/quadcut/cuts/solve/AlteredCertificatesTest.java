package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.checker.Certification;
import io.quadcut.checker.Checker;
import io.quadcut.internal.statement.Stated;
import io.quadcut.io.ModelFiles;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both checkers on the solver's certificates, as they are and with faults put in. */
class AlteredCertificatesTest {
  /** The oracle computes in doubles. */
  private static final double ACCURACY = 1e-9;

  private static final Pattern RANGE = Pattern.compile("the optimum lies in \\[(.*), (.*)]");

  @TempDir Path folder;

  @Test
  void noAlteredCertificateProvesTooMuch() throws IOException {
    int rejected = 0;
    for (long seed = 0; seed < 160; seed++) {
      Model model = RandomModels.of(seed);
      List<String> lines = certify(model, Solver.builder());
      Random random = new Random(seed);
      // For another model, a check that is too lenient would accept a value beyond the optimum.
      for (Model other : List.of(model, moved(model, random, 1), moved(model, random, -1))) {
        int sign = model.sense().sign();
        double optimum =
            Oracle.solve(other)
                .map(best -> sign * best.objective())
                .orElse(Double.POSITIVE_INFINITY);
        for (int trial = 0; trial < 12; trial++) {
          List<String> text = about(other, lines);
          Optional<Certification> proof =
              check(write("proof", trial == 0 ? text : altered(text, random)));
          rejected += proof.isEmpty() ? 1 : 0;
          double[] range =
              proof.map(AlteredCertificatesTest::range).orElse(new double[] {optimum, optimum});
          assertTrue(
              range[0] <= optimum + ACCURACY && optimum - ACCURACY <= range[1],
              "seed " + seed + ", trial " + trial);
        }
      }
    }
    assertTrue(rejected > 2000 && rejected < 5500, rejected + " were rejected");
  }

  @Test
  void thePythonCheckerAgrees() throws IOException, InterruptedException {
    List<List<String>> texts = new ArrayList<>();
    for (long seed = 0; seed < 60; seed++) {
      Model model =
          seed < 6 ? CertificatesTest.knapsacks(new Random(seed), seed > 2) : RandomModels.of(seed);
      texts.add(certify(model, Solver.builder()));
    }
    for (int seed = 0; seed < 30; seed++) {
      texts.add(certify(CurvedModel.of(seed).model(), Solver.builder()));
    }
    for (StructuredModel.Kind kind : StructuredModel.Kind.values()) {
      for (int seed = 1; seed < 3; seed++) {
        StructuredModel drawn = StructuredModel.of(kind, seed);
        texts.add(certify(drawn.model(), drawn.settings()));
      }
    }
    texts.add(certify(CertificatesTest.mixed(), Solver.builder()));
    texts.add(certify(CertificatesTest.box(1), Solver.builder().sdp(SdpMode.ON)));
    for (String name : List.of("box.lp", "ellipse.nl", "points.lp", "pooling.lp", "portfolio.lp")) {
      texts.add(certify(ModelFiles.read(Path.of("../testdata", name)), Solver.builder()));
    }
    List<Path> files = new ArrayList<>();
    Random random = new Random(1);
    for (List<String> text : texts) {
      files.add(write("proof" + files.size(), text));
      assertTrue(check(files.get(files.size() - 1)).isPresent());
      for (int trial = 0; trial < (text.size() < 100 ? 8 : 1); trial++) {
        files.add(write("proof" + files.size(), altered(text, random)));
      }
    }
    List<String> verdicts = python(files);
    assertEquals(files.size(), verdicts.size(), verdicts::toString);
    for (int k = 0; k < files.size(); k++) {
      assertAgree(check(files.get(k)), verdicts.get(k));
    }
  }

  private static void assertAgree(Optional<Certification> proof, String verdict) {
    assertEquals(proof.isEmpty(), verdict.contains(": rejected"), verdict);
    if (proof.isEmpty()) {
      return;
    }
    Matcher ends = RANGE.matcher(verdict);
    assertEquals(proof.get().outcome() == Certification.Outcome.VERIFIED, ends.find(), verdict);
    int sign = proof.get().sense().orElseThrow().sign();
    for (int k = 0; k < 2 && proof.get().outcome() == Certification.Outcome.VERIFIED; k++) {
      double end =
          sign
              * Double.parseDouble(ends.group(sign > 0 ? k + 1 : 2 - k).replace("inf", "Infinity"));
      assertEquals(
          range(proof.get())[k],
          end,
          Double.isFinite(end) ? 4 * Math.ulp(end) + 1e-40 : 0,
          verdict);
    }
  }

  private static List<String> python(List<Path> files) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("python3", "../bin/check-certificate.py"));
    files.forEach(file -> command.add(file.toString()));
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      return abort("there is no python3");
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(3, process.waitFor(), output);
    return output.lines().toList();
  }

  /** Returns what is proved of the objective to minimise. */
  private static double[] range(Certification proof) {
    int sign = proof.sense().orElseThrow().sign();
    double none = sign * Double.POSITIVE_INFINITY;
    double bound =
        proof.bound().orElse(proof.outcome() == Certification.Outcome.INFEASIBLE ? none : -none);
    return new double[] {sign * bound, sign * proof.attained().orElse(none)};
  }

  private static Optional<Certification> check(Path file) {
    try {
      return Optional.of(Checker.check(file)).filter(proof -> proof.failure().isEmpty());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Moves one row's sides outward or inward, which keeps the number of the checker's rows. */
  private static Model moved(Model model, Random random, int direction) {
    Model.Builder builder = model.withOnlyConstraints(List.of()).toBuilder();
    int chosen = random.nextInt(model.constraints().size());
    for (int r = 0; r < model.constraints().size(); r++) {
      Constraint row = model.constraints().get(r);
      // The oracle needs the complementary pairs as they are.
      boolean isKept = r != chosen || (row.isEquation() && row.body().linearCount() == 0);
      double move = isKept ? 0 : direction * (1 + random.nextInt(4));
      builder.require(
          row.body()
              .substitute(builder::variable)
              .between(
                  row.isEquation() ? row.lower() + move : row.lower() - move, row.upper() + move));
    }
    return builder.optimize(model.sense(), model.objective().substitute(builder::variable)).build();
  }

  /** Puts another model before a proof. */
  private static List<String> about(Model model, List<String> lines) {
    List<String> result = new ArrayList<>(lines.subList(0, 2));
    result.addAll(Stated.written(model).orElseThrow().text().lines().toList());
    result.addAll(lines.subList(solutionLine(lines), lines.size()));
    return result;
  }

  private static int solutionLine(List<String> lines) {
    return (int) lines.stream().takeWhile(line -> !line.startsWith("solution")).count();
  }

  /**
   * Drops a step, opens a gap in a split, or changes one number: a value, a multiplier, a side, a
   * claim or an index.
   */
  private static List<String> altered(List<String> lines, Random random) {
    List<String> result = new ArrayList<>(lines);
    int first = solutionLine(lines);
    int line = first + random.nextInt(lines.size() - 1 - first);
    String[] words = lines.get(line).split(" ");
    int kind = random.nextInt(4);
    int word =
        kind == 1 && words[0].equals("split")
            ? words.length - 1
            : 1 + random.nextInt(words.length - 1);
    String[] parts = words[word].split("p");
    if (kind == 0 || !parts[0].matches("-?\\d{1,18}")) {
      result.remove(line);
      return result;
    }
    long value = Long.parseLong(parts[0]);
    parts[0] =
        Long.toString(kind == 1 ? value + 1 + Math.abs(value) / 2 : kind == 2 ? -value : value - 1);
    words[word] = String.join("p", parts);
    result.set(line, String.join(" ", words));
    return result;
  }

  private List<String> certify(Model model, Solver.Builder builder) throws IOException {
    Path file = folder.resolve("own");
    builder.threads(1).nodeLimit(30).certificate(file).build().solve(model);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  private Path write(String name, List<String> lines) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }
}
