/** The data and the layout of the report. */
@NullMarked
package io.flowpack.io.internal.page;

import org.jspecify.annotations.NullMarked;
