/** Where the scenarios of a sweep or a plan are solved, if not on this machine's threads. */
@NullMarked
package io.flowpack.cluster;

import org.jspecify.annotations.NullMarked;
