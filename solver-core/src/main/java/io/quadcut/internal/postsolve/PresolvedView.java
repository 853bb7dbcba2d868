package io.quadcut.internal.postsolve;

import io.quadcut.internal.expression.Row;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The user's model as a search of the presolved one sees it. */
public record PresolvedView(Translation translation, Solutions solutions, PrimalSide primal)
    implements UserView {
  @Override
  public Model original() {
    return translation.user();
  }

  @Override
  public @Nullable Expression translate(Expression expression) {
    return translation.translate(expression);
  }

  @Override
  public double value(Expression expression, double[] point) {
    return translation.value(expression, point);
  }

  @Override
  public boolean confirmsRay(double[] point, double[] direction) {
    return WrittenRay.holds(translation, point, direction);
  }

  @Override
  public Optional<Solution> incumbent() {
    return primal.solution();
  }

  @Override
  public List<Constraint> lazyConstraints(int from) {
    List<Constraint> translated = new ArrayList<>();
    for (Constraint row : solutions.lazyConstraints(from)) {
      // With a callback, presolve leaves every variable a linear image.
      Expression body = Objects.requireNonNull(translation.translate(row.body()));
      double error = error(row);
      translated.add(body.between(row.lower() - error, row.upper() + error));
    }
    return translated;
  }

  /**
   * A lazy constraint enters multiplied out. Far from the origin that rounds its constant and its
   * terms by more than the search allows for, and its sides must give way.
   */
  private static double error(Constraint row) {
    Row written = AsWritten.row(row);
    double moved =
        Double.isFinite(row.upper())
            ? row.upper() - written.upper()
            : row.lower() - written.lower();
    double error = AsWritten.isLiteral(row) ? 0 : Tolerances.LAST_PLACE * Math.abs(moved);
    return error > Tolerances.DATA_ERROR ? error : 0;
  }

  @Override
  public boolean offer(Solution solution, Statistics.Line source) {
    return primal.offer(solution, translation.fromUser(solution), source);
  }
}
