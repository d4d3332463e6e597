package io.groupcast.delivery.internal.route;

import io.groupcast.core.internal.BitSets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which cohorts hold and which need each version, and which held versions have like names. The sets are never changed. */
final class VersionIndex {
    /** What changes in a name from one release to the next. */
    private static final Pattern NUMBERS = Pattern.compile("[0-9][0-9.]*");

    /** Numbered files such as frames or logs share a stem by the thousand. Content tells them apart. */
    private static final int MAX_BY_STEM = 16;

    private final List<FileVersion> versions;
    private final int cohorts;
    private final List<BitSet> holders;
    private final List<BitSet> needers;
    private final Map<String, List<Integer>> heldByPath = new HashMap<>();
    private final Map<String, List<Integer>> heldByStem = new HashMap<>();

    VersionIndex(List<FileVersion> versions, List<Cohort> cohorts) {
        this.versions = versions;
        this.cohorts = cohorts.size();
        holders = List.of(BitSets.transpose(cohorts.stream().map(Cohort::holds).toList(), versions.size()));
        needers = List.of(BitSets.transpose(cohorts.stream().map(Cohort::needs).toList(), versions.size()));
        held().forEach(version -> {
            String path = versions.get(version).path();
            heldByPath.computeIfAbsent(path, unused -> new ArrayList<>()).add(version);
            heldByStem.computeIfAbsent(stem(path), unused -> new ArrayList<>()).add(version);
        });
    }

    int cohorts() {
        return cohorts;
    }

    FileVersion version(int number) {
        return versions.get(number);
    }

    long size(int version) {
        return versions.get(version).size();
    }

    IntStream held() {
        return IntStream.range(0, versions.size())
                .filter(version -> !holders.get(version).isEmpty());
    }

    IntStream needed() {
        return IntStream.range(0, versions.size())
                .filter(version -> !needers.get(version).isEmpty());
    }

    BitSet holders(int version) {
        return holders.get(version);
    }

    BitSet needers(int version) {
        return needers.get(version);
    }

    /** Returns what those who need a version hold at its path, and after that at paths that differ only in numbers. */
    List<Integer> namesakes(int version) {
        String path = versions.get(version).path();
        List<Integer> byStem = heldByStem.getOrDefault(stem(path), List.of());
        return Stream.concat(
                        heldByPath.getOrDefault(path, List.of()).stream(),
                        byStem.size() <= MAX_BY_STEM ? byStem.stream() : Stream.empty())
                .distinct()
                .filter(other -> holders.get(other).intersects(needers.get(version)))
                .toList();
    }

    private static String stem(String path) {
        return NUMBERS.matcher(path).replaceAll("");
    }
}
