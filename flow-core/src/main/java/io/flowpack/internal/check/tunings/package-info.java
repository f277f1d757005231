/** Checks IGP weights and waypoints. */
@NullMarked
package io.flowpack.internal.check.tunings;

import org.jspecify.annotations.NullMarked;
