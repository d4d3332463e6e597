package io.groupcast.solver;

import io.groupcast.core.PacketSet;
import java.util.List;

/**
 * One part of a partition: users who are served by an MDS code over the packets that they want.
 *
 * @param users the paper's W
 * @param packets the paper's Y
 * @param rows the block's transmissions, before any is dropped as a sum of others
 */
public record Block(List<User> users, PacketSet packets, int rows) {
    public Block {
        users = List.copyOf(users);
    }
}
