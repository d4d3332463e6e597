package io.groupcast.core;

import io.groupcast.core.internal.algebra.Splits;
import java.util.List;
import java.util.Map;

/** How a code's symbols lie in packets and in bytes. */
final class Symbols {
    private Symbols() {}

    /** Throws {@link BadInputException} unless these make a code. */
    static void requireInRange(FiniteField field, int split, List<Combination> transmissions) {
        if (split < 1) {
            throw new BadInputException("the split must be at least 1, not " + split);
        }
        for (Combination transmission : transmissions) {
            for (int term = 0; term < transmission.size(); term++) {
                if (transmission.coefficient(term) >= field.size()) {
                    throw new BadInputException(
                            "coefficient " + transmission.coefficient(term) + " is not in " + field);
                }
            }
        }
    }

    /** Returns how many symbols the instance has under this code, having checked that the code uses no others. */
    static int count(Instance instance, Code code) {
        long count = (long) instance.packets().size() * code.split();
        if (count > Integer.MAX_VALUE) {
            throw new BadInputException("a split of " + code.split() + " makes too many symbols");
        }
        for (Combination transmission : code.transmissions()) {
            if (!transmission.isEmpty() && transmission.index(transmission.size() - 1) >= count) {
                throw new BadInputException("the code refers to a packet that the instance does not have");
            }
        }
        return (int) count;
    }

    /** Returns the symbols of these packets, ascending. */
    static int[] of(PacketSet packets, int split) {
        return Splits.symbols(packets.toArray(), split);
    }

    /** Returns a symbol's length: its share of a packet, rounded up to whole field elements. */
    static int bytes(Code code, int packetBytes) {
        long unit = code.field() == Field.GF65536 ? 2 : 1;
        long step = unit * code.split();
        return Math.toIntExact((packetBytes + step - 1) / step * unit);
    }

    /** Cuts these symbols out of named packets into {@code into}, from position {@code at} on, padding with zeros. */
    static void cut(
            int[] symbols,
            List<String> names,
            Map<String, byte[]> packets,
            Code code,
            int packetBytes,
            byte[][] into,
            int at) {
        int length = bytes(code, packetBytes);
        for (int i = 0; i < symbols.length; i++) {
            String name = names.get(symbols[i] / code.split());
            byte[] packet = packets.get(name);
            if (packet == null) {
                throw new BadInputException("the content of packet '" + name + "' is missing");
            }
            if (packet.length != packetBytes) {
                throw new BadInputException(
                        "packet '" + name + "' has " + packet.length + " bytes, not " + packetBytes);
            }
            int start = Math.min(packetBytes, symbols[i] % code.split() * length);
            if (start == 0 && length == packetBytes) {
                into[at + i] = packet;
            } else {
                into[at + i] = new byte[length];
                System.arraycopy(packet, start, into[at + i], 0, Math.min(length, packetBytes - start));
            }
        }
    }
}
