package io.quadcut.kernel;

import io.quadcut.kernel.Statement.Declared;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Verifies one file. Each method throws {@link IOException} if the file is missing, damaged, cut
 * short, beyond a limit or no certificate, and {@link Rejected} if a step fails. The messages name
 * the file.
 */
public final class Verifier {
  /** The version that the solver writes. */
  public static final int VERSION = 2;

  /** A real certificate shrinks by far less. */
  private static final int LARGEST_RATIO = 200;

  private static final double WORK = 2e7;
  private static final double WORK_PER_BYTE = 1000;
  private static final int MOST_UNKNOWNS = 2000;
  private static final int BUFFER = 1 << 16;

  private final Path file;
  private final double workFactor;

  /**
   * What a certificate proves of the objective, negated if it is maximised.
   *
   * @param sign 1 if it is minimised, and -1 otherwise
   * @param bound no point is below this; infinity if there is none
   * @param attained some point is at most this; infinity if none is shown
   * @param solution the solver's solution, in the model's own sense
   * @param isRounded whether the file says that its model is a rounded copy of the user's
   */
  public record Proved(
      int sign,
      Rational bound,
      Rational attained,
      @Nullable Evaluation solution,
      boolean isRounded) {}

  private interface Reading<T> {
    T from(Tokens in, int version, Meter meter) throws IOException;
  }

  /** Takes the file, and a factor for the limit of work. */
  public Verifier(Path file, double workFactor) {
    this.file = file;
    this.workFactor = workFactor;
  }

  /** Reads the file through, so that one that is cut short or blown up is refused at once. */
  public int screen() throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(file + ": is not a regular file");
    }
    return read(
        0,
        (in, version, meter) -> {
          requireWhole();
          return version;
        });
  }

  /** Verifies a file that has its model, which must pass a test. */
  public Proved verify(Predicate<Statement> isMeant) throws IOException {
    return read(
        0,
        (in, version, meter) -> {
          if (version != VERSION) {
            throw new Unreadable("a certificate of version 1 needs its model");
          }
          String origin = in.word();
          if (!origin.equals("written") && !origin.equals("rounded")) {
            throw new Unreadable("the model is neither 'written' nor 'rounded'");
          }
          Statement model = new StatementReader(in, meter).read();
          Rejected.unless(isMeant.test(model), "the certificate is that of another model");
          Rational[] point = in.integer(0, 1) == 1 ? values(model, in) : null;
          Evaluation solution = point == null ? null : Evaluation.of(model, point, meter);
          in.expect("witness", "the witness is missing");
          Rational attained = attained(model, point, meter);
          if (in.integer(0, 1) == 1) {
            attained = attained.min(witness(model, in).attained(model, meter));
          }
          Rational bound = new Proof(model, in, meter, false).check();
          return new Proved(model.sign(), bound, attained, solution, origin.equals("rounded"));
        });
  }

  /**
   * Verifies a file of version 1, which has only the size of its model.
   *
   * @param statement the lines that state the model
   * @param isLenient whether a claim that goes too far is weakened, and not rejected
   */
  public Proved verifyVersionOne(
      String statement, int variables, int constraints, boolean isLenient) throws IOException {
    return read(
        statement.length(),
        (in, version, meter) -> {
          Rejected.unless(
              version == 1 && in.count() == variables && in.count() == constraints,
              "the certificate is that of another model");
          Statement model = Statement.parse(statement, meter);
          in.expect("solution", "the solution is missing");
          Rational[] point = in.integer(0, 1) == 1 ? values(model, in) : null;
          Evaluation solution = point == null ? null : Evaluation.of(model, point, meter);
          Rational bound = new Proof(model, in, meter, isLenient).check();
          return new Proved(model.sign(), bound, attained(model, point, meter), solution, false);
        });
  }

  /** A solution need not be exactly feasible. */
  private static Rational attained(Statement model, Rational @Nullable [] point, Meter meter) {
    try {
      return point == null
          ? Rational.INFINITY
          : new Witness(point, List.of(), List.of()).attained(model, meter);
    } catch (Rejected e) {
      return Rational.INFINITY;
    }
  }

  private static Rational[] values(Statement model, Tokens in) throws IOException {
    Rational[] values = new Rational[model.variables().size()];
    Arrays.fill(values, Rational.ONE);
    for (int x = 1; x < values.length; x++) {
      if (model.variables().get(x) instanceof Declared) {
        values[x] = in.number();
      }
    }
    return values;
  }

  private static Witness witness(Statement model, Tokens in) throws IOException {
    Rational[] centres = values(model, in);
    List<Witness.Unknown> unknowns = new ArrayList<>();
    for (int k = in.integer(0, MOST_UNKNOWNS); k > 0; k--) {
      unknowns.add(
          new Witness.Unknown(
              in.integer(1, centres.length - 1),
              in.number(),
              in.integer(0, model.constraints().size() - 1),
              in.number()));
    }
    List<List<Rational>> inverse = new ArrayList<>();
    while (inverse.size() < unknowns.size()) {
      List<Rational> row = new ArrayList<>();
      while (row.size() < unknowns.size()) {
        row.add(in.number());
      }
      inverse.add(row);
    }
    return new Witness(centres, unknowns, inverse);
  }

  private <T> T read(long modelLength, Reading<T> reading) throws IOException {
    try (InputStream stream = open()) {
      double work = WORK + WORK_PER_BYTE * (double) (Files.size(file) + modelLength);
      Meter meter = new Meter((long) (workFactor * work));
      Tokens in = new Tokens(stream, meter);
      try {
        return reading.from(in, version(in), meter);
      } catch (Rejected e) {
        throw new Rejected(file + ":" + in.line() + ": " + e.getMessage());
      } catch (Unreadable e) {
        throw new IOException(file + ":" + in.line() + ": " + e.getMessage(), e);
      }
    } catch (NoSuchFileException e) {
      throw new IOException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + ": no permission to read", e);
    } catch (EOFException e) {
      throw new IOException(file + ": the certificate is cut short", e);
    } catch (ZipException e) {
      throw new IOException(file + ": is damaged or no certificate (" + e.getMessage() + ")", e);
    } catch (OutOfMemoryError e) {
      // All that the check held is garbage by now.
      throw new IOException(file + ": checking this certificate needs a larger heap", e);
    }
  }

  private static int version(Tokens in) throws IOException {
    in.expect("quadcut-certificate", "this is no certificate");
    String version = in.word();
    if (!version.equals("1") && !version.equals("2")) {
      throw new Unreadable("this release reads certificates of versions 1 and 2 only");
    }
    in.expect("model", "the model is missing");
    return Integer.parseInt(version);
  }

  private void requireWhole() throws IOException {
    long room = LARGEST_RATIO * (Files.size(file) + BUFFER);
    try (InputStream stream = open()) {
      byte[] buffer = new byte[BUFFER];
      for (int read = stream.read(buffer); read >= 0; read = stream.read(buffer)) {
        room -= read;
        if (room < 0) {
          throw new IOException(
              file + ": unpacks to more than " + LARGEST_RATIO + " times its size");
        }
      }
    }
  }

  private InputStream open() throws IOException {
    InputStream stream = Files.newInputStream(file);
    try {
      return new GZIPInputStream(stream, BUFFER);
    } catch (IOException e) {
      stream.close();
      throw e;
    }
  }
}
