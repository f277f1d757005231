/** Checks a plan. The door is {@code PlanCheck}. */
@NullMarked
package io.flowpack.internal.check.plans;

import org.jspecify.annotations.NullMarked;
