package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.format.Step;
import java.util.BitSet;

/** A patch on a route, and the cohorts that run it. */
record Leg(TrialPatch patch, BitSet cohorts) {
    Step step() {
        return patch.step();
    }
}
