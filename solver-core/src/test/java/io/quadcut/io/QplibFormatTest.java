package io.quadcut.io;

import static io.quadcut.io.Samples.valueAt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Model;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class QplibFormatTest {
  @Test
  void everyQuadraticEntryIsHalved() throws IOException {
    Model model = Samples.read(Format.QPLIB, Samples.text(Format.QPLIB));
    assertEquals(-4 + 9 + 2 + 3 - 2 + 4.5, valueAt(model, model.objective(), 2, 3, 4));
    assertEquals(9 - 2, valueAt(model, model.constraints().get(1).body(), 2, 3, 4));
  }

  @Test
  void entriesOverrideTheirDefaults() throws IOException {
    Model model = Samples.read(Format.QPLIB, Samples.text(Format.QPLIB));
    assertEquals("[x0, x1, count]", model.variables().toString());
    assertEquals(4, model.variable(0).upper());
    assertEquals(Double.POSITIVE_INFINITY, model.variable(1).upper());
    assertEquals(Double.NEGATIVE_INFINITY, model.constraints().get(1).lower());
    assertTrue(model.variable(2).isInteger());
    assertEquals(1.5, model.start().get(model.variable(0)));
  }

  @Test
  void anUnconstrainedBinaryModelOmitsItsSections() throws IOException {
    String text = "cut|QBN|minimize|2|1|2 1 4|0|0|0|1e30|0|0|0|0|0|0".replace('|', '\n');
    Model model = Samples.read(Format.QPLIB, text);
    assertTrue(model.variable(1).isBinary());
    assertEquals(2, valueAt(model, model.objective(), 1, 1));
  }

  @Test
  void faultsNameTheirLineAndCause() throws IOException {
    String text = Samples.text(Format.QPLIB);
    Samples.assertRefused(Format.QPLIB, text.replace("QGQ", "QXQ"), 3, "not a QPLIB type");
    Samples.assertRefused(Format.QPLIB, text.replace("2 1 3.0", "4 1 3.0"), 9, "between 1 and 3");
    Samples.assertRefused(Format.QPLIB, text.replace("2 1 3.0", "2 1 3,5"), 9, "decimal point");
    Samples.assertRefused(Format.QPLIB, text.substring(0, text.indexOf("4.5")), 12, "cut short");
  }
}
