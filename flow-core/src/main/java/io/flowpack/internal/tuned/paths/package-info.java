/**
 * The path store: each origin's paths as a trie, and their pricing and bundling. The door is {@code
 * Flows}.
 */
@NullMarked
package io.flowpack.internal.tuned.paths;

import org.jspecify.annotations.NullMarked;
