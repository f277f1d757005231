/**
 * Writes networks, problems and results for other programs: {@link io.flowpack.io.export.Export}.
 */
@NullMarked
package io.flowpack.io.export;

import org.jspecify.annotations.NullMarked;
