/** What a branching rule sees and answers. Uses {@code model} and {@code cut}. */
@NullMarked
package io.quadcut.branch;

import org.jspecify.annotations.NullMarked;
