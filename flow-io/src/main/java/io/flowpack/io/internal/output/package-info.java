/** Writing files whole, and keeping users' text inert. */
@NullMarked
package io.flowpack.io.internal.output;

import org.jspecify.annotations.NullMarked;
