package io.quadcut.internal.format.graph;

import io.quadcut.internal.format.Fields;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;

/**
 * Reads the format of qbsolv: the line "p qubo topology variables diagonals couplers", and then
 * each entry.
 */
public final class QuboReader {
  private QuboReader() {}

  /**
   * Returns the model that minimises the sum of weight times xI xJ over the entries, with I and J
   * from 0.
   */
  public static Model read(String name, String text) {
    Fields fields = new Fields(text, "c#").requireLine("the line 'p qubo ...'");
    if (!fields.word().equals("p") || !fields.word().equalsIgnoreCase("qubo")) {
      throw fields.error(
          "expected 'p qubo 0' and the numbers of variables, diagonal entries and couplers");
    }
    fields.word(); // The topology, which restricts only what a writer may list.
    Entries entries = new Entries(name, fields, text.length());
    entries.declare("variables", 0);
    long lines = (long) entries.count("diagonal entries") + entries.count("couplers");
    fields.endLine();
    return entries.read(
        lines,
        Sense.MINIMIZE,
        (energy, i, j, weight) -> energy.add(weight, i.index() == j.index() ? i : i.times(j)));
  }
}
