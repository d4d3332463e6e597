package io.groupcast.patch.internal;

import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.format.PatchLimits;
import io.groupcast.patch.internal.format.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads where ELF and PE files are loaded. A wrong answer only makes a patch larger. */
final class Executables {
    /** The tables of segments lie at the start. */
    private static final int HEAD_BYTES = 4096;

    private static final int ELF_MAGIC = 0x464C457F;
    private static final int ELF_64_BITS = 2;
    private static final int ELF_LOAD = 1;
    private static final short DOS_MAGIC = 0x5A4D;
    private static final int PE_MAGIC = 0x4550;
    private static final short PE_64_BITS = 0x20B;
    private static final int PE_SECTION_BYTES = 40;

    private Executables() {}

    /** Returns a file's segments in order, or none if it is of another kind or malformed. */
    static List<Segment> segments(Content file) throws IOException {
        ByteBuffer head = ByteBuffer.wrap(file.bytes(0, HEAD_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        try {
            return tidy(head.getInt(0) == ELF_MAGIC ? elf(head) : head.getShort(0) == DOS_MAGIC ? pe(head) : List.of());
        } catch (IndexOutOfBoundsException malformed) {
            return List.of();
        }
    }

    /** Of a field with 64 bits, the low half is enough. The comments give the fields' names in the ELF specification. */
    private static List<Segment> elf(ByteBuffer head) {
        int word = head.get(4) == ELF_64_BITS ? Long.BYTES : Integer.BYTES; // EI_CLASS
        int table = head.getInt(24 + word); // e_phoff
        int entryBytes = head.getChar(30 + 3 * word); // e_phentsize
        int entries = head.getChar(32 + 3 * word); // e_phnum
        List<Segment> segments = new ArrayList<>();
        for (int i = 0; i < entries; i++) {
            int entry = table + i * entryBytes;
            if (head.getInt(entry) == ELF_LOAD) {
                int offset = head.getInt(entry + word); // p_offset
                int address = head.getInt(entry + 2 * word); // p_vaddr
                int length = head.getInt(entry + 4 * word); // p_filesz
                segments.add(new Segment(offset, length, address));
            }
        }
        return segments;
    }

    /** The comments give the fields' names in the PE format. */
    private static List<Segment> pe(ByteBuffer head) {
        int header = head.getInt(60); // e_lfanew
        List<Segment> segments = new ArrayList<>();
        if (head.getInt(header) == PE_MAGIC) {
            int sections = head.getChar(header + 6); // NumberOfSections
            int optional = header + 24;
            int table = optional + head.getChar(header + 20); // SizeOfOptionalHeader
            int imageBase = head.getInt(optional + (head.getShort(optional) == PE_64_BITS ? 24 : 28));
            for (int i = 0; i < sections; i++) {
                int entry = table + i * PE_SECTION_BYTES;
                int address = imageBase + head.getInt(entry + 12); // VirtualAddress
                int length = head.getInt(entry + 16); // SizeOfRawData
                int offset = head.getInt(entry + 20); // PointerToRawData
                segments.add(new Segment(offset, length, address));
            }
        }
        return segments;
    }

    /** Drops what the format does not allow, and joins neighbours that are loaded as they lie. */
    private static List<Segment> tidy(List<Segment> found) {
        List<Segment> segments = new ArrayList<>();
        Segment last = new Segment(0, 0, 0);
        for (Segment next : found) {
            if (next.length() <= 0 || next.offset() < last.offset() + last.length()) {
                continue;
            }
            long distance = next.offset() - last.offset();
            if (!segments.isEmpty() && next.address() - last.address() == distance) {
                last = new Segment(last.offset(), distance + next.length(), last.address());
                segments.set(segments.size() - 1, last);
            } else if (segments.size() < PatchLimits.SEGMENTS) {
                last = next;
                segments.add(next);
            }
        }
        return segments;
    }
}
