/**
 * Each failure in each period, for sweeps, plans and IGP tuning alike. The door is {@code
 * ScenarioSet}.
 */
@NullMarked
package io.flowpack.internal.scenarios;

import org.jspecify.annotations.NullMarked;
