package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A disjunction of linear inequalities in its hull form, with a copy of every variable for every
 * term. Some have a copy with a range or a cost of its own, or a term that is an equation, and so
 * cannot be written with a big-M. The oracle enumerates each term's vertices.
 */
final class HullForms {
  private static final int SIZE = 4;

  private final Draw draw;
  private final Model.Builder builder = Model.builder("hull");
  private final Variable[] x = new Variable[SIZE];
  private final double[][] ranges = new double[SIZE][];
  private final List<Term> terms = new ArrayList<>();

  /** A term's binary and copies, their ranges, and its row a v[first] + b v[second] <= side. */
  private record Term(
      Variable z, Variable[] copies, double[][] ranges, int first, int second, double[] row) {}

  private HullForms(Draw draw) {
    this.draw = draw;
    double unit = draw.chance(0.3) ? draw.powerOfTen(-2, 5) : 1;
    for (int j = 0; j < SIZE; j++) {
      ranges[j] = new double[] {unit * draw.oneOf(0, 0, -3.1, 0.7), unit * draw.decimal(4, 9)};
      x[j] =
          draw.chance(0.5)
              ? builder.continuous("x" + j)
              : builder.continuous("x" + j, ranges[j][0], ranges[j][1]);
    }
    for (int count = draw.whole(2, 4); count > 0; count--) {
      terms.add(term(unit));
    }
  }

  static Instance draw(Draw draw) {
    return new HullForms(draw).instance();
  }

  private Term term(double unit) {
    Variable z = builder.binary("z" + terms.size());
    Variable[] copies = new Variable[SIZE];
    double[][] own = ranges.clone();
    for (int j = 0; j < SIZE; j++) {
      own[j] = draw.chance(0.02) ? new double[] {ranges[j][0], ranges[j][1] / 2} : ranges[j];
      double most = draw.chance(0.02) ? own[j][1] / 2 : Double.POSITIVE_INFINITY;
      copies[j] = builder.continuous("v" + terms.size() + j, Math.min(0, own[j][0]), most);
      builder.require(copies[j].atLeast(z.times(own[j][0])));
      builder.require(copies[j].atMost(z.times(own[j][1])));
      own[j] = new double[] {own[j][0], Math.min(most, own[j][1])};
    }
    int first = draw.whole(0, SIZE - 1);
    int second = (first + draw.whole(1, SIZE - 1)) % SIZE;
    double[] row = {
      draw.nonzero(3), draw.sign() * draw.decimal(0.5, 2), unit * draw.decimal(-6, 3)
    };
    Expression body = copies[first].times(row[0]).plus(copies[second].times(row[1]));
    builder.require(
        draw.chance(0.05) ? body.equalTo(z.times(row[2])) : body.atMost(z.times(row[2])));
    return new Term(z, copies, own, first, second, row);
  }

  private Instance instance() {
    Sum choice = new Sum();
    Sum cost = new Sum();
    for (Term term : terms) {
      choice.add(term.z);
      cost.add(draw.oneOf(0, 0, 1.3), term.z).add(draw.chance(0.03) ? 1 : 0, term.copies[0]);
    }
    builder.require("choice", choice.build().equalTo(1));
    for (int j = 0; j < SIZE; j++) {
      Sum sum = new Sum().add(-1, x[j]);
      for (Term term : terms) {
        sum.add(term.copies[j]);
      }
      builder.require(sum.build().equalTo(0));
      cost.add(draw.nonzero(5), x[j]);
    }
    Model model = builder.optimize(draw.sense(), cost.build()).build();
    Candidates candidates = new Candidates(model);
    for (Term term : terms) {
      for (int corner = 0; corner < 1 << SIZE; corner++) {
        offerAround(term, corner, model.variables().size(), candidates);
      }
    }
    return candidates.best();
  }

  /** Offers a corner of a term's box, and the points where its edges meet the term's row. */
  private void offerAround(Term term, int corner, int size, Candidates candidates) {
    for (int moved = -1; moved < 2; moved++) {
      BigFraction[] values = new BigFraction[SIZE];
      Arrays.setAll(values, j -> exact(term.ranges[j][corner >> j & 1]));
      if (moved >= 0) {
        int[] pair = {term.first, term.second};
        BigFraction other = values[pair[1 - moved]].multiply(exact(term.row[1 - moved]));
        values[pair[moved]] = exact(term.row[2]).subtract(other).divide(exact(term.row[moved]));
      }
      BigFraction[] point = exact(new double[size]);
      point[term.z.index()] = BigFraction.ONE;
      for (int j = 0; j < SIZE; j++) {
        point[j] = values[j];
        point[term.copies[j].index()] = values[j];
      }
      candidates.offer(point);
    }
  }
}
