/**
 * Seeded families of models on ugly numbers, their exact oracles, and a judge of the solver's
 * answers. The oracles and the judge read a model's data and compute in rationals; they use none of
 * the solver's arithmetic.
 */
package io.quadcut.cuts.families;
