/**
 * Seeded families of models with functions, and a judge that holds the solver's answers against the
 * formulas as they were written. The formulas are a type of this package, which its oracle
 * evaluates to 60 digits. The solver is reached only through its public API and through .nl text,
 * and none of its arithmetic is used.
 */
package io.quadcut.cuts.formulas;
