package io.quadcut.internal.format.mps;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.Draft.Column;
import io.quadcut.internal.format.Draft.Row;
import io.quadcut.internal.format.FormatException;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads MPS, free or fixed, with the quadratic, SOS and indicator sections of CPLEX and Gurobi, and
 * the cones of MOSEK.
 */
public final class MpsReader {
  private enum Section {
    NAME,
    OBJSENSE,
    OBJNAME,
    ROWS,
    LAZYCONS,
    USERCUTS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    QUADOBJ,
    QSECTION,
    QMATRIX,
    QCMATRIX,
    SOS,
    INDICATORS,
    GENCONS,
    PWLOBJ,
    CSECTION,
    ENDATA
  }

  private static final Set<Section> CONTENT =
      EnumSet.complementOf(EnumSet.of(Section.NAME, Section.ENDATA));

  private static final Map<String, Section> SECTIONS = new HashMap<>();

  static {
    for (Section section : Section.values()) {
      SECTIONS.put(section.name(), section);
    }
    SECTIONS.put("OBJSENS", Section.OBJSENSE);
  }

  private final Draft draft = new Draft();
  private final MpsRows rows = new MpsRows(draft);
  private final MpsBounds bounds = new MpsBounds(draft);
  private final Map<Section, String> setNames = new EnumMap<>(Section.class);
  private final MpsFunctions functions = new MpsFunctions(draft, this::known);
  private final MpsCones cones = new MpsCones(draft);
  private final Card card;
  private String name;
  private Section section = Section.NAME;
  private boolean indentsData;
  private boolean betweenMarkers;
  private Row quadraticRow = draft.objective;
  private Triangle triangle = new Triangle();

  private MpsReader(String name, String text, boolean fixed) {
    this.name = name;
    card = new Card(text, fixed);
  }

  /**
   * Reads a model. The free format covers the fixed one except for names with blanks, which break
   * its count of fields; so the fixed one is tried second, and the error is that of whichever got
   * further. It adds to a list of warnings.
   */
  public static Model read(String name, String text, List<FormatException> warnings) {
    try {
      return new MpsReader(name, text, false).model(warnings);
    } catch (FormatException free) {
      try {
        return new MpsReader(name, text, true).model(warnings);
      } catch (FormatException fixed) {
        throw fixed.line() > free.line() ? fixed : free;
      }
    }
  }

  private Model model(List<FormatException> warnings) {
    while (card.next()) {
      if (card.isComment()) {
        // PuLP states the sense only in this comment.
        draft.sense = card.keyword(0).equals("*SENSE:MAXIMIZE") ? Sense.MAXIMIZE : draft.sense;
        continue;
      }
      if (section == Section.ENDATA) {
        // MIPLIB has notes there. But some old files go on with the model, which must not be lost.
        card.require(
            card.isIndented() || !CONTENT.contains(SECTIONS.getOrDefault(card.keyword(0), section)),
            "no section of a model after ENDATA");
        continue;
      }
      Section heading = heading();
      if (heading == null) {
        readData();
      } else {
        enter(heading);
      }
    }
    if (section != Section.ENDATA) {
      throw card.error("the file ends where ENDATA should follow; it may be cut short");
    }
    functions.finish();
    rows.finish();
    bounds.finish();
    cones.finish();
    Model model = draft.build(name);
    warnings.addAll(draft.warnings);
    return model;
  }

  /** Headings begin in the first column and data does not, but people bend both rules. */
  private @Nullable Section heading() {
    if (card.isIndented() && card.size() > 1 && section != Section.NAME) {
      return null;
    }
    Section heading = SECTIONS.get(card.keyword(0));
    if (heading == null) {
      boolean argument = section == Section.OBJSENSE || section == Section.OBJNAME;
      if (!card.isIndented() && !argument && (card.size() == 1 || indentsData)) {
        throw unknownSection();
      }
      return null;
    }
    return switch (heading) {
      case NAME, OBJSENSE, OBJNAME, QSECTION, QCMATRIX -> heading;
      case CSECTION -> card.isIndented() || draft.hasColumn(card.field(0)) ? null : heading;
      case LAZYCONS -> card.size() == 1 || (card.size() == 2 && card.isNumber(1)) ? heading : null;
      default -> card.size() == 1 ? heading : null;
    };
  }

  private FormatException unknownSection() {
    return card.error(FormatException.quote(card.field(0)) + " is not a supported section");
  }

  private void enter(Section heading) {
    triangle.addTo(quadraticRow.body, draft);
    triangle = new Triangle();
    section = heading;
    quadraticRow = draft.objective;
    if (heading == Section.CSECTION) {
      cones.begin(card);
      return;
    }
    if (card.size() == 1 || heading == Section.LAZYCONS) {
      card.require(heading != Section.QCMATRIX, "a row's name after QCMATRIX");
      return;
    }
    switch (heading) {
      case NAME -> name = card.rest();
      case OBJSENSE -> readSense(1);
      case OBJNAME -> rows.nameObjective(card, card.rest());
      default -> quadraticRow = rows.row(card, card.rest());
    }
  }

  private void readData() {
    indentsData = card.isIndented() && section != Section.OBJSENSE && section != Section.OBJNAME;
    for (int k = 2; k < card.size(); k++) {
      String field = card.field(k);
      if (field.charAt(0) == '$' && !rows.has(field) && !draft.hasColumn(field)) {
        card.cut(k);
      }
    }
    switch (section) {
      case OBJSENSE -> readSense(0);
      case OBJNAME -> rows.nameObjective(card, card.field(0));
      case ROWS, LAZYCONS, USERCUTS -> rows.declare(card, section == Section.USERCUTS);
      case COLUMNS -> readColumn();
      case RHS, RANGES -> readSides();
      case BOUNDS -> bounds.read(card, this::requireOneSet);
      case QUADOBJ, QSECTION, QMATRIX, QCMATRIX -> readQuadratic();
      case SOS -> readSet();
      case INDICATORS -> readIndicator();
      case CSECTION -> {
        card.require(card.size() == 1, "one column of the cone");
        cones.add(known(card.field(0)));
      }
      case GENCONS -> functions.read(card);
      case PWLOBJ -> {
        card.require(card.size() == 3, "a column and a point's x and y");
        draft.piecesOf(known(card.field(0))).points.addAll(List.of(card.finite(1), card.finite(2)));
      }
      case NAME, ENDATA -> throw unknownSection();
    }
  }

  private void readSense(int field) {
    String word = card.keyword(field);
    card.require(
        card.size() == field + 1 && word.matches("M(IN|AX)(IMI[SZ]E)?"), "MIN or MAX as the sense");
    draft.sense = word.startsWith("MAX") ? Sense.MAXIMIZE : Sense.MINIMIZE;
  }

  private void readColumn() {
    if (card.size() == 3 && card.isKeyword(1, "MARKER") && !rows.has(card.field(1))) {
      betweenMarkers = card.keyword(2).equals("INTORG");
      card.require(betweenMarkers || card.keyword(2).equals("INTEND"), "'INTORG' or 'INTEND'");
      return;
    }
    card.require(card.size() == 3 || card.size() == 5, "a column, a row and a value");
    Column column = draft.column(card.field(0));
    if (betweenMarkers) {
      bounds.markInteger(column);
    }
    for (int k = 1; k < card.size(); k += 2) {
      rows.row(card, card.field(k)).body.add(card.finite(k + 1), column.index);
    }
  }

  private void readSides() {
    card.require(card.size() >= 2 && card.size() <= 5, "a set, a row and a value");
    if (card.size() % 2 == 1) {
      requireOneSet(card.field(0));
    }
    for (int k = card.size() % 2; k < card.size(); k += 2) {
      rows.setSide(card, k, section == Section.RANGES);
    }
  }

  /** Some programs merge several sets and some read only the first, so neither is safe. */
  private void requireOneSet(String set) {
    String first = setNames.putIfAbsent(section, set);
    if (first != null && !first.equals(set)) {
      throw card.error(
          section
              + " has a second set "
              + FormatException.quote(set)
              + " after "
              + FormatException.quote(first)
              + "; give all its lines one name");
    }
  }

  private void readQuadratic() {
    card.require(card.size() == 3 || card.size() == 5, "two columns and a value");
    int left = known(card.field(0)).index;
    for (int k = 1; k < card.size(); k += 2) {
      int right = known(card.field(k)).index;
      double value = card.finite(k + 1);
      switch (section) {
        case QCMATRIX -> quadraticRow.body.add(value, left, right);
        case QMATRIX -> quadraticRow.body.add(Literals.times(0.5, value), left, right);
        default -> triangle.add(left, right, value, card.line());
      }
    }
  }

  /**
   * Reads "S1 [SOS] name [priority]", or a member as "[set] column weight", "column:weight" or
   * "column".
   */
  private void readSet() {
    String type = card.keyword(0);
    int last = card.size() - 1;
    boolean member = last > 0 && draft.hasColumn(card.field(last - 1)) && card.isNumber(last);
    if ((type.equals("S1") || type.equals("S2")) && !member) {
      int at = last > 1 && card.keyword(1).equals("SOS") ? 2 : 1;
      String set = at <= last ? card.field(at) : "sos" + draft.sets.size();
      draft.sets.add(
          new Draft.OrderedSet(set, type.charAt(1) - '0', card.line(), new ArrayList<>()));
      return;
    }
    if (last == 0 && draft.hasColumn(card.field(0)) && !draft.sets.isEmpty()) {
      List<Draft.Member> members = draft.sets.get(draft.sets.size() - 1).members();
      double weight = members.isEmpty() ? 1 : members.get(members.size() - 1).weight() + 1;
      members.add(new Draft.Member(known(card.field(0)), weight));
      return;
    }
    int colon = member ? -1 : card.field(last).lastIndexOf(':');
    card.require(
        !draft.sets.isEmpty() && last <= 2 && (last > 0 || colon > 0),
        "S1 or S2, or a column and its weight");
    Column column = known(colon > 0 ? card.field(last).substring(0, colon) : card.field(last - 1));
    double weight = card.number(card.field(last).substring(colon + 1));
    draft.sets.get(draft.sets.size() - 1).members().add(new Draft.Member(column, weight));
  }

  private void readIndicator() {
    card.require(
        card.size() == 4 && card.keyword(0).equals("IF"), "IF, a row, a column and 0 or 1");
    Row row = rows.row(card, card.field(1));
    double value = card.number(3);
    card.require(value == 0 || value == 1, "0 or 1 as the indicator's value");
    card.require(
        row.indicator == null && !row.equals(draft.objective), "one indicator for a constraint");
    row.indicator = known(card.field(2));
    row.indicatorValue = value == 1;
  }

  private Column known(String column) {
    Column known = draft.find(column);
    if (known == null) {
      throw card.error("the column " + FormatException.quote(column) + " is not declared");
    }
    return known;
  }
}
