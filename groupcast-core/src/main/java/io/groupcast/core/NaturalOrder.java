package io.groupcast.core;

/** Orders names as people count: {@code x2} before {@code x10}. Only equal names compare as equal. */
final class NaturalOrder {
    private NaturalOrder() {}

    static int compare(String a, String b) {
        int inA = 0;
        int inB = 0;
        while (inA < a.length() && inB < b.length()) {
            int digitsA = digitsAt(a, inA);
            int digitsB = digitsAt(b, inB);
            if (digitsA > 0 && digitsB > 0 && digitsA != digitsB) {
                return Integer.compare(digitsA, digitsB);
            }
            for (int left = Math.max(1, Math.min(digitsA, digitsB)); left > 0; left--) {
                int order = Character.compare(a.charAt(inA++), b.charAt(inB++));
                if (order != 0) {
                    return order;
                }
            }
        }
        return Integer.compare(a.length(), b.length());
    }

    private static int digitsAt(String name, int start) {
        int end = start;
        while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
            end++;
        }
        return end - start;
    }
}
