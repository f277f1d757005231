/** Waypoints that change from period to period, under weights that stay. */
@NullMarked
package io.flowpack.internal.schedule;

import org.jspecify.annotations.NullMarked;
