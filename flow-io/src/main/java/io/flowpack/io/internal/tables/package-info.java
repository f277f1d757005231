/** A typed table, and how it is drawn as text, as CSV, as JSON and on a page. */
@NullMarked
package io.flowpack.io.internal.tables;

import org.jspecify.annotations.NullMarked;
