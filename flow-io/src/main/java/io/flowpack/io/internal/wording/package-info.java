/** Results in a planner's words: one class for each thing described. */
@NullMarked
package io.flowpack.io.internal.wording;

import org.jspecify.annotations.NullMarked;
