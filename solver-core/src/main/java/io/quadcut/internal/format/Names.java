package io.quadcut.internal.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Hands out distinct names that a format allows, changing as few as it can. */
public final class Names {
  private final UnaryOperator<String> legal;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastSuffix = new HashMap<>();

  /** Takes the format's rule, which returns a legal name unchanged and repairs any other. */
  public Names(UnaryOperator<String> legal) {
    this.legal = legal;
  }

  /** Returns a name for each wish. Those that are legal as they stand have the first choice. */
  public List<String> all(List<String> wishes) {
    boolean[] granted = new boolean[wishes.size()];
    for (int k = 0; k < granted.length; k++) {
      granted[k] = legal.apply(wishes.get(k)).equals(wishes.get(k)) && taken.add(wishes.get(k));
    }
    List<String> names = new ArrayList<>(wishes.size());
    for (int k = 0; k < granted.length; k++) {
      names.add(granted[k] ? wishes.get(k) : next(wishes.get(k)));
    }
    return names;
  }

  /** Returns the legal form of a wish, with a number added if that is taken. */
  public String next(String wish) {
    String stem = legal.apply(wish);
    String name = stem;
    while (!taken.add(name)) {
      name = stem + "_" + (1 + lastSuffix.merge(stem, 1, Integer::sum));
    }
    return name;
  }

  /** Returns whether a character would be read as a blank, or be changed by decoding. */
  public static boolean isUnsafe(char c) {
    return c == ' ' || Character.isISOControl(c) || Decoding.isRewritten(c);
  }

  /** The rule of files with one name a line, in which blanks within a name can stay. */
  public static String onOneLine(String wish) {
    char[] letters = wish.toCharArray();
    for (int k = 0; k < letters.length; k++) {
      boolean innerBlank = letters[k] == ' ' && k > 0 && k < letters.length - 1;
      letters[k] = isUnsafe(letters[k]) && !innerBlank ? '_' : letters[k];
    }
    return letters.length == 0 ? "_" : new String(letters);
  }
}
