package dev.waveloom.process.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.PluginException;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.mapping.LinearOperator;
import dev.waveloom.api.mapping.Mapping;
import dev.waveloom.api.solver.Binding;
import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverLeftException;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.fuzzing.internal.Fuzz;
import dev.waveloom.fuzzing.internal.Parsing;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Replays what a client of version 2 sends: as it is, and then damaged at random. */
class SecondConversationTest {
    @TempDir
    Path folder;

    @Test
    @Timeout(120)
    void takesAndAnswersVersionTwo() throws IOException {
        assertThat(converse(bytes -> bytes, true))
                .containsExactly(
                        "y starts as [1.0, 2.0]",
                        "y starts with the gradient [3.0, 4.0]",
                        "stop: steady",
                        "y goes from 2 to 3 vertices",
                        "end at 0.75",
                        "y at 0.75 is [5.0, 6.0, 7.0]",
                        "y has the gradient [8.0, 9.0, 10.0]",
                        "w at 0.75 is [0.0, 8.0, 2.0]");
    }

    @Fuzz
    void aDamagedConversationEndsWithAMessage(@ForAll long seed) {
        folder = StoredConversationTest.SCRATCH;
        Parsing.tryDamaged(
                () -> converse(bytes -> StoredConversationTest.damaged(bytes, seed), false),
                PluginException.class,
                InputRejectedException.class,
                SolverLeftException.class);
    }

    private List<String> converse(UnaryOperator<byte[]> change, boolean checkAnswers) throws IOException {
        try (Solver solver = new ProcessProvider().create(context())) {
            solver.start();
            String script = Files.readString(folder.resolve("attach.sh"));
            try (RawClient client = new RawClient(script.replaceAll("(?s).*WAVELOOM_ADDRESS='(.*?)'.*", "$1"))) {
                client.write(change.apply(StoredConversationTest.side(2, ">", client)));
                client.channel.shutdownOutput();
                Recorder recorder = new Recorder();
                solver.meshes();
                solver.ports();
                solver.startValues(recorder.start);
                solver.advance(recorder);
                solver.accept();
                solver.finish((input, values) -> Arrays.setAll(values, i -> 100 + i));
                if (checkAnswers) {
                    byte[] answers = StoredConversationTest.side(2, "<", client);
                    assertThat(HexFormat.of()
                                    .formatHex(client.read(answers.length).array()))
                            .isEqualTo(HexFormat.of().formatHex(answers));
                }
                return recorder.events;
            }
        }
    }

    /** The testkit's context, with a partner's mesh of the vertices 0, 1 and 2, and with fields that name meshes. */
    private SolverContext context() {
        Supplier<Mapping> nearest = () -> (source, target) -> new Rounding(target);
        TestContext plain = TestContext.of(
                        new ProcessProvider(),
                        Map.of(
                                "attach", true,
                                "transport", "tcp",
                                "dimensions", 1,
                                "access", Map.of("theirs", "partner"),
                                "read-mappings", Map.of("theirs", nearest),
                                "write-mappings", Map.of("theirs", nearest),
                                "unused-data", Map.of("own", Map.of("z", "scalar"))))
                .withFolder(folder);
        return (SolverContext) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SolverContext.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "inputs" -> List.of(new End("x", "theirs", false));
                    case "outputs" -> List.of(new End("y", "own", true), new End("w", "theirs", false));
                    case "mesh" -> Optional.of(Mesh.of("theirs", 1, 0, 1, 2));
                    default -> method.invoke(plain, arguments);
                });
    }

    private record End(String name, String meshName, boolean needsGradient) implements Binding {
        @Override
        public String field() {
            return name;
        }

        @Override
        public Optional<String> mesh() {
            return Optional.of(meshName);
        }

        @Override
        public boolean isVector() {
            return false;
        }

        @Override
        public boolean hasStartValue() {
            return needsGradient;
        }
    }

    /** The nearest of the vertices 0, 1 and 2. */
    private record Rounding(Mesh points) implements LinearOperator {
        private int nearest(int point) {
            return (int) Math.max(0, Math.min(2, Math.round(points.coordinate(point, 0))));
        }

        @Override
        public void apply(double[] source, double[] target, int components) {
            Arrays.setAll(target, point -> source[nearest(point)]);
        }

        @Override
        public void applyTransposed(double[] target, double[] source, int components) {
            Arrays.fill(source, 0);
            for (int point = 0; point < target.length; point++) {
                source[nearest(point)] += target[point];
            }
        }
    }

    /** An open-ended window with the inputs of the unit window, which notes what it is told. */
    private static final class Recorder implements Window {
        final List<String> events = new ArrayList<>();
        final StartValues start = new StartValues() {
            @Override
            public void write(Port output, double[] values) {
                events.add(output.name() + " starts as " + Arrays.toString(values));
            }

            @Override
            public void writeGradient(Port output, double[] gradient) {
                events.add(output.name() + " starts with the gradient " + Arrays.toString(gradient));
            }
        };
        private final Window unit = new AttachedSolver.UnitWindow(new HashMap<>());
        private double end = 1;

        @Override
        public double start() {
            return 0;
        }

        @Override
        public double end() {
            return end;
        }

        @Override
        public double size() {
            return end;
        }

        @Override
        public boolean isOpenEnded() {
            return true;
        }

        @Override
        public void endAt(double time) {
            end = time;
            events.add("end at " + time);
        }

        @Override
        public void read(Port input, double time, double[] values) {
            unit.read(input, time, values);
        }

        @Override
        public Waveform waveform(Port input) {
            return unit.waveform(input);
        }

        @Override
        public void write(Port output, double time, double[] values) {
            assertThat(values).hasSize(output.size());
            events.add(output.name() + " at " + time + " is " + Arrays.toString(values));
        }

        @Override
        public void writeGradient(Port output, double[] gradient) {
            events.add(output.name() + " has the gradient " + Arrays.toString(gradient));
        }

        @Override
        public void requestStop(String reason) {
            events.add("stop: " + reason);
        }

        @Override
        public void remesh(Port old, Port replacement) {
            events.add(old.name() + " goes from " + old.size() + " to " + replacement.size() + " vertices");
        }
    }
}
