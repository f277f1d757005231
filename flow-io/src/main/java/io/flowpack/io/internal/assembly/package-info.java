/** From drafts and options to the model. The door is {@code Reading}. */
@NullMarked
package io.flowpack.io.internal.assembly;

import org.jspecify.annotations.NullMarked;
