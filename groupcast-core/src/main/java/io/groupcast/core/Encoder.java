package io.groupcast.core;

import io.groupcast.core.internal.algebra.Row;
import io.groupcast.core.internal.algebra.RowProgram;
import java.util.List;
import java.util.Map;

/** Turns packets into a code's transmissions. One encoder may serve any number of calls and threads. */
public final class Encoder {
    private final List<String> names;
    private final Code code;
    private final int[] symbols;
    private final RowProgram program;

    private Encoder(Instance instance, Code code) {
        Symbols.count(instance, code);
        this.names = instance.packets();
        this.code = code;
        List<Row> rows = code.transmissions().stream()
                .map(Combination::row)
                .map(ByteField.embedding(code.field()))
                .toList();
        this.symbols = Row.support(rows);
        this.program = RowProgram.compile(
                ByteField.of(code.field()),
                rows.stream().map(row -> row.compact(symbols)).toList());
    }

    public static Encoder of(Instance instance, LinearCode code) {
        return new Encoder(instance, code);
    }

    /** Returns the encoder, or throws {@link BadInputException} if the code is over an odd field. */
    public static Encoder of(Instance instance, Code code) {
        return new Encoder(instance, code);
    }

    /**
     * Returns a new array for each transmission, as long as a packet divided by the split, rounded up to whole field
     * elements.
     *
     * @param packets contents by name, all of one length; they are only read
     * @throws BadInputException if a packet that the code uses is missing, or lengths differ
     */
    public List<byte[]> encode(Map<String, byte[]> packets) {
        int packetBytes = packets.isEmpty() ? 0 : packets.values().iterator().next().length;
        byte[][] inputs = new byte[symbols.length][];
        Symbols.cut(symbols, names, packets, code, packetBytes, inputs, 0);
        int length = Symbols.bytes(code, packetBytes);
        byte[][] outputs = new byte[code.transmissions().size()][length];
        program.run(inputs, outputs, length);
        return List.of(outputs);
    }
}
