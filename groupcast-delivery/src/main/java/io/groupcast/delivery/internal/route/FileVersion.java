package io.groupcast.delivery.internal.route;

import java.nio.file.Path;

/**
 * A distinct content of a file, which the sender can read. Versions are listed in order of path, and numbered by their
 * places in that list.
 *
 * @param path where it lies within a release
 */
public record FileVersion(String path, Path file, long size) {}
