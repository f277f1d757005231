/** Benchmarks. Each prints a Markdown table of ratios measured within the one run. */
@NullMarked
package io.flowpack.bench;

import org.jspecify.annotations.NullMarked;
