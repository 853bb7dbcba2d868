/** AMPL's .nl format. Uses the model and what the formats share. */
@NullMarked
package io.quadcut.internal.format.nl;

import org.jspecify.annotations.NullMarked;
