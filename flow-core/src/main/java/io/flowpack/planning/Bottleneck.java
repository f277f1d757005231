package io.flowpack.planning;

/**
 * A link that limits the objective.
 *
 * @param link the link's index
 * @param price an upper limit on how far each unit of capacity added here can improve the objective
 *     beyond its bound. Where links tie, the true gain from one alone is 0; {@link
 *     Bottlenecks#relief} says what does pay.
 * @param share the link's part of Σ length·capacity over all bottlenecks, which is how much of the
 *     bound rests on it
 */
public record Bottleneck(int link, double price, double share) {}
