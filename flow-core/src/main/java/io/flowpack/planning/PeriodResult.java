package io.flowpack.planning;

/**
 * How one period fits the intact network.
 *
 * @param name the period's name
 * @param congestion the peak utilization of the best routing found
 * @param bound a peak utilization that no routing can beat
 * @param ecmpCongestion the peak utilization under today's IGP weights
 */
public record PeriodResult(String name, double congestion, double bound, double ecmpCongestion) {}
