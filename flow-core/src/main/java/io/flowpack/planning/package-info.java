/** A planner's questions: what binds, what today's routing does, what may fail, and what to buy. */
@NullMarked
package io.flowpack.planning;

import org.jspecify.annotations.NullMarked;
