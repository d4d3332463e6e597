package io.groupcast.core;

import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message is one line for the person who gave it: the file, the place and the cause. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
