/** Path oracles: the shortest path that each demand is allowed. The door is {@code PathOracle}. */
@NullMarked
package io.flowpack.internal.oracle;

import org.jspecify.annotations.NullMarked;
