package io.quadcut.internal.problem;

import io.quadcut.function.Power;
import io.quadcut.function.UnivariateFunction;
import io.quadcut.internal.expression.Graph;
import io.quadcut.internal.expression.Node;
import io.quadcut.internal.expression.Quadratic;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.SpecialOrderedSet;
import io.quadcut.model.Variable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A SHA-256 digest of models and numbers. Stored checkpoints hold it, so what goes into it must not
 * change.
 */
public final class Fingerprint {
  private final MessageDigest digest;
  private final ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES);

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  public Fingerprint add(double... values) {
    for (double value : values) {
      digest.update(buffer.putLong(0, Double.doubleToLongBits(value + 0.0)).array());
    }
    return this;
  }

  public Fingerprint add(Expression e) {
    add(e.constant(), e.linearCount(), e.productCount());
    for (int k = 0; k < e.linearCount(); k++) {
      add(e.linearIndex(k), e.linearCoefficient(k));
    }
    for (int k = 0; k < e.productCount(); k++) {
      add(e.productLeft(k), e.productRight(k), e.productCoefficient(k));
    }
    return this;
  }

  /**
   * Adds all that decides which points are feasible and what they cost. Names, starts and
   * priorities do not.
   */
  public Fingerprint add(Model model) {
    add(
            model.sense().sign(),
            model.variables().size(),
            model.constraints().size(),
            model.definitions().size(),
            model.functionRows().size(),
            model.semiContinuous().size(),
            model.specialOrderedSets().size(),
            model.indicators().size())
        .add(model.objective());
    model.variables().forEach(x -> add(x.lower(), x.upper(), x.isInteger() ? 1 : 0));
    model.constraints().forEach(this::addRow);
    for (Definition definition : model.definitions()) {
      add(definition.variable().index(), definition.arguments().size())
          .addName(definition.operation().name());
      definition.arguments().forEach(this::add);
      if (definition.function() != null) {
        addFunction(definition.applied());
      }
    }
    model
        .functionRows()
        .forEach(
            row ->
                add(row.result(), row.argument(), row.scale(), row.side())
                    .addFunction(row.function()));
    model
        .semiContinuous()
        .forEach(semi -> add(semi.variable().index(), semi.range().lower(), semi.range().upper()));
    for (SpecialOrderedSet set : model.specialOrderedSets()) {
      add(set.type(), set.members().size())
          .add(set.members().stream().mapToDouble(Variable::index).toArray());
    }
    model
        .indicators()
        .forEach(
            indicator ->
                add(indicator.binary().index(), indicator.value() ? 1 : 0)
                    .addRow(indicator.constraint()));
    return this;
  }

  /** Adds a model's graph, and the places and sides of its rows. */
  public Fingerprint add(AsWritten written) {
    Graph graph = written.graph();
    for (int i = 0; i < graph.size(); i++) {
      Node node = graph.node(i);
      addName(node.kind().name());
      add(node.arity()).add(node.numbers());
      for (int k = 0; k < node.arity(); k++) {
        add(graph.argument(i, k));
      }
      if (node.kind() == Node.Kind.TERMS) {
        Quadratic terms = node.terms();
        add(terms.constant(), terms.size());
        for (int k = 0; k < terms.size(); k++) {
          add(terms.left(k), terms.right(k), terms.coefficient(k));
        }
      }
    }
    written.constraints().forEach(row -> add(row.node(), row.lower(), row.upper()));
    written.indicators().forEach(row -> add(row.node(), row.lower(), row.upper()));
    return add(written.objective());
  }

  /** Ends the digest, and returns it as a word. */
  public String finish() {
    return HexFormat.of().formatHex(digest.digest());
  }

  private void addRow(Constraint row) {
    add(row.lower(), row.upper()).add(row.body());
  }

  /**
   * A power's exponent is exact. Any other function is known by its name and, roughly, by two
   * values.
   */
  private void addFunction(UnivariateFunction f) {
    addName(f.name());
    if (f instanceof Power power) {
      add(power.exponent());
    } else {
      add((float) f.value(f.domain().clamp(0.3)), (float) f.value(f.domain().clamp(1.7)));
    }
  }

  private void addName(String name) {
    add(name.length());
    digest.update(name.getBytes(StandardCharsets.UTF_8));
  }
}
