package example;

import io.groupcast.core.Decoder;
import io.groupcast.core.Encoder;
import io.groupcast.core.Instance;
import io.groupcast.core.Receiver;
import io.groupcast.solver.Families;
import io.groupcast.solver.Plan;
import io.groupcast.solver.Scheme;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Broadcasts random packets to the receivers of the paper's Example 2, and compares what each decodes. */
public final class Broadcast {
    private static final int PACKET_BYTES = 4096;

    private Broadcast() {}

    public static void main(String[] args) {
        Instance instance = Families.example(2);
        Plan plan = Scheme.BEST.solve(instance);

        Random random = new Random();
        Map<String, byte[]> packets = new HashMap<>();
        for (String name : instance.packets()) {
            packets.put(name, new byte[PACKET_BYTES]);
            random.nextBytes(packets.get(name));
        }
        List<byte[]> broadcast = Encoder.of(instance, plan.code()).encode(packets);

        for (Receiver receiver : instance.receivers()) {
            Map<String, byte[]> held = new HashMap<>();
            names(instance, receiver.has().toArray()).forEach(name -> held.put(name, packets.get(name)));
            Map<String, byte[]> decoded =
                    Decoder.of(instance, plan.code(), receiver).decode(broadcast, held, PACKET_BYTES);
            for (String name : names(instance, receiver.needs().toArray())) {
                if (!Arrays.equals(decoded.get(name), packets.get(name))) {
                    throw new IllegalStateException("receiver " + receiver.name() + " got packet " + name + " wrong");
                }
            }
        }
        System.out.printf(
                "%d receivers decoded %d packets from %d transmissions%n",
                instance.receivers().size(), packets.size(), broadcast.size());
    }

    private static List<String> names(Instance instance, int[] packets) {
        return Arrays.stream(packets).mapToObj(instance.packets()::get).toList();
    }
}
