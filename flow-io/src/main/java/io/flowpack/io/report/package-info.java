/** One self-contained HTML page for a result: {@link io.flowpack.io.report.Report}. */
@NullMarked
package io.flowpack.io.report;

import org.jspecify.annotations.NullMarked;
