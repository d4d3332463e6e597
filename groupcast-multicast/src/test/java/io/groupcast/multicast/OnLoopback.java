package io.groupcast.multicast;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Tests over real sockets. They mostly wait, so they run side by side. */
@Timeout(90)
@Execution(ExecutionMode.CONCURRENT)
abstract class OnLoopback {
    Loopback net;

    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        net = new Loopback(root);
    }

    @AfterEach
    void tearDown() {
        net.close();
    }
}
