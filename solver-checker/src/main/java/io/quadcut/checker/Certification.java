package io.quadcut.checker;

import io.quadcut.kernel.Evaluation;
import io.quadcut.kernel.Rational;
import io.quadcut.kernel.Verifier.Proved;
import io.quadcut.model.Sense;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a certificate proves of a model, in the model's own sense. Limits are rounded so that they
 * stay true.
 */
public final class Certification {
  private static final Proved NOTHING =
      new Proved(1, Rational.MINUS_INFINITY, Rational.INFINITY, null, false);

  private final Proved proved;
  private final boolean isRounded;
  private final @Nullable String failure;

  /** How a check ended. */
  public enum Outcome {
    /** Every step holds. There may be no {@link #bound} all the same. */
    VERIFIED,
    /** Every step holds, and no point satisfies the model exactly. */
    INFEASIBLE,
    /** A step fails, so nothing is proved. */
    REJECTED
  }

  private Certification(Proved proved, boolean isRounded, @Nullable String failure) {
    this.proved = proved;
    this.isRounded = isRounded;
    this.failure = failure;
  }

  static Certification of(Proved proved, boolean isRounded) {
    return new Certification(proved, isRounded, null);
  }

  static Certification rejected(String failure) {
    return new Certification(NOTHING, false, failure);
  }

  /** Returns how the check ended. */
  public Outcome outcome() {
    return failure != null
        ? Outcome.REJECTED
        : proved.bound().compare(Rational.INFINITY) == 0 ? Outcome.INFEASIBLE : Outcome.VERIFIED;
  }

  /** Returns whether the objective is minimised or maximised, unless a step fails. */
  public Optional<Sense> sense() {
    return failure != null
        ? Optional.empty()
        : Optional.of(proved.sign() > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE);
  }

  /** Returns a value that no point of the model beats, if a finite one is proved. */
  public OptionalDouble bound() {
    return toUser(proved.bound().doubleBelow());
  }

  /**
   * Returns a value that some point, which satisfies the model exactly, is proved to reach or beat.
   * The optimum lies between this and the bound.
   */
  public OptionalDouble attained() {
    return toUser(proved.attained().doubleAbove());
  }

  /**
   * Returns whether all this is proved only of a copy of the model in which numbers, or the terms
   * that multiplying out gives, have been rounded to doubles.
   */
  public boolean isRounded() {
    return isRounded;
  }

  /** Returns the objective value of the certificate's solution, if it has one. */
  public OptionalDouble objective() {
    return ofSolution(solution -> solution.objective().toDouble());
  }

  /**
   * Returns that solution's largest violation: of integrality, absolutely, and of a bound or a
   * side, relative to max(1, |side|). It is 0 only if there is none. The checker does not judge it.
   */
  public OptionalDouble violation() {
    return ofSolution(solution -> solution.relative().doubleAbove());
  }

  /** Returns its largest violation with nothing taken relative. */
  public OptionalDouble absoluteViolation() {
    return ofSolution(solution -> solution.absolute().doubleAbove());
  }

  /** Returns the file, the line and the cause of the first step that fails. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  private OptionalDouble toUser(double value) {
    return Double.isFinite(value)
        ? OptionalDouble.of(proved.sign() * value + 0.0)
        : OptionalDouble.empty();
  }

  private OptionalDouble ofSolution(ToDoubleFunction<Evaluation> figure) {
    Evaluation solution = proved.solution();
    return solution == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(figure.applyAsDouble(solution));
  }

  @Override
  public String toString() {
    String text = outcome().name().toLowerCase(Locale.ROOT);
    if (outcome() != Outcome.VERIFIED) {
      return failure == null ? text : text + ": " + failure;
    }
    return text + (bound().isPresent() ? ", bound " + bound().getAsDouble() : ", no bound");
  }
}
