package io.groupcast.delivery.internal.folder;

/**
 * A regular file and its chunks.
 *
 * @param stamp stays the same for as long as the file does; 0 if that cannot be relied on
 */
public record ScannedFile(String path, long stamp, Chunks chunks) {}
