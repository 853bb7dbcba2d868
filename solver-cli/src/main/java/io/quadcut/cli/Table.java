package io.quadcut.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows of text, for the terminal and for the report.
 *
 * @param header the columns' titles, or none
 * @param textColumns how many columns, from the left, hold words; the rest hold numbers
 * @param rows the cells
 */
record Table(List<String> header, int textColumns, List<List<String>> rows) {
  /** Prints the table in aligned columns. */
  void print(PrintWriter out) {
    List<List<String>> lines = new ArrayList<>(rows);
    if (!header.isEmpty()) {
      lines.add(0, header);
    }
    int[] widths = new int[lines.isEmpty() ? 0 : lines.get(0).size()];
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], line.get(c).length());
      }
    }
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String cell = Text.printable(line.get(c));
        text.append(
            c < textColumns ? Text.padRight(cell, widths[c]) : Text.padLeft(cell, widths[c]));
        text.append("  ");
      }
      out.println(text.toString().stripTrailing());
    }
  }
}
