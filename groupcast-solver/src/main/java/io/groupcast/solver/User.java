package io.groupcast.solver;

/**
 * The paper's user: one packet that one receiver needs.
 *
 * @param receiver an index into the instance's receivers
 * @param packet an index into the instance's packets
 */
public record User(int receiver, int packet) {}
