/** Starting from an earlier solution, after a change or a failure. */
@NullMarked
package io.flowpack.internal.tuned.restarts;

import org.jspecify.annotations.NullMarked;
