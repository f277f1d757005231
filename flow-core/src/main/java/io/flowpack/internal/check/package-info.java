/** The verifier's checks. They share no code with any solver. */
@NullMarked
package io.flowpack.internal.check;

import org.jspecify.annotations.NullMarked;
