/** Finding what limits a solution. */
@NullMarked
package io.flowpack.internal.bottlenecks;

import org.jspecify.annotations.NullMarked;
