package dev.waveloom.process.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.PluginException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ConnectionAcceptorTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"unix", "tcp"})
    void refusesUnknownClientsAndContinues(String transport) throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of("transport", transport))) {
            attached.connect(); // Says nothing, and stays.
            attached.connect().write(new byte[] {1, 0}); // Stops halfway.
            RawClient browser = attached.connect();
            browser.write("GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8));
            assertThatThrownBy(browser::receive).isInstanceOf(IOException.class);
            RawClient greedy = attached.connect();
            greedy.write(RawClient.buffer(12).putInt(1).putLong(1L << 40).array());
            assertThatThrownBy(greedy::receive).isInstanceOf(IOException.class);
            assertThatThrownBy(() -> attached.connect().greet(1, "0".repeat(32), "solver", 0, 1))
                    .isInstanceOf(IOException.class);

            RawClient program = attached.rank(0, 1, 7);
            attached.solver.ports();
            assertThat(attached.connect().greet(0, 1).text()).contains("rank 0 of 'solver' has connected already");
            program.send(RawClient.SAMPLE, 0, 0, 3.0);
            program.send(RawClient.DONE, 0);
            assertThat(attached.advance().get(1.0)).containsExactly(3);
        }
    }

    @Test
    void tellsAClientWhyItIsRefused() throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of("timeout", 0.1))) {
            RawClient future = attached.connect();
            RawClient.Received answer = future.greet(3, future.secret, "solver", 0, 1);
            assertThat(answer.kind()).isEqualTo(RawClient.REFUSED);
            assertThat(answer.text()).contains("version 3");
            assertThat(attached.connect().greet(2, 2).text()).contains("no rank 2 of 2");
            assertThat(attached.connect().greet(0, 2).kind()).isEqualTo(RawClient.WELCOME);
            assertThatThrownBy(attached.solver::ports).hasMessageContaining("there is no rank 2 of 2");
            assertThat(attached.connect().greet(1, 3).text()).contains("there are 3 ranks, and another said 2");
            assertThat(attached.connect().greet(1, future.secret, "Fluid", 1, 2).text())
                    .contains("'Fluid'", "[solvers.solver]");
        }
    }

    @Test
    void saysHowManyRanksAreMissing() throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of("timeout", 0.1))) {
            attached.rank(1, 3, 0);
            assertThatThrownBy(attached.solver::ports).hasMessageContaining("only 1 of its 3 ranks had connected");
        }
    }

    @Test
    void keepsSocketAndSecretPrivateAndLeavesNeither() throws IOException {
        Path socket;
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of())) {
            socket = Path.of(attached.address.substring(attached.address.indexOf('@') + 1));
            assertThat(permissions(socket.getParent())).isEqualTo("rwx------");
            assertThat(permissions(folder.resolve("attach.sh"))).isEqualTo("rw-------");
        }
        assertThat(socket.getParent()).doesNotExist();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void listensOnLoopbackWithANewSecretForEachRun() throws IOException {
        try (AttachedSolver one = new AttachedSolver(folder.resolve("one"), Map.of("transport", "tcp"));
                AttachedSolver other = new AttachedSolver(folder.resolve("other"), Map.of("transport", "tcp"))) {
            assertThat(one.address).matches("tcp:[0-9a-f]{32}@127\\.0\\.0\\.1:\\d+");
            assertThat(one.connect().secret).isNotEqualTo(other.connect().secret);
        }
    }

    @Test
    void givesUpWaitingWhenInterrupted() throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, Map.of())) {
            attached.connect().greet(0, 1);
            CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(Thread.currentThread()::interrupt);
            assertThatThrownBy(attached.solver::ports)
                    .isInstanceOf(PluginException.class)
                    .hasMessageContaining("interrupted");
        }
        assertThat(Thread.interrupted()).isTrue();
    }

    private static String permissions(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}
