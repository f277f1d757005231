/** Programs that show the library in use. */
@NullMarked
package io.flowpack.examples;

import org.jspecify.annotations.NullMarked;
