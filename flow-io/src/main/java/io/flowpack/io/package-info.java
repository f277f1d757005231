/** What is read from files: the input, the options that settle its meaning, and its errors. */
@NullMarked
package io.flowpack.io;

import org.jspecify.annotations.NullMarked;
