/** The quadcut command. The only package that prints, exits or binds Logback. */
@NullMarked
package io.quadcut.cli;

import org.jspecify.annotations.NullMarked;
