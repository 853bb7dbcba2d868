package io.quadcut.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.problem.Fingerprint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** An executor solves and judges the model that the driver has. */
class PortableModelTest {
  @Test
  void formsSidesAndDomainsTravel() throws IOException, ClassNotFoundException {
    Model.Builder builder = Model.builder("far");
    Variable x = builder.continuous("x", 0, 2e8);
    Expression square = x.minus(100000001.3).squared();
    builder.log(x.minus(0.1).times(0.3));
    Variable z = builder.binary("z");
    builder.require(square.atMost(4)).requireIf("if", z, true, x.plus(0.1).atMost(1e8));
    Model model = builder.minimize(square).build();
    Model copy = sent(model);
    assertEquals(9, new Solution(copy, point(copy, 100000001.3 + 3)).objective(), 1e-12);
    assertEquals((9 - 4) / 4.0, copy.violationAt(point(copy, 100000001.3 + 3)), 1e-12);
    assertEquals(digest(model), digest(copy));
  }

  @Test
  void aDeepGraphTravelsWithItsSharing() throws IOException, ClassNotFoundException {
    Model.Builder builder = Model.builder("deep");
    Expression value = builder.continuous("x").plus(1e16).minus(0.1).minus(1e16);
    for (int k = 0; k < 50_000; k++) {
      value = value.plus(value).times(0.5);
    }
    Model copy = sent(builder.minimize(value).build());
    assertEquals(0.6, new Solution(copy, point(copy, 0.7)).objective(), 1e-12);
  }

  private static Model sent(Model model) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(PortableModel.of(model));
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return ((PortableModel) in.readObject()).toModel();
    }
  }

  private static String digest(Model model) {
    return new Fingerprint()
        .add(model)
        .add(Lowered.of(model, Lowered.Style.REWRITTEN).model())
        .finish();
  }

  private static double[] point(Model model, double x) {
    return Arrays.copyOf(new double[] {x}, model.variables().size());
  }
}
