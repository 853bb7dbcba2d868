/** The format of QPLIB. Uses the model and what the formats share. */
@NullMarked
package io.quadcut.internal.format.qplib;

import org.jspecify.annotations.NullMarked;
