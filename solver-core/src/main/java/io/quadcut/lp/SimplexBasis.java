package io.quadcut.lp;

import java.util.BitSet;

/**
 * The basis of a program's optimum.
 *
 * @param columns the basic columns
 * @param tightRows the rows that are not basic
 */
public record SimplexBasis(BitSet columns, BitSet tightRows) {}
