package io.groupcast.solver.internal.search;

import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.List;

/**
 * The methods that {@code best} tries on one part. Each class says which of its methods suit the part, and how long
 * they wait; the order here does not matter. A new method gets a class and a line here, or, if it builds one code and
 * is done, an entry in {@link Constructions}.
 */
final class Repertoire {
    /** Smaller parts come by the million in batches, and the general methods settle them. The Fano plane has this many. */
    private static final int MIN_PACKETS_FOR_STRUCTURE = 7;

    private Repertoire() {}

    /** Returns the methods that work on the part as a whole, and see its best standing. */
    static List<ScheduledMethod> atAnySplit(StartingPoint scalar, SplitRange range, Job job) {
        List<ScheduledMethod> methods = new ArrayList<>(BoundMethods.schedule(scalar, job));
        if (mayHideStructure(scalar)) {
            methods.addAll(RingMethods.schedule(scalar, range, job.field()));
        }
        methods.addAll(CoverMethods.schedule(scalar, range, job));
        return methods;
    }

    /** Returns the methods that look for codes at the split of this starting point. */
    static List<ScheduledMethod> atItsSplit(StartingPoint start, Job job) {
        List<ScheduledMethod> methods = new ArrayList<>();
        methods.addAll(WalkMethod.schedule(start, job.field()));
        methods.addAll(LowRankMethod.schedule(start, job.field()));
        methods.addAll(TabuMethod.schedule(start));
        methods.addAll(SwapMethod.schedule(start));
        methods.addAll(DiveMethod.schedule(start));
        methods.addAll(InterlinkedMethod.schedule(start, job.field()));
        methods.addAll(Constructions.schedule(start, job));
        if (mayHideStructure(start)) {
            methods.addAll(RegularCodes.schedule(start, job.field()));
            methods.addAll(SymmetryMethod.schedule(start, job.field()));
            methods.addAll(PointMethod.schedule(start, job.field()));
        }
        return methods.stream()
                .map(method -> method.at(start.standing().split()))
                .toList();
    }

    private static boolean mayHideStructure(StartingPoint start) {
        return start.packets().packets() >= MIN_PACKETS_FOR_STRUCTURE;
    }
}
