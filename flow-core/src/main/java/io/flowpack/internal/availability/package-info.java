/** The share of time in which all traffic fits, when components fail independently. */
@NullMarked
package io.flowpack.internal.availability;

import org.jspecify.annotations.NullMarked;
