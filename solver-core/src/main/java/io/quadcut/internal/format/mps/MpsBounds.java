package io.quadcut.internal.format.mps;

import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.Draft.Column;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** The BOUNDS section, and the defaults that depend on what it leaves unsaid. */
final class MpsBounds {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Draft draft;
  private final BitSet bounded = new BitSet();
  private final BitSet hasLower = new BitSet();
  private final List<Column> marked = new ArrayList<>();

  MpsBounds(Draft draft) {
    this.draft = draft;
  }

  /** Notes a column that stands between integer markers. */
  void markInteger(Column column) {
    if (!column.integer) {
      column.integer = true;
      marked.add(column);
    }
  }

  /** Reads "type [set] column [value]". A column may first appear here, as Pyomo writes it. */
  void read(Card card, Consumer<String> setName) {
    String type = card.keyword(0);
    boolean needsValue = List.of("UP", "LO", "FX", "LI", "UI").contains(type);
    card.require(
        card.size() >= (needsValue ? 3 : 2) && card.size() <= 4,
        "a type, a set, a column and a value");
    boolean named =
        card.size() == 4
            || (card.size() == 3
                && !needsValue
                && (draft.hasColumn(card.field(2)) || !card.isNumber(2)));
    if (named) {
      setName.accept(card.field(1));
    }
    int at = named ? 2 : 1;
    Column column = draft.column(card.field(at));
    double value = at + 1 < card.size() ? Numbers.side(card.number(at + 1)) : INFINITY;
    switch (type) {
      case "LO", "LI" -> setLower(column, value);
      case "UP", "UI" -> {
        column.upper = value;
        column.lower = value < 0 && !hasLower.get(column.index) ? -INFINITY : column.lower;
      }
      case "FX", "FR" -> {
        setLower(column, type.equals("FX") ? value : -INFINITY);
        column.upper = type.equals("FX") ? value : INFINITY;
      }
      case "MI" -> setLower(column, -INFINITY);
      case "PL" -> column.upper = INFINITY;
      case "BV" -> column.binary = true;
      case "SC", "SI" -> {
        column.semiContinuous = true;
        column.upper = value;
      }
      default -> throw card.error(FormatException.quote(card.field(0)) + " is no type of bound");
    }
    column.integer |= type.equals("LI") || type.equals("UI") || type.equals("SI");
    bounded.set(column.index);
  }

  /** A marked column without any bound is binary, as CPLEX, Gurobi and SCIP read it. */
  void finish() {
    for (Column column : marked) {
      column.binary |= !bounded.get(column.index);
    }
  }

  private void setLower(Column column, double value) {
    column.lower = value;
    hasLower.set(column.index);
  }
}
