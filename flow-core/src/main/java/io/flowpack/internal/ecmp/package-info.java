/** Forwarding as routers do it. */
@NullMarked
package io.flowpack.internal.ecmp;

import org.jspecify.annotations.NullMarked;
