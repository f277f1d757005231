/** The one loop, {@code Descent}, and the {@code Goal} that it is given. */
@NullMarked
package io.flowpack.internal.tuned.loop;

import org.jspecify.annotations.NullMarked;
