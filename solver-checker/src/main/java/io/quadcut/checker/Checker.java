package io.quadcut.checker;

import io.quadcut.internal.expression.written.Discrepancy;
import io.quadcut.internal.statement.Stated;
import io.quadcut.kernel.Meter;
import io.quadcut.kernel.Rational;
import io.quadcut.kernel.Rejected;
import io.quadcut.kernel.Statement;
import io.quadcut.kernel.Verifier;
import io.quadcut.kernel.Verifier.Proved;
import io.quadcut.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Verifies certificates, with no tolerance. The numbers of a model from a file are that file's
 * decimals. Those of a model from a builder are its doubles: 0.1 is the double nearest to a tenth.
 *
 * <p>Each method throws {@link IOException} if the file is missing, damaged, cut short, beyond a
 * limit or no certificate. The message names the file.
 */
public final class Checker {
  private final Model model;
  private final Path file;
  private final Verifier verifier;

  private Checker(Model model, Path file, Verifier verifier) {
    this.model = model;
    this.file = file;
    this.verifier = verifier;
  }

  /** Checks a certificate against the model that it holds. */
  public static Certification check(Path file) throws IOException {
    return check(null, file, 1);
  }

  /** Checks a certificate, and that it is one of a given model. */
  public static Certification check(Model model, Path file) throws IOException {
    return check(model, file, 1);
  }

  /**
   * Checks a certificate, with a model or without, and with the limit of work times a factor.
   *
   * @throws IllegalArgumentException if the factor is not positive
   */
  public static Certification check(@Nullable Model model, Path file, double workFactor)
      throws IOException {
    if (!(workFactor > 0)) {
      throw new IllegalArgumentException("the factor of work must be positive, not " + workFactor);
    }
    Verifier verifier = new Verifier(file, workFactor);
    int version = verifier.screen();
    try {
      if (model == null) {
        Proved proved = verifier.verify(statement -> true);
        return Certification.of(proved, proved.isRounded());
      }
      Checker checker = new Checker(model, file, verifier);
      return version == 1 ? checker.versionOne() : checker.versionTwo();
    } catch (Rejected e) {
      return Certification.rejected(String.valueOf(e.getMessage()));
    }
  }

  private Certification versionTwo() throws IOException {
    Optional<Stated> written = Stated.written(model);
    Optional<Stated> stated = written.or(() -> Stated.terms(model));
    Proved proved = verifier.verify(statement -> isSame(statement, stated));
    if (written.isEmpty()) {
      requireNearTerms();
    }
    return Certification.of(proved, written.map(Stated::isRounded).orElse(true));
  }

  private static boolean isSame(Statement statement, Optional<Stated> stated) {
    return stated.isPresent()
        && statement.isSameAs(Statement.parse(stated.get().text(), new Meter(() -> {})));
  }

  /**
   * Such a proof is about the terms in doubles. The last place can decide whether there is a point
   * at all, so a proof that there is none must also hold for the model as it was written.
   */
  private Certification versionOne() throws IOException {
    Optional<Stated> terms = Stated.terms(model);
    if (terms.isEmpty()) {
      return Certification.rejected(
          file + ":2: version 1 has no certificate for a model with functions");
    }
    Proved proved = follow(terms.get(), false);
    Optional<Stated> written = Stated.written(model);
    if (Discrepancy.isNone(model)
        && written.filter(own -> !own.isRounded() && !own.hasDecimals()).isPresent()) {
      return Certification.of(proved, false);
    }
    requireNearTerms();
    if (!isInfeasible(proved)) {
      return Certification.of(proved, true);
    }
    try {
      if (written.isPresent()) {
        Proved again = follow(written.get(), true);
        if (isInfeasible(again)) {
          return Certification.of(again, written.get().isRounded());
        }
      }
    } catch (Rejected e) {
      // It is refused below, as is one that ends with a bound.
    }
    throw refusal("it shows only that a rounded copy of it is infeasible");
  }

  private Proved follow(Stated stated, boolean isLenient) throws IOException {
    return verifier.verifyVersionOne(
        stated.text(), model.variables().size(), model.constraints().size(), isLenient);
  }

  private static boolean isInfeasible(Proved proved) {
    return proved.bound().compare(Rational.INFINITY) == 0;
  }

  private void requireNearTerms() throws IOException {
    Optional<String> reason = Discrepancy.gross(model);
    if (reason.isPresent()) {
      throw refusal(reason.get());
    }
  }

  private IOException refusal(String reason) {
    return new IOException(file + ": proves nothing of this model, since " + reason);
  }
}
