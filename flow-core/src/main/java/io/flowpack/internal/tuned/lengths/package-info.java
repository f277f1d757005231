/** How a link's length follows its load. The door is {@code LinkLengths}. */
@NullMarked
package io.flowpack.internal.tuned.lengths;

import org.jspecify.annotations.NullMarked;
