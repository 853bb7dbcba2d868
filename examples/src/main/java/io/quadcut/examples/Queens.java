package io.quadcut.examples;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Map;
import java.util.TreeMap;

/**
 * Lists all optima of a model: the ways to put the most queens on a board, none attacking another.
 */
public final class Queens {
  private Queens() {}

  static Result all(int size) {
    Model.Builder builder = Model.builder("queens");
    Map<String, Sum> lines = new TreeMap<>();
    Sum queens = new Sum();
    for (int r = 0; r < size; r++) {
      for (int c = 0; c < size; c++) {
        Variable queen = builder.binary(Character.toString('a' + c) + (r + 1));
        queens.add(queen);
        for (String line :
            new String[] {"rank" + r, "file" + c, "up" + (r - c), "down" + (r + c)}) {
          lines.computeIfAbsent(line, name -> new Sum()).add(queen);
        }
      }
    }
    lines.forEach((name, sum) -> builder.require(name, sum.build().atMost(1)));
    Model model = builder.maximize(queens.build()).build();
    return Solver.builder().solutionsWithin(0, 0).build().solve(model);
  }

  /** Prints the four ways for six queens. */
  public static void main(String[] args) {
    for (Solution way : all(6).solutions()) {
      Map<String, Double> squares = new TreeMap<>(way.toMap());
      squares.values().removeIf(value -> value < 0.5);
      System.out.println(squares.keySet());
    }
  }
}
