/** One goal for each objective. The door is {@code Goals}. */
@NullMarked
package io.flowpack.internal.tuned.goals;

import org.jspecify.annotations.NullMarked;
