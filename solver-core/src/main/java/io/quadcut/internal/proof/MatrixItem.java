package io.quadcut.internal.proof;

import io.quadcut.stop.Watch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sum of cliques and of a Gram matrix, in forms that lie in [-1, 1].
 *
 * @param forms the forms, of which the first is the constant 1
 * @param cliques the literals of each clique: 2 i for form i, and 2 i + 1 for its negation
 * @param weights the multiplier of each clique
 * @param unit the multiplier of the Gram matrix, or 0 if there is none
 * @param factor its factor, a row for each form, whose length is at most 2^30
 */
record MatrixItem(
    List<Enclosure> forms, List<int[]> cliques, double[] weights, double unit, int[][] factor)
    implements Item {
  /**
   * Returns a form that is all but the given one and surely lies in [-1, 1], or null if there is
   * none.
   */
  static @Nullable Enclosure within(Enclosure form, ProofLog log) {
    Enclosure scaled = form.rounded(true);
    for (int attempt = 0; attempt < 4 && scaled.isExact(); attempt++) {
      double reach = -Math.min(log.least(1, scaled), log.least(-1, scaled));
      if (reach <= 1) {
        return scaled;
      }
      scaled = scaled.beyond(1 / (1 + 4 * (attempt + 1) * (reach - 1)), 0).rounded(true);
    }
    return null;
  }

  @Override
  public void addTo(Enclosure.Builder sum, double weight, ProofLog log) {
    Enclosure.Builder inForms = new Enclosure.Builder();
    for (int c = 0; c < cliques.size(); c++) {
      int[] literals = cliques.get(c);
      inForms.addProduct(weights[c], 0, (literals.length - 1) / 2.0, 0, 0, 0);
      for (int a = 0; a < literals.length; a++) {
        for (int b = 0; b < a; b++) {
          inForms.add(
              literals[a] % 2 == literals[b] % 2 ? weights[c] : -weights[c],
              literals[a] / 2,
              literals[b] / 2);
        }
      }
    }
    for (int i = 0; i < factor.length; i++) {
      Watch.step(i);
      for (int j = 0; j <= i; j++) {
        long product = 0;
        for (int k = Math.min(factor[i].length, factor[j].length) - 1; k >= 0; k--) {
          product += (long) factor[i][k] * factor[j][k];
        }
        double entry = (double) product;
        inForms.addProduct(i == j ? unit : 2 * unit, 0, entry, Math.ulp(entry), i, j);
      }
    }
    Enclosure matrix = new Enclosure.Builder().add(weight, inForms.build()).build();
    for (int k = 0; k < matrix.size(); k++) {
      sum.add(
          matrix.value[k], matrix.error[k], forms.get(matrix.left[k]), forms.get(matrix.right[k]));
    }
  }

  @Override
  public void write(ProofText text, double weight) {
    text.word("m").number(weight).integer(forms.size() - 1);
    for (Enclosure form : forms.subList(1, forms.size())) {
      text.polynomial(form, 1);
    }
    text.integer(cliques.size());
    for (int c = 0; c < cliques.size(); c++) {
      writeAll(text.number(weights[c]), cliques.get(c));
    }
    text.number(unit);
    for (int[] row : factor) {
      Watch.step(row.length);
      writeAll(text, row);
    }
  }

  private static void writeAll(ProofText text, int[] values) {
    text.integer(values.length);
    for (int value : values) {
      text.integer(value);
    }
  }
}
