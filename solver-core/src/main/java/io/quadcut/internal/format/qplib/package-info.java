/** The format of QPLIB. Uses the model and what the formats share. */
@NullMarked
package internal.format.qplib;

import org.jspecify.annotations.NullMarked;
