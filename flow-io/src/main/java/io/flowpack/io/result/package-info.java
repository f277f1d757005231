/** The stored results: solution files and failure files. docs/files.md describes both. */
@NullMarked
package io.flowpack.io.result;

import org.jspecify.annotations.NullMarked;
