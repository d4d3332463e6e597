package io.groupcast.patch.internal.format;

import io.groupcast.patch.internal.deflate.DeflateSetting;
import java.util.ArrayList;
import java.util.List;

/**
 * What a patch says about its files as wholes.
 *
 * @param layers outermost first
 * @param baseSegments those of the first input
 */
public record PatchHeader(List<Layer> layers, List<Segment> baseSegments, List<Segment> outputSegments) {

    void write(LaneWriter out) {
        out.number(layers.size());
        for (Layer layer : layers) {
            layer.inflated().forEach(starts -> writeStarts(starts, out));
            writeDeflated(layer.deflated(), out);
        }
        writeSegments(baseSegments, out);
        writeSegments(outputSegments, out);
    }

    static PatchHeader read(LaneReader in, int inputs) throws BadPatchException {
        List<Layer> layers = new ArrayList<>();
        for (int left = in.count(PatchLimits.LAYERS, "the number of layers"); left > 0; left--) {
            List<long[]> inflated = new ArrayList<>();
            for (int input = 0; input < inputs; input++) {
                inflated.add(readStarts(in));
            }
            layers.add(new Layer(inflated, readDeflated(in)));
        }
        long deflatedBytes = layers.stream()
                .flatMap(layer -> layer.deflated().stream())
                .mapToLong(Layer.Deflated::length)
                .sum();
        if (deflatedBytes > PatchLimits.EXPANDED_BYTES) {
            throw new BadPatchException("it deflates more than " + PatchLimits.EXPANDED_BYTES + " bytes");
        }
        return new PatchHeader(layers, readSegments(in), readSegments(in));
    }

    private static void writeStarts(long[] starts, LaneWriter out) {
        out.number(starts.length);
        for (int i = 0; i < starts.length; i++) {
            out.number(starts[i] - (i == 0 ? 0 : starts[i - 1]));
        }
    }

    private static long[] readStarts(LaneReader in) throws BadPatchException {
        long[] starts = new long[in.count(PatchLimits.STREAMS, "the number of streams")];
        long start = 0;
        for (int i = 0; i < starts.length; i++) {
            start += in.number(PatchLimits.BYTES - start, "the distance to a stream");
            starts[i] = start;
        }
        return starts;
    }

    private static void writeDeflated(List<Layer.Deflated> ranges, LaneWriter out) {
        out.number(ranges.size());
        long end = 0;
        for (Layer.Deflated range : ranges) {
            out.number(range.start() - end);
            out.number(range.length());
            out.number(range.setting().number());
            end = range.start() + range.length();
        }
    }

    private static List<Layer.Deflated> readDeflated(LaneReader in) throws BadPatchException {
        List<Layer.Deflated> ranges = new ArrayList<>();
        long end = 0;
        for (int left = in.count(PatchLimits.STREAMS, "the number of streams"); left > 0; left--) {
            long start = end + in.number(PatchLimits.BYTES - end, "the distance to a stream");
            int length = in.count(PatchLimits.EXPANDED_BYTES, "the length of a stream");
            ranges.add(new Layer.Deflated(
                    start, length, DeflateSetting.numbered(in.count(DeflateSetting.COUNT - 1, "a setting"))));
            end = start + length;
        }
        return ranges;
    }

    private static void writeSegments(List<Segment> segments, LaneWriter out) {
        out.number(segments.size());
        for (Segment segment : segments) {
            out.number(segment.offset());
            out.number(segment.length());
            out.signed(segment.address() - (int) segment.offset());
        }
    }

    private static List<Segment> readSegments(LaneReader in) throws BadPatchException {
        List<Segment> segments = new ArrayList<>();
        long end = 0;
        for (int left = in.count(PatchLimits.SEGMENTS, "the number of segments"); left > 0; left--) {
            long offset = in.number(PatchLimits.BYTES, "a segment's offset");
            long length = in.number(PatchLimits.BYTES, "a segment's length");
            if (offset < end) {
                throw new BadPatchException("its segments overlap");
            }
            segments.add(new Segment(offset, length, (int) (offset + in.signed("a segment's address"))));
            end = offset + length;
        }
        return segments;
    }
}
