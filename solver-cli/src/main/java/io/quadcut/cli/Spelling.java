package io.quadcut.cli;

import java.util.Collection;
import java.util.Locale;

/** Suggests what a mistyped word was meant to be. Picocli's own compares two first letters. */
final class Spelling {
  /** More edits than this make a different word rather than a slip. */
  private static final int MAX_EDITS = 2;

  /** A shorter beginning says too little to be completed. */
  private static final int MIN_PREFIX = 3;

  private Spelling() {}

  /** Returns "; did you mean X?" for the nearest known word, if one is near. */
  static String hint(String typed, Collection<String> known, String otherwise) {
    String word = bare(typed);
    String hint = otherwise;
    int fewest = Math.min(MAX_EDITS, word.length() / 2) + 1;
    for (String candidate : known) {
      boolean begins = word.length() >= MIN_PREFIX && bare(candidate).startsWith(word);
      int edits = Math.min(edits(word, bare(candidate)), begins ? 1 : Integer.MAX_VALUE);
      if (edits < fewest) {
        fewest = edits;
        hint = "; did you mean " + candidate + "?";
      }
    }
    return hint;
  }

  private static String bare(String word) {
    return word.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** Returns the Levenshtein distance. */
  private static int edits(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
