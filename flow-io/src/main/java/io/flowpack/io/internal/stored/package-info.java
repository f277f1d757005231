/** What the result files share. */
@NullMarked
package io.flowpack.io.internal.stored;

import org.jspecify.annotations.NullMarked;
