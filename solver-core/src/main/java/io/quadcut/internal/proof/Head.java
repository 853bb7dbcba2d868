package io.quadcut.internal.proof;

import io.quadcut.internal.statement.Stated;
import io.quadcut.internal.witness.WitnessSearch;
import io.quadcut.kernel.Facts;
import io.quadcut.kernel.Meter;
import io.quadcut.kernel.Rational;
import io.quadcut.kernel.Statement;
import io.quadcut.kernel.Verifier;
import io.quadcut.kernel.Witness;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * What all certificates of a solve share: the model, the solution, and the witness of a feasible
 * point.
 */
final class Head {
  final Model model;
  final Stated stated;
  final Optional<Solution> solution;
  final Statement statement;

  /** The rows and ranges with which the checker starts. */
  final Facts facts;

  private final Rational[] values;
  private final Optional<Witness> witness;

  /** The search for a witness ends once something is over. */
  Head(Model model, Stated stated, Optional<Solution> solution, BooleanSupplier isOver) {
    this.model = model;
    this.stated = stated;
    this.solution = solution;
    Meter meter = new Meter(() -> Watch.step(Meter.PERIOD));
    statement = Statement.parse(stated.text(), meter);
    facts = new Facts(statement, meter);
    values = new Rational[statement.variables().size()];
    Arrays.fill(values, Rational.ONE);
    for (Variable x : model.declaredVariables()) {
      solution.ifPresent(best -> values[stated.numbers()[x.index()]] = Rational.of(best.value(x)));
    }
    witness = solution.flatMap(best -> WitnessSearch.near(statement, values, isOver));
  }

  void write(ProofText text) {
    text.word("quadcut-certificate").integer(Verifier.VERSION).end();
    text.word("model").word(stated.isRounded() ? "rounded" : "written").end();
    text.lines(stated.text());
    text.word("solution").integer(solution.isPresent() ? 1 : 0);
    solution.ifPresent(best -> write(values, text));
    text.end();
    text.word("witness").integer(witness.isPresent() ? 1 : 0);
    witness.ifPresent(found -> write(found, text));
    text.end();
  }

  private void write(Witness found, ProofText text) {
    write(found.centres(), text);
    text.integer(found.unknowns().size());
    for (Witness.Unknown unknown : found.unknowns()) {
      text.integer(unknown.variable()).number(unknown.radius());
      text.integer(unknown.constraint()).number(unknown.value());
    }
    found.inverse().forEach(row -> row.forEach(text::number));
  }

  private void write(Rational[] point, ProofText text) {
    model.declaredVariables().forEach(x -> text.number(point[stated.numbers()[x.index()]]));
  }
}
