package io.groupcast.cli.codes;

import io.groupcast.cli.console.Console;
import io.groupcast.cli.console.Errors;
import io.groupcast.cli.console.Units;
import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.formats.InstanceWriter;
import io.groupcast.solver.Families;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code groupcast generate}. */
@Command(
        name = "generate",
        description = "Print an instance: one of the paper's, a classic family, or a random one.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Families:",
            "  example NUMBER                        The paper's Example 1, 2 or 3.",
            "  groups K                              The paper's (k,2) instance, with its numbering.",
            "  subsets N R                           R-subsets of N points as packets; (R-1)-subsets as groups.",
            "  cycle N, complete N, acyclic N        Each holds the next packet, all others, or all later ones.",
            "  caching CACHES T FILES                Centralised coded caching; FILES distinct files are wanted.",
            "  shuffling WORKERS STORAGE             Each has room for STORAGE files, and wants the next one's.",
            "  neighbouring-side-information N BEFORE AFTER",
            "                                        On a ring of N, each holds the packets next to its own.",
            "  neighbouring-interference N BEFORE AFTER",
            "                                        On a ring of N, each holds all but those.",
            "  circulant N DISTANCE...               On a ring of N, each holds the packets at these distances.",
            "  cycle-product N                       An undirected cycle of N such cycles.",
            "  interlinked-cycles INNER              INNER vertices in pairs, and an outer vertex for each pair.",
            "  odd-intersections N R                 R-subsets of N points; those that meet oddly are adjacent.",
            "  matroid POINTS LINE...                A matroid of rank 3. Write a line as 1,2,10 or 124.",
            "  groetzsch, chvatal, higman-sims       The graphs of these names.",
            "  random-caching CACHES FILES PIECES    Each cache holds random pieces, and wants one file.",
            "  random-unicast PACKETS                A random digraph.",
            "  random-groupcast PACKETS USERS        USERS receivers want each packet.",
            "  random-fleet RECEIVERS PACKETS WANTS  Each receiver wants WANTS of the packets that it lacks.",
            "  planted PACKETS USERS LENGTH          Hides a binary code; --held is the chance of holding more.",
            "",
            "Examples:",
            "  groupcast generate groups 6 | groupcast solve - --scheme iupm",
            "  groupcast generate random-unicast 100 --held 20%% --count 10 | groupcast solve - --batch"
        })
public final class GenerateCommand implements Callable<Integer> {

    /** A half makes every instance of the size equally likely. */
    private static final double DEFAULT_HELD = 0.5;

    @Parameters(index = "0", paramLabel = "FAMILY", completionCandidates = Family.Ids.class, description = "See below.")
    String familyId;

    @Parameters(index = "1..*", paramLabel = "NUMBER", description = "The family's parameters.")
    List<String> numbers = new ArrayList<>();

    @Option(
            names = "--held",
            paramLabel = "SHARE",
            converter = Units.Percent.class,
            description = "In a random family, the chance that a receiver holds a packet. Default: 50%%.")
    @Nullable
    Double held;

    @Option(
            names = "--extra",
            paramLabel = "SHARE",
            converter = Units.Percent.class,
            description = "The chance that a receiver also holds a packet that it does not want. Default: 0%%.")
    double extra;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the random choices. Default: 1.")
    long seed = 1;

    @Option(names = "--shuffle", description = "Renumber the packets and reorder the receivers at random.")
    boolean shuffle;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Print N instances, from consecutive seeds, one a line as solve --batch reads them.")
    @Nullable
    Integer count;

    @Option(names = "--json", description = "Print JSON instead of (wants|has).")
    boolean json;

    private final Console console;

    GenerateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Family family = Family.named(familyId);
        if (held != null && !family.isRandom()) {
            throw new BadInputException("--held is for the random families, not for " + family.id());
        } else if (count != null && count < 1) {
            throw new BadInputException("--count must be at least 1, not " + count);
        }
        for (int i = 0; i < Objects.requireNonNullElse(count, 1); i++) {
            Instance instance = family.generate(numbers, Objects.requireNonNullElse(held, DEFAULT_HELD), seed + i);
            if (extra != 0) {
                // With the family's own seed, the same draws would choose the packets that are held already.
                instance = Families.withExtraSideInformation(instance, extra, ~(seed + i));
            }
            console.write(text(shuffle ? shuffled(instance, new Random(seed + i)) : instance) + "\n");
        }
        return Errors.DONE;
    }

    private String text(Instance instance) {
        if (json) {
            return InstanceWriter.json(instance);
        }
        String lines = InstanceWriter.gic(instance).strip();
        return count == null ? lines : lines.replace('\n', ' ');
    }

    private static Instance shuffled(Instance instance, Random random) {
        List<Integer> renumbered = new ArrayList<>(
                IntStream.range(0, instance.packets().size()).boxed().toList());
        List<Receiver> reordered = new ArrayList<>(instance.receivers());
        Collections.shuffle(renumbered, random);
        Collections.shuffle(reordered, random);
        List<Receiver> receivers = new ArrayList<>();
        for (Receiver receiver : reordered) {
            receivers.add(new Receiver(
                    Integer.toString(receivers.size() + 1),
                    PacketSet.of(receiver.wants().stream().map(renumbered::get).toArray()),
                    PacketSet.of(receiver.has().stream().map(renumbered::get).toArray())));
        }
        return Instance.of(instance.packets(), receivers);
    }
}
