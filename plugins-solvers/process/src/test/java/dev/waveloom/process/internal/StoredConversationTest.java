package dev.waveloom.process.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.SolverLeftException;
import dev.waveloom.fuzzing.internal.Fuzz;
import dev.waveloom.fuzzing.internal.Mutations;
import dev.waveloom.fuzzing.internal.Parsing;
import dev.waveloom.testkit.MemoryState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Replays what a client of version 1 sends: as it is, and then damaged at random. */
class StoredConversationTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Map<String, ?> OPTIONS = Map.of("transport", "tcp", "dimensions", 2);

    /** A property has no temporary folder. */
    static final Path SCRATCH = Path.of("target/conversations").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    @Timeout(120)
    void takesAndAnswersVersionOne() throws IOException {
        try (AttachedSolver attached = new AttachedSolver(folder, OPTIONS)) {
            RawClient client = attached.connect();
            client.write(side(1, ">", client));

            List<Port> ports = attached.solver.ports();
            assertThat(ports).extracting(Port::name).containsExactly("x", "y");
            assertThat(ports.get(0).mesh().coordinates()).containsExactly(0, 0, 1, 0);
            assertThat(ports.get(0).mesh().edges()).containsExactly(0, 1);
            assertThat(attached.solver.canRestart()).isTrue();
            List<double[]> startValues = new ArrayList<>();
            attached.solver.startValues((port, values) -> startValues.add(values));
            assertThat(startValues).containsExactly(new double[] {1, 2, 3, 4});

            attached.solver.load(savedState().reader());
            Map<Double, double[]> first = attached.advance();
            assertThat(first.keySet()).containsExactly(0.25, 1.0);
            assertThat(first.values()).containsExactly(new double[] {5, 6, 7, 8}, new double[] {9, 10, 11, 12});
            attached.solver.reject();
            assertThatThrownBy(attached::advance)
                    .isInstanceOf(InputRejectedException.class)
                    .hasMessage("too hot");
            attached.solver.reject();
            assertThat(attached.advance().get(1.0)).containsExactly(13, 14, 15, 16);
            attached.solver.accept();
            MemoryState state = new MemoryState();
            attached.solver.save(state.writer());
            attached.solver.finish();

            assertThat(state.reader().getBytes("rank-0")).containsExactly(3, 4, 5);
            assertThat(attached.context.metrics()).isEqualTo(Map.of("energy", 2.5));
            byte[] answers = side(1, "<", client);
            assertThat(HEX.formatHex(client.read(answers.length).array())).isEqualTo(HEX.formatHex(answers));
        }
    }

    @Fuzz
    void aDamagedConversationEndsWithAMessage(@ForAll long seed) {
        Optional<String> refusal = Parsing.tryDamaged(
                () -> {
                    try (AttachedSolver attached = new AttachedSolver(SCRATCH, OPTIONS)) {
                        RawClient client = attached.connect();
                        client.write(damaged(side(1, ">", client), seed));
                        client.channel.shutdownOutput();
                        converse(attached);
                    }
                },
                PluginException.class,
                SolverLeftException.class);

        refusal.ifPresent(message -> assertThat(message).startsWith("the program "));
    }

    private static void converse(AttachedSolver attached) {
        attached.solver.ports();
        attached.solver.startValues((port, values) -> assertThat(values).hasSize(port.size()));
        for (int iteration = 0; iteration < 3; iteration++) {
            try {
                assertThat(attached.advance().keySet().stream().toList())
                        .isSorted()
                        .endsWith(1.0);
            } catch (InputRejectedException e) {
                attached.solver.reject();
            }
        }
        attached.solver.save(new MemoryState().writer());
        attached.solver.finish();
    }

    /** Changes what follows the greeting. */
    static byte[] damaged(byte[] bytes, long seed) {
        return Mutations.ofBytes(bytes, 12 + bytes[4], seed);
    }

    private static MemoryState savedState() {
        MemoryState state = new MemoryState();
        state.writer().putLong("ranks", 1);
        state.writer().putBytes("rank-0", new byte[] {1, 2});
        return state;
    }

    static byte[] side(int version, String direction, RawClient client) throws IOException {
        String digits = Files.readAllLines(Path.of("src/test/resources/conversation-" + version + ".txt")).stream()
                .filter(line -> line.startsWith(direction))
                .map(line -> line.substring(1).replace(" ", ""))
                .collect(Collectors.joining());
        return HEX.parseHex(digits.replace("73".repeat(32), HEX.formatHex(client.secret.getBytes(UTF_8))));
    }
}
