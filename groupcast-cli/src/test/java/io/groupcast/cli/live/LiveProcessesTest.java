package io.groupcast.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.cli.Run;
import io.groupcast.cli.Shell;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real transfers between processes, on the loopback interface. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveProcessesTest {
    private static final int FILE_BYTES = 1_000_000;

    @TempDir
    Path root;

    private final List<Process> processes = new ArrayList<>();
    private List<String> jvmOptions = List.of();
    private String loopback;
    private String group;

    /** Each of two receivers wants the file that the other holds. */
    @BeforeEach
    void dealFiles() throws IOException {
        InetAddress host = InetAddress.getLoopbackAddress();
        loopback = NetworkInterface.getByInetAddress(host).getName();
        try (DatagramSocket free = new DatagramSocket(0, host)) {
            group = "239.44.2.1:" + free.getLocalPort();
        }
        Files.createDirectory(root.resolve("library"));
        for (String[] fileAndHolder : new String[][] {{"x", "b"}, {"y", "a"}}) {
            byte[] content = new byte[FILE_BYTES];
            new Random(fileAndHolder[0].hashCode()).nextBytes(content);
            Files.write(root.resolve("library").resolve(fileAndHolder[0]), content);
            Files.write(Files.createDirectory(root.resolve(fileAndHolder[1])).resolve(fileAndHolder[0]), content);
        }
        Files.writeString(root.resolve("fleet.json"), """
                {"library": "library", "receivers": [{"name": "a", "wants": ["x"]}, {"name": "b", "wants": ["y"]}]}""");
        assertThat(Run.of("keygen", "-o", root.resolve("key")).status()).isZero();
    }

    @AfterEach
    void endProcesses() {
        processes.forEach(Process::destroyForcibly);
    }

    @Test
    void twoReceiversSwapFiles() throws Exception {
        Process sender = send("--json");
        String address = await(sender, "listening on ");
        Process a = receive("a", address, "--json");
        Process b = receive("b", address);

        assertThat(List.of(sender.waitFor(), a.waitFor(), b.waitFor())).containsOnly(0);
        assertThat(root.resolve("a/x")).hasSameBinaryContentAs(root.resolve("library/x"));
        assertThat(root.resolve("b/y")).hasSameBinaryContentAs(root.resolve("library/y"));
        assertThat(await(sender, "sending to ")).isEqualTo(group + " on " + loopback + ", TTL 0, MTU 1280");
        assertThat(output(sender))
                .startsWith("{\"confirmed\":true,\"rounds\":1,\"multicastBytes\":2000000,\"streamBytes\":100")
                .contains(
                        "{\"name\":\"b\",\"outcome\":\"delivered\",\"reason\":\"\",\"files\":1,\"receivedBytes\":100");
        assertThat(output(a)).startsWith("{\"complete\":true,\"delivered\":[\"x\"],\"unchanged\":[],\"failures\":[]");
        assertThat(output(b)).startsWith("1.0 MB received, ").endsWith("1 file delivered");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPausedReceiverIsNamedAndTheOtherFinishes() throws Exception {
        // The receivers start first, so that a short wait is long enough.
        String address = freeAddress();
        Process a = receive("a", address);
        Process b = receive("b", address);
        await(a, "waiting up to ");
        await(b, "waiting up to ");
        Process sender = send("--listen", address, "--wait", "3s", "--timeout", "3s", "--rate", "10M");
        await(b, "receiving from ");
        assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + b.pid())
                        .start()
                        .waitFor())
                .isZero();

        assertThat(a.waitFor()).isZero();
        assertThat(root.resolve("a/x")).hasSameBinaryContentAs(root.resolve("library/x"));
        assertThat(sender.waitFor()).isOne();
        assertThat(await(sender, "groupcast: b did not confirm its files: ")).isEqualTo("it was silent for 3 s");
        assertThat(output(sender)).containsPattern("\na +1 +1.0 MB .* delivered\nb +0 .* failed\n");
    }

    @Test
    void aWaitingReceiverNeedsNoTemporaryFolderAndLeavesNothingInOne() throws Exception {
        String address = freeAddress();
        Path temporary = Files.createDirectory(root.resolve("temporary"));
        FileTime untouched = FileTime.fromMillis(0);
        Files.setLastModifiedTime(temporary, untouched);
        // With the port to Java, nothing but the warm-up has a use for the folder.
        jvmOptions = List.of("-DZstdNativePath=missing", "-Djava.io.tmpdir=temporary");
        Process a = receive("a", address);
        jvmOptions = List.of("-DZstdNativePath=missing", "-Djava.io.tmpdir=missing");
        Process b = receive("b", address);
        await(a, "waiting up to ");
        await(b, "waiting up to ");
        jvmOptions = List.of();
        Process sender = send("--listen", address);

        assertThat(List.of(sender.waitFor(), a.waitFor(), b.waitFor())).containsOnly(0);
        assertThat(root.resolve("a/x")).hasSameBinaryContentAs(root.resolve("library/x"));
        assertThat(root.resolve("b/y")).hasSameBinaryContentAs(root.resolve("library/y"));
        assertThat(temporary).isEmptyDirectory();
        assertThat(Files.getLastModifiedTime(temporary)).isNotEqualTo(untouched);
    }

    @Test
    void aHostWithoutIpv6SaysSoInOneLine() throws Exception {
        ProcessBuilder receiver = Run.process((Object[])
                        "receive --name a --into a --key key --one-way --group [ff11::77]:7701 --wait 0".split(" ", -1))
                .directory(root.toFile())
                .redirectErrorStream(true);
        receiver.command().add(1, "-Djava.net.preferIPv4Stack=true");
        receiver.command().addAll(List.of("--interface", loopback));
        Shell shell = Shell.run(receiver);

        assertThat(shell.status()).isOne();
        assertThat(shell.output())
                .endsWith("groupcast: cannot use [ff11::77]:7701: IPv6 is switched off on this host\n");
    }

    /** Returns where a sender can listen, for receivers that start before it. */
    private String freeAddress() {
        return "127.0.0.1:" + group.replaceFirst(".*:", "");
    }

    private Process send(String... options) throws IOException {
        return start(
                List.of(
                        "send",
                        "fleet.json",
                        "--listen",
                        "127.0.0.1:0",
                        "--group",
                        group,
                        "--ttl",
                        "0",
                        "--mtu",
                        "1280"),
                options);
    }

    private Process receive(String name, String address, String... options) throws IOException {
        return start(List.of("receive", "--name", name, "--into", name, "--from", address), options);
    }

    private Process start(List<String> command, String... options) throws IOException {
        Object[] args = Stream.of(command, List.of("--key", "key", "--interface", loopback), List.of(options))
                .flatMap(List::stream)
                .toArray();
        ProcessBuilder process = Run.process(args).directory(root.toFile());
        process.command().addAll(1, jvmOptions);
        processes.add(process.start());
        return processes.get(processes.size() - 1);
    }

    /** Returns the rest of the next message that begins so. */
    private static String await(Process process, String start) throws IOException {
        BufferedReader messages = process.errorReader();
        StringBuilder seen = new StringBuilder();
        for (String line = messages.readLine(); line != null; line = messages.readLine()) {
            if (line.startsWith(start)) {
                return line.substring(start.length());
            }
            seen.append(line).append('\n');
        }
        throw new AssertionError("no '" + start + "' in:\n" + seen);
    }

    private static String output(Process process) {
        return process.inputReader().lines().collect(Collectors.joining("\n"));
    }
}
