package io.quadcut;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The values of parameters as users write them. A parameter's default gives its type. */
final class ParameterText {
  private static final String NONE = "none";

  private ParameterText() {}

  /** Returns a name or a choice in its one spelling. */
  static String word(String text) {
    return text.strip().toLowerCase(Locale.ROOT).replace('-', '_');
  }

  static String format(Object value) {
    if (value instanceof Boolean on) {
      return on ? "on" : "off";
    }
    if (value.equals(Double.NaN) || value.equals(Integer.MAX_VALUE)) {
      return NONE;
    }
    return value instanceof Number
        ? value.toString().replace(".0E", "e").replaceAll("\\.0$", "")
        : word(value.toString());
  }

  static String describe(Object example, double least, double most) {
    if (example instanceof Boolean) {
      return "on or off";
    }
    if (example instanceof Enum<?> choice) {
      List<String> words = new ArrayList<>();
      for (Object constant : choice.getDeclaringClass().getEnumConstants()) {
        words.add(format(constant));
      }
      String last = words.remove(words.size() - 1);
      return String.join(", ", words) + " or " + last;
    }
    if (example instanceof Integer) {
      return "a whole number from " + format(least);
    }
    return most == Double.MAX_VALUE ? "a number" : format(least) + " to " + format(most);
  }

  /** Returns the value of the example's type that a text stands for, or null if there is none. */
  static @Nullable Object parse(String text, Object example) {
    String word = word(text);
    if (word.equals(format(example))) {
      return example;
    }
    if (example instanceof Boolean) {
      return switch (word) {
        case "on", "1", "true", "yes" -> true;
        case "off", "0", "false", "no" -> false;
        default -> null;
      };
    }
    if (example instanceof Enum<?> choice) {
      for (Object constant : choice.getDeclaringClass().getEnumConstants()) {
        if (word.equals(format(constant))) {
          return constant;
        }
      }
      return null;
    }
    try {
      BigDecimal number = new BigDecimal(text.strip());
      if (example instanceof Integer) {
        return number.intValueExact();
      }
      return number.doubleValue();
    } catch (NumberFormatException | ArithmeticException e) {
      return null;
    }
  }
}
