package io.quadcut.internal.format.graph;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.Fields;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;

/**
 * Reads the edge lists of Biq Mac and Gset: the numbers of vertices and of edges, and then each
 * edge.
 */
public final class MaxCutReader {
  private MaxCutReader() {}

  /**
   * Returns the model that maximises the weight of a cut. The binary xK is the side of vertex K,
   * from 1.
   */
  public static Model read(String name, String text) {
    Fields fields = new Fields(text, "#%").requireLine("the numbers of vertices and edges");
    Entries entries = new Entries(name, fields, text.length());
    entries.declare("vertices", 1);
    int edges = entries.count("edges");
    fields.endLine();
    return entries.read(
        edges,
        Sense.MAXIMIZE,
        (cut, i, j, weight) -> {
          if (i.index() != j.index()) {
            cut.add(weight, i).add(weight, j).add(Literals.times(-2, weight), i, j);
          }
        });
  }
}
