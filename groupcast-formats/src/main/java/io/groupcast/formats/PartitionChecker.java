package io.groupcast.formats;

import io.groupcast.core.Combination;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.core.internal.text.Words;
import io.groupcast.solver.Block;
import io.groupcast.solver.User;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks that a plan's partition is one of the instance's users, and that it accounts for the transmissions. */
final class PartitionChecker {
    /** Section V's schemes are missing because they XOR packets before counting a block's rows. */
    private static final Set<String> MDS_SCHEMES = Set.of("ppm", "upm", "iupm", "mds", "clique-cover", "uncoded");

    private final Instance instance;
    private final Claims claims;
    private final String scheme;
    private final List<Block> blocks;
    private final Map<Integer, List<Block>> blocksWithPacket = new HashMap<>();

    PartitionChecker(Instance instance, Claims claims) {
        this.instance = instance;
        this.claims = claims;
        this.scheme = claims.scheme().orElse("");
        this.blocks = claims.partition();
        for (Block block : blocks) {
            block.packets().stream()
                    .forEach(packet -> blocksWithPacket
                            .computeIfAbsent(packet, none -> new ArrayList<>())
                            .add(block));
        }
    }

    Finding finding() {
        long rows = blocks.stream().mapToLong(Block::rows).sum();
        return misplacedUser()
                .or(this::shortBlock)
                .or(this::sharedPacket)
                .or(() -> strayTransmission(rows))
                .map(fault -> Finding.fails("partition", fault))
                .orElseGet(() -> Finding.holds(
                        "partition",
                        "each user is in one block; " + Words.count(blocks.size(), "block") + " with "
                                + Words.count(rows, "row") + " in all"));
    }

    private Optional<String> misplacedUser() {
        Set<User> placed = new HashSet<>();
        for (Block block : blocks) {
            for (User user : block.users()) {
                Receiver receiver = instance.receivers().get(user.receiver());
                if (!receiver.wants().contains(user.packet()) || receiver.has().contains(user.packet())) {
                    return Optional.of(describe(user) + " is not a user: it does not need that packet");
                } else if (!placed.add(user)) {
                    return Optional.of(describe(user) + " is listed twice");
                } else if (!block.packets().contains(user.packet())) {
                    return Optional.of(describe(user) + " is in a block without that packet");
                }
            }
        }
        return IntStream.range(0, instance.receivers().size())
                .boxed()
                .flatMap(receiver -> instance.receivers().get(receiver).needs().stream()
                        .mapToObj(packet -> new User(receiver, packet)))
                .filter(user -> !placed.contains(user))
                .findFirst()
                .map(user -> describe(user) + " is in no block");
    }

    private Optional<String> shortBlock() {
        if (!MDS_SCHEMES.contains(scheme)) {
            return Optional.empty();
        }
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            for (int index :
                    block.users().stream().mapToInt(User::receiver).distinct().toArray()) {
                Receiver receiver = instance.receivers().get(index);
                int lacked = block.packets().minus(receiver.has()).size();
                if (lacked > block.rows()) {
                    return Optional.of("block " + (i + 1) + " has " + Words.count(block.rows(), "row")
                            + ", but receiver " + receiver.name() + " lacks " + lacked + " of its packets");
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> sharedPacket() {
        return blocksWithPacket.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 1 && scheme.equals("ppm"))
                .findFirst()
                .map(entry -> "ppm partitions packets, but packet "
                        + instance.packets().get(entry.getKey()) + " is in two blocks");
    }

    private Optional<String> strayTransmission(long rows) {
        List<Combination> transmissions = claims.code().transmissions();
        int split = claims.code().split();
        if (rows * split < transmissions.size()) {
            return Optional.of("the blocks' rows add up to " + rows + ", which is less than the rate");
        }
        for (int i = 0; i < transmissions.size(); i++) {
            Combination sent = transmissions.get(i);
            PacketSet packets = PacketSet.of(IntStream.range(0, sent.size())
                    .map(term -> sent.index(term) / split)
                    .toArray());
            if (!packets.isEmpty()
                    && blocksWithPacket.getOrDefault(packets.get(0), List.of()).stream()
                            .noneMatch(block -> packets.minus(block.packets()).isEmpty())) {
                return Optional.of("no block has all the packets of transmission " + (i + 1));
            }
        }
        return Optional.empty();
    }

    private String describe(User user) {
        return "receiver " + instance.receivers().get(user.receiver()).name() + " with packet "
                + instance.packets().get(user.packet());
    }
}
