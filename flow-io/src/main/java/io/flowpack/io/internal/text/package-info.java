/** Bytes to text, text to numbers, and back: what all readers and writers share. */
@NullMarked
package io.flowpack.io.internal.text;

import org.jspecify.annotations.NullMarked;
