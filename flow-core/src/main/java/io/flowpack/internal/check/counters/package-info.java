/** Checks what is stated of all traffic within some counters. */
@NullMarked
package io.flowpack.internal.check.counters;

import org.jspecify.annotations.NullMarked;
