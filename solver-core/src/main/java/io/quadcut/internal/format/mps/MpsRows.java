package io.quadcut.internal.format.mps;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.Draft.Row;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.Numbers;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an MPS file by name, with the types, right sides and ranges that give their sides.
 */
final class MpsRows {
  private final Draft draft;
  private final Map<String, Entry> entries = new HashMap<>();
  private @Nullable String objectiveName;
  private int objectiveNameLine;

  private static final class Entry {
    final Row row;
    final char type;
    double side = Double.NaN;
    double range = Double.NaN;

    Entry(Row row, char type) {
      this.row = row;
      this.type = type;
    }
  }

  MpsRows(Draft draft) {
    this.draft = draft;
  }

  /** Says which N row is the objective; otherwise it is the first. */
  void nameObjective(Card card, String name) {
    card.require(entries.isEmpty(), "OBJNAME before ROWS");
    objectiveName = name;
    objectiveNameLine = card.line();
  }

  /**
   * Reads "type name", which for one of several objectives has four numbers after it. Further N
   * rows without them and user cuts do not change the model, and are left out.
   */
  void declare(Card card, boolean userCut) {
    String type = card.keyword(0);
    if (type.equals("N") && card.size() == 6 && card.isNumber(2)) {
      Row row = new Row(card.field(1), card.line());
      draft.objectives.add(
          new Draft.Ranked(row, card.finite(2), card.finite(3), card.finite(4), card.finite(5)));
      enter(card, row, 'N');
      return;
    }
    card.require(
        card.size() == 2 && type.length() == 1 && "NLGE".contains(type), "N, L, G or E and a name");
    String name = card.field(1);
    Row row = new Row(name, card.line());
    if (type.equals("N") && (objectiveName == null || objectiveName.equals(name))) {
      objectiveName = name;
      row = draft.objective;
      row.line = card.line();
    } else if (!type.equals("N") && !userCut) {
      draft.rows.add(row);
    }
    enter(card, row, type.charAt(0));
  }

  private void enter(Card card, Row row, char type) {
    if (entries.put(card.field(1), new Entry(row, type)) != null) {
      throw card.error("two rows are named " + FormatException.quote(card.field(1)));
    }
  }

  boolean has(String name) {
    return entries.containsKey(name);
  }

  Row row(Card card, String name) {
    return entry(card, name).row;
  }

  /** Reads a row's name at a field, and its right side or range after it. */
  void setSide(Card card, int field, boolean range) {
    Entry entry = entry(card, card.field(field));
    if (!Double.isNaN(range ? entry.range : entry.side)) {
      throw card.error("the row " + FormatException.quote(card.field(field)) + " is given twice");
    }
    double value = card.number(field + 1);
    if (range) {
      entry.range = Numbers.side(value);
    } else if (entry.type == 'N') {
      entry.side = value;
      entry.row.body.add(-value);
    } else {
      entry.side = Numbers.side(value);
    }
  }

  /** A range R reaches |R| away from the side; on an equation its sign gives the direction. */
  void finish() {
    if (objectiveName != null && draft.objective.line == 0 && draft.objectives.isEmpty()) {
      throw new FormatException(objectiveNameLine, "OBJNAME names no row of type N");
    }
    for (Entry entry : entries.values()) {
      double side = Double.isNaN(entry.side) ? 0 : entry.side;
      double unranged = entry.type == 'E' ? 0 : Double.POSITIVE_INFINITY;
      double reach = Double.isNaN(entry.range) ? unranged : Math.abs(entry.range);
      boolean downward = entry.type == 'L' || (entry.type == 'E' && entry.range < 0);
      double signed = downward ? -reach : reach;
      double other = Double.isInfinite(reach) ? signed : Literals.plus(side, signed);
      entry.row.lower = downward ? other : side;
      entry.row.upper = downward ? side : other;
    }
  }

  private Entry entry(Card card, String name) {
    Entry entry = entries.get(name);
    if (entry == null) {
      throw card.error("the row " + FormatException.quote(name) + " is not declared under ROWS");
    }
    return entry;
  }
}
