package io.quadcut.internal.statement;

import io.quadcut.internal.expression.Literals;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Definition;
import io.quadcut.model.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model in the lines of a certificate.
 *
 * @param text the lines
 * @param numbers for each of the model's variables its number there, or 0 for an auxiliary one that
 *     is left out
 * @param isRounded whether the lines may differ from what the user wrote, by rounding
 * @param hasDecimals whether a number in them is not the double that the model holds
 */
public record Stated(String text, int[] numbers, boolean isRounded, boolean hasDecimals) {
  /** Returns the name of a function of a model that certificates do not know, if there is one. */
  public static Optional<String> foreignFunction(Model model) {
    for (Definition definition : model.definitions()) {
      boolean isKnown =
          switch (definition.operation()) {
            case IDENTITY, PRODUCT, QUOTIENT, SQRT, ABS, MIN, MAX -> true;
            case FUNCTION -> NodeTerms.isKnown(definition.applied());
            default -> false;
          };
      if (!isKnown) {
        return Optional.of(definition.name());
      }
    }
    return model.functionRows().stream().findFirst().map(row -> row.function().name());
  }

  /**
   * States a model as it was written, with its file's decimals if they are known. It fails for such
   * a function, even of a constant.
   */
  public static Optional<Stated> written(Model model) {
    Optional<Literals> literals = AsWritten.literals(model);
    return literals
        .flatMap(known -> attempt(model, false, known, false))
        .or(() -> attempt(model, false, null, literals.isPresent()));
  }

  /**
   * States the multiplied-out terms of a polynomial one in doubles, and all auxiliary variables, as
   * version 1 did.
   */
  public static Optional<Stated> terms(Model model) {
    return attempt(model, true, null, true);
  }

  private static Optional<Stated> attempt(
      Model model, boolean isTerms, @Nullable Literals literals, boolean isRounded) {
    try {
      return Optional.of(new ModelLines(model, isTerms, new Lines(literals)).write(isRounded));
    } catch (Unstatable e) {
      return Optional.empty();
    }
  }
}
