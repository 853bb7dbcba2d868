package io.quadcut.internal.format.mps;

import io.quadcut.function.Log;
import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.Draft;
import io.quadcut.internal.format.FormatException;
import io.quadcut.model.Definition;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** MOSEK's CSECTION: a heading with a name, a number and a type, and then a column on each line. */
final class MpsCones {
  private final Draft draft;
  private final List<Cone> cones = new ArrayList<>();

  /** The types, each with the number of its first members that are not negative. */
  private enum Type {
    ZERO(0),
    QUAD(1),
    RQUAD(2),
    PEXP(2),
    PPOW(2);

    final int heads;

    Type(int heads) {
      this.heads = heads;
    }
  }

  private record Cone(Draft.Row row, Type type, double exponent, List<Draft.Column> members) {}

  MpsCones(Draft draft) {
    this.draft = draft;
  }

  void begin(Card card) {
    card.require(
        card.size() == 3 || card.size() == 4, "a name, a number and a type after CSECTION");
    int last = card.size() - 1;
    Type type =
        Arrays.stream(Type.values())
            .filter(known -> known.name().equals(card.keyword(last)))
            .findAny()
            .orElseThrow(
                () ->
                    card.error(
                        "the cone "
                            + FormatException.quote(card.field(last))
                            + " is not supported"));
    double exponent = type == Type.PPOW && last == 3 ? card.number(2) : 0;
    card.require(
        type != Type.PPOW || (exponent > 0 && exponent < 1), "an exponent between 0 and 1");
    cones.add(
        new Cone(new Draft.Row(card.field(1), card.line()), type, exponent, new ArrayList<>()));
  }

  void add(Draft.Column member) {
    cones.get(cones.size() - 1).members.add(member);
  }

  /** Adds the rows and the signs of the heads, once all bounds have been read. */
  void finish() {
    for (Cone cone : cones) {
      List<Draft.Column> members = cone.members;
      int heads = cone.type.heads;
      if (members.size() < heads || (cone.type == Type.PEXP && members.size() != 3)) {
        throw new FormatException(
            cone.row.line,
            "the cone "
                + cone.row.name
                + " has too "
                + (members.size() > 3 ? "many" : "few")
                + " members");
      }
      for (int k = 0; k < members.size(); k++) {
        Draft.Column x = members.get(k);
        x.lower = k < heads || heads == 0 ? Math.max(0, x.lower) : x.lower;
        x.upper = heads == 0 ? Math.min(0, x.upper) : x.upper;
      }
      if (cone.type == Type.PEXP) {
        cone.row.function = (builder, unused) -> exponential(builder, members);
      } else if (cone.type == Type.PPOW) {
        cone.row.function = (builder, unused) -> power(builder, members, cone.exponent);
      } else if (heads > 0) {
        for (int k = 0; k < members.size(); k++) {
          cone.row.body.add(k < heads ? 0 : 1, members.get(k).index, members.get(k).index);
        }
        cone.row.body.add(-heads, members.get(0).index, members.get(heads - 1).index);
      }
      if (heads > 0) {
        cone.row.upper = 0;
        draft.rows.add(cone.row);
      }
    }
  }

  /** The closure of x &ge; y exp(z / y) is z &le; y log(x / y), where that is 0 for y = 0. */
  private static Expression exponential(Model.Builder builder, List<Draft.Column> members) {
    List<Variable> x = variables(builder, members);
    return x.get(2)
        .minus(builder.define(Definition.Operation.PERSPECTIVE, new Log(), x.subList(0, 2)));
  }

  /** The norm of the other members is at most x^a y^(1 - a). */
  private static Expression power(Model.Builder builder, List<Draft.Column> members, double a) {
    List<Variable> x = variables(builder, members);
    Sum squares = new Sum();
    x.subList(2, x.size()).forEach(z -> squares.add(1, z, z));
    Expression norm = x.size() == 3 ? builder.abs(x.get(2)) : builder.sqrt(squares.build());
    return norm.minus(
        builder.product(builder.power(x.get(0), a), builder.power(x.get(1), Literals.plus(1, -a))));
  }

  private static List<Variable> variables(Model.Builder builder, List<Draft.Column> members) {
    return members.stream().map(column -> builder.variable(column.index)).toList();
  }
}
