/** Traffic that is known only by its counters: the demands that fit, and the worst that could. */
@NullMarked
package io.flowpack.internal.counters;

import org.jspecify.annotations.NullMarked;
