package io.groupcast.multicast.internal.wire;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import org.junit.jupiter.params.provider.MethodSource;

/** Coverage-guided fuzzing, which is no part of the build; docs/multicast.md says how to run it. */
class ParsersFuzzer {
    @MethodSource("io.groupcast.multicast.internal.wire.ParsersTest#datagrams")
    @FuzzTest(maxDuration = "1m")
    void datagram(byte[] bytes) {
        ParsersTest.checkDatagram(bytes);
    }

    @MethodSource("io.groupcast.multicast.internal.wire.ParsersTest#messages")
    @FuzzTest(maxDuration = "1m")
    void message(byte[] bytes) throws IOException {
        ParsersTest.checkMessage(bytes);
    }

    @MethodSource("io.groupcast.multicast.internal.wire.ParsersTest#conversations")
    @FuzzTest(maxDuration = "1m")
    void conversation(byte[] bytes) throws IOException {
        ParsersTest.checkConversation(bytes);
    }
}
