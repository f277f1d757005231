package io.flowpack.planning;

/**
 * One failure in one period: what sweeps, plans and IGP tuning all range over.
 *
 * @param period the period's index
 * @param failure what fails; {@link Study#INTACT} if nothing does
 */
public record Contingency(int period, Scenario failure) {}
