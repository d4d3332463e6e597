package io.groupcast.core;

/**
 * The fields that streams use, whose elements fit whole bytes. There will always be just these three, in order of size;
 * {@link FiniteField#ofSize} has the others.
 */
public enum Field implements FiniteField {
    /** Plain XOR codes. */
    GF2(2),
    /** Polynomial 0x11D; one payload byte is one element. */
    GF256(256),
    /** Polynomial 0x1100B; two payload bytes, low byte first, are one element. */
    GF65536(65536);

    private final int size;

    Field(int size) {
        this.size = size;
    }

    /** Returns the field with 2, 256 or 65,536 elements. */
    public static Field ofSize(int size) {
        for (Field field : values()) {
            if (field.size() == size) {
                return field;
            }
        }
        throw new BadInputException("the field must be 2, 256 or 65536, not " + size);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String toString() {
        return switch (this) {
            case GF2 -> "GF(2)";
            case GF256 -> "GF(2^8)";
            case GF65536 -> "GF(2^16)";
        };
    }
}
