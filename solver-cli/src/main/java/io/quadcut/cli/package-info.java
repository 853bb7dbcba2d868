/** The quadcut command. Uses the public API and the file formats, and alone binds Logback. */
@NullMarked
package io.quadcut.cli;

import org.jspecify.annotations.NullMarked;
