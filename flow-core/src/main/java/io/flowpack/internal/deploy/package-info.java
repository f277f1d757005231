/** Makes a certified routing fit to deploy: short paths, few of them, and no cleanup. */
@NullMarked
package io.flowpack.internal.deploy;

import org.jspecify.annotations.NullMarked;
