/** Reads edits from rows and tables. The assembly applies them. */
@NullMarked
package io.flowpack.io.internal.edits;

import org.jspecify.annotations.NullMarked;
