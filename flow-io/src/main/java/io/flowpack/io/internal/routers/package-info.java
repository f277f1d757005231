/** Reads a router's link-state database, as pasted from a terminal. */
@NullMarked
package io.flowpack.io.internal.routers;

import org.jspecify.annotations.NullMarked;
