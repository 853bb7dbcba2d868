/** What the file formats share: decoding, numbers, fields and located faults. Uses the model. */
@NullMarked
package io.quadcut.internal.format;

import org.jspecify.annotations.NullMarked;
