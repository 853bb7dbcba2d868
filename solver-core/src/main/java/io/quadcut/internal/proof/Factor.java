package io.quadcut.internal.proof;

/** A linear form that the checker knows to be at least 0. */
interface Factor {
  Enclosure value(ProofLog log);

  void write(ProofText text);

  /** A linear row. */
  record Known(int row) implements Factor {
    @Override
    public Enclosure value(ProofLog log) {
      return log.row(row);
    }

    @Override
    public void write(ProofText text) {
      text.word("r").integer(row);
    }
  }

  /** For the sign 1, x minus its present lower bound; for -1, its present upper bound minus x. */
  record Bound(int sign, int x) implements Factor {
    @Override
    public Enclosure value(ProofLog log) {
      return Enclosure.line(sign, x, -log.ranges.least(sign, x));
    }

    @Override
    public void write(ProofText text) {
      text.word(sign > 0 ? "l" : "u").integer(x);
    }
  }

  /** An exact form that is nowhere negative in the box. */
  record OverBox(Enclosure form) implements Factor {
    @Override
    public Enclosure value(ProofLog log) {
      return form;
    }

    @Override
    public void write(ProofText text) {
      text.word("f").polynomial(form, 1);
    }
  }

  /** An exact form that is at least a multiple of a row, in the box. */
  record AboveRow(double weight, int row, Enclosure form) implements Factor {
    @Override
    public Enclosure value(ProofLog log) {
      return form;
    }

    @Override
    public void write(ProofText text) {
      text.word("b").number(weight).integer(row).polynomial(form, 1);
    }
  }
}
