package io.groupcast.core;

/**
 * One party on the broadcast link. In the paper's terms it is one user for each packet that it needs, all with the
 * same side information.
 *
 * @param name unique within its instance
 * @param wants the packets that it must end up with
 * @param has the packets that it holds already
 */
public record Receiver(String name, PacketSet wants, PacketSet has) {
    /** Returns the packets that it wants and does not hold. */
    public PacketSet needs() {
        return wants.minus(has);
    }
}
