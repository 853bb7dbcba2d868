package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;

import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * More equations than variables, whose sides were computed at a planted point and rounded to 7 to
 * 10 digits. Most likely no point satisfies them exactly, but the planted one does within the
 * tolerance.
 */
final class RoundedData {
  private RoundedData() {}

  static Instance draw(Draw draw) {
    Model.Builder builder = Model.builder("rounded-data");
    int n = draw.whole(2, 4);
    double size = draw.powerOfTen(0, 3);
    double productShare = draw.oneOf(0, 0.5, 1);
    MathContext digits = new MathContext(draw.whole(7, 10));
    Variable[] x = new Variable[n];
    BigFraction[] point = new BigFraction[n];
    Sum cost = new Sum();
    for (int j = 0; j < n; j++) {
      x[j] = builder.continuous("x" + j, draw.oneOf(0, -size), size * draw.oneOf(1, 10));
      point[j] = exact(size * draw.real(0.05, 0.95));
      cost.add(draw.decimal(-5, 5), x[j]);
    }
    for (int rows = n + draw.whole(1, 3); rows > 0; rows--) {
      Sum body = new Sum();
      int leading = rows % n;
      for (int j = 0; j < n; j++) {
        if (j == leading || draw.chance(0.6)) {
          body.add(draw.sign() * draw.decimal(0.2, 5), x[j]);
        }
      }
      if (draw.chance(productShare)) {
        body.add(draw.sign() * draw.decimal(0.2, 5), x[leading], x[draw.whole(0, n - 1)]);
      }
      BigDecimal side = new BigDecimal(Exact.rounded(Exact.value(body.build(), point)), digits);
      builder.require(body.build().equalTo(side.doubleValue()));
    }
    return Instance.nearlyFeasible(builder.optimize(draw.sense(), cost.build()).build(), point);
  }
}
