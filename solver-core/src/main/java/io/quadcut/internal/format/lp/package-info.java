/**
 * The LP format of CPLEX and Gurobi, and its polynomial form PIP. Uses the model and what the
 * formats share.
 */
@NullMarked
package io.quadcut.internal.format.lp;

import org.jspecify.annotations.NullMarked;
