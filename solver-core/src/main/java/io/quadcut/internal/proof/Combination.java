package io.quadcut.internal.proof;

import java.util.ArrayList;
import java.util.List;

/** A weighted sum of items. Only those that are zero may have a negative weight. */
final class Combination {
  private final List<Term> terms = new ArrayList<>();

  private record Term(double weight, Item item) {}

  static Combination of(double weight, int row) {
    return new Combination().add(weight, new Item.Known(row));
  }

  Combination add(double weight, Item item) {
    if (weight != 0 && Double.isFinite(weight)) {
      terms.add(new Term(weight, item));
    }
    return this;
  }

  Combination add(double weight, Combination other) {
    for (Term term : other.terms) {
      add(weight * term.weight, term.item);
    }
    return this;
  }

  boolean isEmpty() {
    return terms.isEmpty();
  }

  /** Returns the sum of this and another, and changes neither. */
  Combination plus(Combination other) {
    return new Combination().add(1, this).add(1, other);
  }

  /** Returns a goal minus this. */
  Enclosure subtractFrom(Enclosure goal, ProofLog log) {
    Enclosure.Builder rest = new Enclosure.Builder().add(1, goal);
    for (Term term : terms) {
      term.item.addTo(rest, -term.weight, log);
    }
    return rest.build();
  }

  ProofText write(ProofText text) {
    text.integer(terms.size());
    for (Term term : terms) {
      term.item.write(text, term.weight);
    }
    return text;
  }
}
