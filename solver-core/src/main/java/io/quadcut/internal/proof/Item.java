package io.quadcut.internal.proof;

/** A polynomial that one of the checker's rules shows to be at least 0. Its forms must be exact. */
interface Item {
  void addTo(Enclosure.Builder sum, double weight, ProofLog log);

  void write(ProofText text, double weight);

  /** A row. */
  record Known(int row) implements Item {
    @Override
    public void addTo(Enclosure.Builder sum, double weight, ProofLog log) {
      sum.add(weight, log.row(row));
    }

    @Override
    public void write(ProofText text, double weight) {
      text.word("r").number(weight).integer(row);
    }
  }

  /** A linear equation times any form. */
  record Multiple(int row, Enclosure form) implements Item {
    @Override
    public void addTo(Enclosure.Builder sum, double weight, ProofLog log) {
      sum.add(weight, 0, log.row(row), form);
    }

    @Override
    public void write(ProofText text, double weight) {
      text.word("e").number(weight).integer(row).polynomial(form, 1);
    }
  }

  /** The product of two factors. */
  record Product(Factor first, Factor second) implements Item {
    @Override
    public void addTo(Enclosure.Builder sum, double weight, ProofLog log) {
      sum.add(weight, 0, first.value(log), second.value(log));
    }

    @Override
    public void write(ProofText text, double weight) {
      first.write(text.word("*").number(weight));
      second.write(text);
    }
  }

  /** A line under the function z = f(x) or its negation; or, of the inverse, under x. */
  record Line(boolean isInverse, int side, int argument, double slope, double level)
      implements Item {
    @Override
    public void addTo(Enclosure.Builder sum, double weight, ProofLog log) {
      int z = Math.abs(side);
      sum.add(weight * Integer.signum(side), 0, isInverse ? argument : z);
      sum.addProduct(-weight, 0, slope, 0, 0, isInverse ? z : argument);
      sum.addProduct(-weight, 0, level, 0, 0, 0);
    }

    @Override
    public void write(ProofText text, double weight) {
      text.word(isInverse ? "h" : "g").number(weight).integer(side).number(slope).number(level);
    }
  }

  /** The square of a form. */
  record Square(Enclosure form) implements Item {
    @Override
    public void addTo(Enclosure.Builder sum, double weight, ProofLog log) {
      sum.add(weight, 0, form, form);
    }

    @Override
    public void write(ProofText text, double weight) {
      text.word("s").number(weight).polynomial(form, 1);
    }
  }

  /** The product t (t - 1), for a form t that is whole. */
  record WholeSecant(Enclosure form) implements Item {
    @Override
    public void addTo(Enclosure.Builder sum, double weight, ProofLog log) {
      sum.add(weight, 0, form, form).add(-weight, form);
    }

    @Override
    public void write(ProofText text, double weight) {
      text.word("i").number(weight).polynomial(form, 1);
    }
  }
}
