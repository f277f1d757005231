/** One writer for each format of other programs. */
@NullMarked
package io.flowpack.io.internal.writers;

import org.jspecify.annotations.NullMarked;
