/**
 * The link by which solver-cuts declares the named relaxations. Uses the public API only.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.catalog;

import org.jspecify.annotations.NullMarked;
