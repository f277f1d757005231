/** A problem in the form that solvers work on. The door is {@code Instance}. */
@NullMarked
package io.flowpack.internal.instance;

import org.jspecify.annotations.NullMarked;
