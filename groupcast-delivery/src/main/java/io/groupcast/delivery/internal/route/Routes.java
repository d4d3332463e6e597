package io.groupcast.delivery.internal.route;

import java.util.BitSet;
import java.util.List;

/**
 * The patches of a stream.
 *
 * @param patched the needed versions that every cohort that needs them can now make
 * @param shareBytes for each cohort, the patches that it runs: the bundles' bytes, divided by the patches' costs
 * @param separateBytes for each cohort, an estimate of patches for it alone: its direct patches, which were made, at
 *     the rate at which the bundles compressed. It is at most the cohort's share, since alone it could take the same route.
 * @param warnings of patches that failed their check, and were left out
 */
public record Routes(
        List<Bundle> bundles, BitSet patched, long[] shareBytes, long[] separateBytes, List<String> warnings) {}
