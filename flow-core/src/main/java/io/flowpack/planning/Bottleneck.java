package io.flowpack.planning;

/**
 * A link that limits the objective.
 *
 * @param link the link's index
 * @param price how much the objective improves for each unit of capacity added here, at the margin.
 *     It is read off the dual lengths, so it is as approximate as they are; where several links
 *     tie, they share the price and must grow together.
 * @param share the link's part of Σ length·capacity over all bottlenecks, which is how much of the
 *     bound rests on it
 */
public record Bottleneck(int link, double price, double share) {}
