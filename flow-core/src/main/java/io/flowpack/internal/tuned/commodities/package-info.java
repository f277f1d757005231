/** The method for a few large commodities, each of which is routed as one flow. */
@NullMarked
package io.flowpack.internal.tuned.commodities;

import org.jspecify.annotations.NullMarked;
