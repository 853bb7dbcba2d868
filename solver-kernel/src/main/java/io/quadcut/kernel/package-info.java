/**
 * Verifies certificates in exact arithmetic, as docs/certificate-format.md specifies. Start at
 * {@link io.quadcut.kernel.Verifier}. It uses nothing of the solver, and is not API.
 */
@NullMarked
package io.quadcut.kernel;

import org.jspecify.annotations.NullMarked;
