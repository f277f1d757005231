/** Immutable networks, demands, problems and solutions. Nodes and links are named by index. */
@NullMarked
package io.flowpack.model;

import org.jspecify.annotations.NullMarked;
