/** Options as data: each is declared once, and {@code Setup} holds their values. */
@NullMarked
package io.flowpack.io.internal.options;

import org.jspecify.annotations.NullMarked;
