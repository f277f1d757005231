package io.flowpack.io.internal.assembly;

import io.flowpack.io.internal.decode.Place;
import io.flowpack.model.Counter;

/**
 * One cell of a table of counters or totals.
 *
 * @param period empty unless the table is a series
 */
record Sample(String period, Counter counter, Place place, int line) {}
