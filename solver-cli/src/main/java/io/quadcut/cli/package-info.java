/**
 * The quadcut command. The only package that prints, exits or binds Logback.
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.cli;

import org.jspecify.annotations.NullMarked;
