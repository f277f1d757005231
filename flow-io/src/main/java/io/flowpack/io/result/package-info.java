/** The stored results. docs/files.md describes their formats. */
@NullMarked
package io.flowpack.io.result;

import org.jspecify.annotations.NullMarked;
