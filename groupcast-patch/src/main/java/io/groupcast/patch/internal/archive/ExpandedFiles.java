package io.groupcast.patch.internal.archive;

import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.deflate.DeflateSetting;
import io.groupcast.patch.internal.deflate.PinnedDeflate;
import io.groupcast.patch.internal.format.Layer;
import io.groupcast.patch.internal.format.PatchLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The files of a patch with their archives opened, as far as that helps: an entry that the output shares with an input
 * stays compressed on both sides, so a receiver deflates only what changed. An entry of the output is opened only if
 * {@link PinnedDeflate} gives its bytes back. Each side inflates at most {@link PatchLimits#EXPANDED_BYTES}.
 */
public record ExpandedFiles(List<Content> inputs, Content output, List<Layer> layers) {
    /** A file that does not start as an archive is searched for archives only up to this size. */
    private static final long MAX_SEARCHED_BYTES = 256 << 20;

    public static ExpandedFiles of(List<Content> inputs, Content output, Runnable heartbeat) throws IOException {
        ExpandedFiles expanded = new ExpandedFiles(inputs, output, List.of());
        Opener opener = new Opener(heartbeat);
        while (expanded.layers.size() < PatchLimits.LAYERS) {
            Optional<ExpandedFiles> deeper = opener.open(expanded);
            if (deeper.isEmpty()) {
                break;
            }
            expanded = deeper.get();
        }
        return expanded;
    }

    private static List<ArchiveEntry> entries(Content file) throws IOException {
        return file.size() <= MAX_SEARCHED_BYTES || ArchiveEntry.startsWithOne(file)
                ? ArchiveEntry.findAll(file)
                : List.of();
    }

    private static final class Opener {
        private final Runnable heartbeat;
        private final SettingSearch settings;

        /** The fingerprints of the output's entries that no setting reproduces. */
        private final Set<Long> foreign = new HashSet<>();

        private long inputRoom = PatchLimits.EXPANDED_BYTES;
        private long outputRoom = PatchLimits.EXPANDED_BYTES;

        Opener(Runnable heartbeat) {
            this.heartbeat = heartbeat;
            settings = new SettingSearch(heartbeat);
        }

        /** Opens one more layer, if there is one. */
        Optional<ExpandedFiles> open(ExpandedFiles files) throws IOException {
            List<ArchiveEntry> wanted = entries(files.output);
            if (wanted.isEmpty()) {
                return Optional.empty();
            }
            List<List<ArchiveEntry>> held = new ArrayList<>();
            for (Content input : files.inputs) {
                held.add(entries(input));
            }
            ExpandedArchive output = new ExpandedArchive(files.output);
            List<Layer.Deflated> deflated = openOutput(
                    files.output,
                    without(wanted, held.stream().flatMap(List::stream).toList()),
                    output);
            if (deflated.isEmpty()) {
                return Optional.empty();
            }
            List<Content> inputs = new ArrayList<>();
            List<long[]> inflated = new ArrayList<>();
            for (int i = 0; i < held.size(); i++) {
                ExpandedArchive input = new ExpandedArchive(files.inputs.get(i));
                inflated.add(openInput(without(held.get(i), wanted), input));
                inputs.add(input.content());
            }
            List<Layer> layers = new ArrayList<>(files.layers);
            layers.add(new Layer(inflated, deflated));
            return Optional.of(new ExpandedFiles(inputs, output.content(), layers));
        }

        private List<Layer.Deflated> openOutput(Content archive, List<ArchiveEntry> entries, ExpandedArchive output)
                throws IOException {
            List<Layer.Deflated> deflated = new ArrayList<>();
            for (ArchiveEntry entry : entries) {
                heartbeat.run();
                InflatedStream stream = foreign.contains(entry.fingerprint())
                        ? null
                        : output.open(entry.start(), outputRoom).orElse(null);
                Optional<DeflateSetting> setting = stream == null
                        ? Optional.empty()
                        : settings.reproducing(archive.slice(entry.start(), stream.end()), stream.bytes());
                if (stream != null && setting.isPresent()) {
                    int length = (int) stream.bytes().size();
                    deflated.add(new Layer.Deflated(output.replace(entry.start(), stream), length, setting.get()));
                    outputRoom -= length;
                } else if (stream != null) {
                    foreign.add(entry.fingerprint());
                }
            }
            return deflated;
        }

        private long[] openInput(List<ArchiveEntry> entries, ExpandedArchive input) throws IOException {
            LongStream.Builder starts = LongStream.builder();
            for (ArchiveEntry entry : entries) {
                heartbeat.run();
                input.open(entry.start(), inputRoom).ifPresent(stream -> {
                    input.replace(entry.start(), stream);
                    starts.add(entry.start());
                    inputRoom -= stream.bytes().size();
                });
            }
            return starts.build().toArray();
        }

        private static List<ArchiveEntry> without(List<ArchiveEntry> entries, List<ArchiveEntry> others) {
            Set<Long> shared = others.stream().map(ArchiveEntry::fingerprint).collect(Collectors.toSet());
            return entries.stream()
                    .filter(entry -> !shared.contains(entry.fingerprint()))
                    .toList();
        }
    }
}
