package io.flowpack.internal.schedule;

/**
 * What a schedule must keep to.
 *
 * @param waypoints for each demand in each period
 * @param moves the segments added or removed from one period to the next
 * @param steered the demands that have a waypoint in any period
 */
public record ScheduleLimits(int waypoints, int moves, int steered) {}
