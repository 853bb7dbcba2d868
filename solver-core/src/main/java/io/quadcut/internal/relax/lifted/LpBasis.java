package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.problem.Term;
import io.quadcut.internal.problem.TermRow;
import java.util.List;

/**
 * A simplex basis as plain data that any worker's LP can start from. All rows that it does not list
 * are basic.
 *
 * @param terms what the columns stand for; one list serves many bases
 * @param columns the status of each
 * @param modelRows 2i for row i of the model on its lower side, and 2i + 1 on its upper side
 * @param planes 4p + c for the plane of corner c of the p-th product among the terms
 * @param cuts the tight cuts and local rows
 */
public record LpBasis(
    List<Term> terms, byte[] columns, int[] modelRows, int[] planes, List<TermRow> cuts) {}
