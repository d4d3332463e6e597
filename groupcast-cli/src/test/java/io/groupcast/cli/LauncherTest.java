package io.groupcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The checkout's launcher, in an empty project whose Maven fails at once and whose clock races. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String SET_UP = """
            mkdir -p bin .mvn groupcast-cli/src/main target/launcher
            touch pom.xml groupcast-cli/pom.xml
            printf '#!/bin/sh\\necho mvn ran; exit 1\\n' >bin/mvn
            printf '#!/bin/sh\\necho >>ticks; echo $(wc -l <ticks)000\\n' >bin/date
            chmod +x bin/*
            PATH=$PWD/bin:$PATH
            """;

    @TempDir
    Path project;

    @Test
    void takesOverALockThatBearsItsOwnProcessId() throws Exception {
        assertThat(startWithLockOf("$$").output()).contains("mvn ran");
    }

    @Test
    void givesUpOnALockThatIsNeverReleased() throws Exception {
        Shell shell = startWithLockOf("$PPID");

        assertThat(shell.status()).isOne();
        assertThat(shell.output()).contains("if there is none, remove").doesNotContain("mvn ran");
    }

    private Shell startWithLockOf(String owner) throws Exception {
        Files.copy(Path.of("../groupcast"), project.resolve("groupcast"));
        return Shell.run(project, Map.of(), SET_UP + "ln -s " + owner + " target/launcher/lock; exec sh groupcast");
    }
}
