/** Results as a person reads them in a terminal. */
@NullMarked
package io.flowpack.cli.internal.summaries;

import org.jspecify.annotations.NullMarked;
