package io.groupcast.formats;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Code;
import io.groupcast.core.Instance;
import io.groupcast.core.LinearCode;
import io.groupcast.core.internal.text.Text;
import io.groupcast.solver.Options;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * A plan that anyone may have written, not to be trusted before {@link #check}. Reading throws {@link
 * BadInputException} if the file is malformed, or names a packet or a receiver that the instance lacks.
 */
public final class StoredPlan {
    private final Instance instance;
    private final Claims claims;

    private StoredPlan(Instance instance, Text text) {
        this.instance = instance;
        this.claims = new PlanParser(instance).parse(text);
    }

    /** Reads a file. */
    public static StoredPlan read(Instance instance, Path file) {
        return new StoredPlan(instance, Text.read(file));
    }

    /** Reads a stream to its end, and leaves it open. Messages call it {@code name}. */
    public static StoredPlan read(Instance instance, String name, InputStream in) {
        return new StoredPlan(instance, Text.read(name, in));
    }

    /** Reads a string. */
    public static StoredPlan parse(Instance instance, String json) {
        return new StoredPlan(instance, Text.of("plan", json));
    }

    /** Returns the code as it is written, whether or not it decodes. */
    public LinearCode code() {
        return claims.code().asLinearCode();
    }

    /** Returns the code even if it is over GF(4), GF(16) or an odd field, for which {@link #code()} throws. */
    public Code anyCode() {
        return claims.code();
    }

    /**
     * Returns a finding for each claim, and one for each receiver that cannot decode.
     *
     * @param search limits the search for a proof or a counter-example, where the plan brings no proof of a claim
     */
    public List<Finding> check(Options search) {
        return new ClaimChecker(instance, claims, search).findings();
    }
}
