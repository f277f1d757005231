/** Reads one value from its text: a number, a rate, a time, a share, a flag or a name. */
@NullMarked
package io.flowpack.io.internal.values;

import org.jspecify.annotations.NullMarked;
