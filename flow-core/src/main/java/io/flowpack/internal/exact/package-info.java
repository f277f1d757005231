/** Exact maximum flow and minimum cost for a single commodity. */
@NullMarked
package io.flowpack.internal.exact;

import org.jspecify.annotations.NullMarked;
