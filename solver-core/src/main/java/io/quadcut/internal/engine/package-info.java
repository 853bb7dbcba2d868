/**
 * One solve from end to end: lowering, presolve, the searches and the verdict. Uses the other
 * internal packages.
 */
@NullMarked
package io.quadcut.internal.engine;

import org.jspecify.annotations.NullMarked;
