package io.quadcut.verify;

import io.quadcut.cut.CutFate;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Runs a generator wherever its schedule allows, and reports each cut as a {@link Claim}. */
final class WatchedGenerator implements CutGenerator {
  private final CutGenerator generator;
  private final Model original;
  private final Consumer<Claim> claims;
  private final Set<Constraint> globalPremises = new LinkedHashSet<>();

  WatchedGenerator(CutGenerator generator, Model original, Consumer<Claim> claims) {
    this.generator = generator;
    this.original = original;
    this.claims = claims;
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    WatchedNode watched = new WatchedNode(node, globalPremises);
    generator.separate(
        watched,
        new CutSink() {
          @Override
          public void addGlobal(Constraint cut) {
            cuts.addGlobal(cut);
            report(watched, cut, true);
          }

          @Override
          public void addLocal(Constraint cut) {
            cuts.addLocal(cut);
            report(watched, cut, false);
          }

          @Override
          public void charge(long work) {
            cuts.charge(work);
          }

          @Override
          public boolean hasBudget() {
            return cuts.hasBudget();
          }
        });
  }

  private void report(WatchedNode node, Constraint cut, boolean isGlobal) {
    Model model = original.owns(cut.body()) ? original : node.model();
    claims.accept(new Claim(model, node.premises(model, isGlobal), cut, isGlobal, node.depth()));
  }

  @Override
  public String name() {
    return generator.name();
  }

  @Override
  public Schedule schedule() {
    return switch (generator.schedule()) {
      case ROOT, EXPENSIVE -> Schedule.ROOT;
      case ADAPTIVE, EVERY_NODE -> Schedule.EVERY_NODE;
    };
  }

  @Override
  public void learn(Constraint cut, CutFate fate) {
    generator.learn(cut, fate);
  }
}
