/** The readers of matrices. The door is {@code MatrixFormats}. */
@NullMarked
package io.flowpack.io.internal.matrices;

import org.jspecify.annotations.NullMarked;
