/** AMPL's .nl format. Uses the model, its graph and what the formats share. */
@NullMarked
package io.quadcut.internal.format.nl;

import org.jspecify.annotations.NullMarked;
