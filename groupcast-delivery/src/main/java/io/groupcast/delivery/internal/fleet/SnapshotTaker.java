package io.groupcast.delivery.internal.fleet;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.BitSets;
import io.groupcast.core.internal.text.Words;
import io.groupcast.delivery.internal.folder.Exclusions;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.ScannedFile;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Lists a fleet's folders, resolves its patterns, and reads the files that they name. */
final class SnapshotTaker {
    private final FleetSpec fleet;
    private final int version;
    private final Exclusions exclusions;
    private final Meter meter;
    private final List<String> warnings = new ArrayList<>();

    private SnapshotTaker(FleetSpec fleet, Meter meter) {
        this.fleet = fleet;
        this.version = fleet.version();
        this.exclusions = new Exclusions(fleet.options().exclusions());
        this.meter = meter;
    }

    static Snapshot take(FleetSpec fleet, Meter meter) throws IOException {
        return new SnapshotTaker(fleet, meter).take();
    }

    private Snapshot take() throws IOException {
        Library.View library = view(fleet.library());
        List<Listing.Item> items = library.items();
        Selection selection = new Selection(items);
        BitSet all = BitSets.upTo(items.size());
        List<BitSet> wants = fleet.receivers().stream()
                .map(receiver -> fleet.nameless() ? all : selection.select(receiver.wants()))
                .toList();
        List<BitSet> has = fleet.receivers().stream()
                .map(receiver -> selection.select(receiver.has()))
                .toList();

        BitSet named = new BitSet();
        wants.forEach(named::or);
        int[] positions = numberDeliverable(named, library);
        List<Listing.Item> wanted = named.stream()
                .filter(item -> positions[item] >= 0)
                .mapToObj(items::get)
                .toList();
        if (fleet.nameless() && wanted.isEmpty()) {
            throw new BadInputException(fleet.library().root() + ": there is nothing in it to deliver");
        }
        warnOfLinks(wanted);

        has.forEach(named::or);
        Map<String, ScannedFile> files = new HashMap<>();
        library.scan(named.stream().mapToObj(items::get).toList(), meter).forEach(file -> files.put(file.path(), file));

        ScannedFile[] scanned =
                items.stream().map(item -> files.get(item.path())).toArray(ScannedFile[]::new);
        Map<Library, Library.View> bases = viewBases(library);
        Map<Library, List<ScannedFile>> releases = scanReleases(bases);

        List<Snapshot.ResolvedReceiver> receivers = new ArrayList<>();
        for (FleetReceiver receiver : fleet.receivers()) {
            List<ScannedFile> release = releases.getOrDefault(receiver.release(), List.of());
            BitSet held = has.get(receivers.size());
            receivers.add(new Snapshot.ResolvedReceiver(
                    receiver.name(),
                    BitSets.renumbered(wants.get(receivers.size()), positions),
                    fleet.nameless() || Selection.isEverything(receiver.wants()),
                    () -> holdings(
                            receiver,
                            release,
                            held.stream().mapToObj(item -> scanned[item]).filter(Objects::nonNull))));
        }
        return new Snapshot(library, wanted, files, receivers, List.copyOf(bases.values()), warnings);
    }

    /** Returns the position of each named item among those that can be delivered, or -1 for one that cannot. */
    private int[] numberDeliverable(BitSet named, Library.View library) throws IOException {
        int[] positions = new int[library.items().size()];
        int count = 0;
        for (int item : BitSets.toArray(named)) {
            positions[item] = isDeliverable(library.items().get(item), library) ? count++ : -1;
        }
        return positions;
    }

    /** Returns what its inventory, its release and its patterns say of a receiver, in that order of trust. */
    private List<ScannedFile> holdings(FleetReceiver receiver, List<ScannedFile> release, Stream<ScannedFile> has)
            throws IOException {
        List<ScannedFile> holdings = new ArrayList<>(receiver.inventory().load());
        holdings.removeIf(file -> exclusions.covers(file.path()));
        holdings.addAll(release);
        has.forEach(holdings::add);
        return holdings;
    }

    private Map<Library, Library.View> viewBases(Library.View library) throws IOException {
        Map<Library, Library.View> bases = new LinkedHashMap<>(Map.of(fleet.library(), library));
        for (Library base : fleet.bases()) {
            if (!bases.containsKey(base)) {
                bases.put(base, view(base));
            }
        }
        return bases;
    }

    private Library.View view(Library library) throws IOException {
        return fleet.nameless() && library.isFile() ? library.viewOfFile() : library.view(exclusions::matches);
    }

    private Map<Library, List<ScannedFile>> scanReleases(Map<Library, Library.View> views) throws IOException {
        Map<Library, List<ScannedFile>> releases = new HashMap<>();
        for (FleetReceiver receiver : fleet.receivers()) {
            if (receiver.release() != null && !releases.containsKey(receiver.release())) {
                Library.View view = Objects.requireNonNull(views.get(receiver.release()));
                for (Listing.Item item : view.items()) {
                    requireListed(item, view);
                }
                releases.put(receiver.release(), view.scan(view.items(), meter));
            }
        }
        return releases;
    }

    private boolean isDeliverable(Listing.Item item, Library.View library) throws IOException {
        requireListed(item, library);
        if (!item.isUsable()) {
            warnings.add(item.omission(fleet.library().root()));
            return false;
        }
        boolean reserved = version > 1 && Folder.isReserved(item.path());
        if (reserved && Folder.parent(item.path()).isEmpty()) {
            warnings.add(
                    Listing.omission(fleet.library().root(), item.path(), "receivers keep such names for themselves"));
        }
        return !reserved;
    }

    private static void requireListed(Listing.Item item, Library.View view) throws IOException {
        if (item.isUnlisted()) {
            throw view.folder().failure(item.path(), item.problem() + "; exclude it to go on without it");
        }
    }

    private void warnOfLinks(List<Listing.Item> wanted) {
        Set<Status.Inode> seen = new HashSet<>();
        boolean copies = false;
        for (Listing.Item item : wanted) {
            copies |= version == 1
                    && item.status().isHardLinked()
                    && !seen.add(item.status().inode());
            if (item.status().kind() == Kind.LINK && leadsOut(item)) {
                warnings.add(fleet.library().root() + "/" + item.path() + ": it links to " + Words.quote(item.target())
                        + ", outside the library, which receivers may lack");
            }
        }
        if (copies) {
            warnings.add("hard links will arrive as copies; a stream of \"version\": 2 keeps them");
        }
    }

    private static boolean leadsOut(Listing.Item link) {
        int depth = Folder.above(link.path()).size();
        for (String name : link.target().split("/", -1)) {
            depth += name.equals("..") ? -1 : name.isEmpty() || name.equals(".") ? 0 : 1;
            if (depth < 0) {
                return true;
            }
        }
        return link.target().startsWith("/");
    }
}
