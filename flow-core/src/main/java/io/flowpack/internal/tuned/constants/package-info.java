/** The tuned solver's constants, each with its reason. */
@NullMarked
package io.flowpack.internal.tuned.constants;

import org.jspecify.annotations.NullMarked;
