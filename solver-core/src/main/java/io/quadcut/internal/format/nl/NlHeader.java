package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.Fields;
import java.util.Arrays;

/** The ten lines of counts that begin an .nl file. */
final class NlHeader {
  static final int LINES = 10;

  /** The header's code for IEEE numbers with the most significant byte first. */
  private static final int BIG_ENDIAN = 2;

  final int variables;
  final int constraints;
  final int objectives;
  final int logicalConstraints;
  final int definedVariables;
  final int constraintNonzeros;
  final int objectiveNonzeros;
  final boolean bigEndian;

  /** Where the variables end that are nonlinear in both, in constraints, and in objectives. */
  private final int[] nonlinearEnds;

  /** How many at the end of each of those groups are integers. */
  private final int[] nonlinearIntegers;

  private final int binaries;
  private final int integers;

  /** Reads the header. All that it counts takes a byte at least, so the size limits each count. */
  NlHeader(Fields fields, int fileSize) {
    char kind = fields.requireLine("the header").letter();
    if (kind != 'g' && kind != 'b' && kind != 'z') {
      throw fields.error("this is not an .nl file, which begins with g, b or z");
    }
    while (fields.hasField()) {
      fields.word();
    }
    int[] sizes = counts(fields, 3, fileSize);
    variables = sizes[0];
    constraints = sizes[1];
    objectives = sizes[2];
    logicalConstraints = sizes[5];
    counts(fields, 2, fileSize);
    counts(fields, 2, fileSize);
    int[] nonlinear = counts(fields, 3, fileSize);
    nonlinearEnds = new int[] {nonlinear[2], nonlinear[0], nonlinear[1]};
    bigEndian = counts(fields, 2, Integer.MAX_VALUE)[2] == BIG_ENDIAN;
    int[] discrete = counts(fields, 5, fileSize);
    binaries = discrete[0];
    integers = discrete[1];
    nonlinearIntegers = Arrays.copyOfRange(discrete, 2, 5);
    for (int group = 0; group < 3; group++) {
      if (nonlinearIntegers[group] > nonlinearEnds[group]
          || nonlinearEnds[group] > variables
          || (long) binaries + integers > variables) {
        throw fields.error("the counts of nonlinear and integer variables do not fit together");
      }
    }
    int[] nonzeros = counts(fields, 2, Integer.MAX_VALUE);
    constraintNonzeros = nonzeros[0];
    objectiveNonzeros = nonzeros[1];
    counts(fields, 2, Integer.MAX_VALUE);
    definedVariables =
        (int) Math.min(fileSize, Arrays.stream(counts(fields, 3, fileSize)).asLongStream().sum());
  }

  /** The linear variables come last, and end with the binary ones and then the integer ones. */
  boolean isBinary(int variable) {
    return variable >= variables - integers - binaries && variable < variables - integers;
  }

  boolean isInteger(int variable) {
    for (int group = 0; group < 3; group++) {
      int end = nonlinearEnds[group];
      if (variable < end && variable >= end - nonlinearIntegers[group]) {
        return true;
      }
    }
    return variable >= variables - integers - binaries;
  }

  private static int[] counts(Fields fields, int required, int limit) {
    fields.requireLine("the rest of the header");
    int[] counts = new int[6];
    for (int k = 0; k < required || (k < counts.length && fields.hasField()); k++) {
      counts[k] = fields.integer();
      if (counts[k] < 0 || counts[k] > limit) {
        throw fields.error(
            "the header counts "
                + counts[k]
                + " items, which a file of this size cannot hold; it may be cut short");
      }
    }
    return counts;
  }
}
