package io.groupcast.multicast.internal.net;

import java.io.FileDescriptor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.nio.channels.DatagramChannel;

/**
 * Linux can pass a run of equal datagrams through its network stack as one, which saves most of the cost of each; on the
 * wire they are the same. The JDK has no name for these two socket options, so they are set through its internals where
 * {@code sun.nio.ch} is open to us, as it is to the command. Anywhere else, datagrams go one at a time.
 */
final class Offload {
    private static final int SOL_UDP = 17;
    private static final int UDP_SEGMENT = 103;
    private static final int UDP_GRO = 104;

    private Offload() {}

    /** Makes the system cut each write into datagrams of this size, or with 0 stop; returns whether it will. */
    static boolean splitWrites(DatagramChannel channel, int datagramBytes) {
        return set(channel, UDP_SEGMENT, datagramBytes);
    }

    /** Lets the system join datagrams of one size into a single read; returns whether it may. */
    static boolean joinReads(DatagramChannel channel) {
        return set(channel, UDP_GRO, 1);
    }

    private static boolean set(DatagramChannel channel, int option, int value) {
        if (!System.getProperty("os.name", "").equals("Linux")) {
            return false;
        }
        try {
            Object descriptor =
                    Class.forName("sun.nio.ch.SelChImpl").getMethod("getFD").invoke(channel);
            Method setOption = Class.forName("sun.nio.ch.Net")
                    .getDeclaredMethod(
                            "setIntOption0",
                            FileDescriptor.class,
                            boolean.class,
                            int.class,
                            int.class,
                            int.class,
                            boolean.class);
            setOption.setAccessible(true);
            setOption.invoke(null, descriptor, false, SOL_UDP, option, value, false);
            return true;
        } catch (ReflectiveOperationException | InaccessibleObjectException unavailable) {
            return false;
        }
    }
}
