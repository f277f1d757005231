/** One reader for each format. The door is {@code Formats}. */
@NullMarked
package io.flowpack.io.internal.formats;

import org.jspecify.annotations.NullMarked;
