package io.quadcut.cuts.solve;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Ways to write the same problem differently. */
enum Disguise {
  /** Each row times a power of ten from 1e-4 to 1e4. */
  SCALED_ROWS,
  /** Each variable plus 1000. */
  SHIFTED,
  /** Variables and rows in another order. */
  PERMUTED,
  /** The negated objective in the other sense. */
  FLIPPED;

  /** Returns the factor between the optimum of the disguised model and that of the original. */
  int sign() {
    return this == FLIPPED ? -1 : 1;
  }

  Model of(Model model, Random random) {
    List<Variable> variables = new ArrayList<>(model.variables());
    List<Constraint> rows = new ArrayList<>(model.constraints());
    if (this == PERMUTED) {
      Collections.shuffle(variables, random);
      Collections.shuffle(rows, random);
    }
    Model.Builder builder = Model.builder(model.name() + " " + this);
    double shift = this == SHIFTED ? 1000 : 0;
    Expression[] images = new Expression[variables.size()];
    for (Variable old : variables) {
      Variable fresh =
          old.isInteger()
              ? builder.integer(old.name(), old.lower() + shift, old.upper() + shift)
              : builder.continuous(old.name(), old.lower() + shift, old.upper() + shift);
      images[old.index()] = fresh.minus(shift);
    }
    for (Constraint row : rows) {
      double scale = this == SCALED_ROWS ? Math.pow(10, random.nextInt(9) - 4) : 1;
      Expression body = row.body().substitute(j -> images[j]).times(scale);
      builder.require(body.between(scale * row.lower(), scale * row.upper()));
    }
    Sense sense = model.sense().sign() * sign() > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE;
    return builder
        .optimize(sense, model.objective().substitute(j -> images[j]).times(sign()))
        .build();
  }
}
