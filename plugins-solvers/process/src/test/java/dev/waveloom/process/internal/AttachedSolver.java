package dev.waveloom.process.internal;

import dev.waveloom.api.interpolation.PiecewisePolynomial;
import dev.waveloom.api.interpolation.Samples;
import dev.waveloom.api.interpolation.Waveform;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.Window;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A started solver that reads 'x' and writes 'y', and to which a test attaches as its program. */
final class AttachedSolver implements AutoCloseable {
    final TestContext context;
    final Solver solver;
    final String address;
    private final List<RawClient> clients = new ArrayList<>();

    AttachedSolver(Path folder, Map<String, ?> options) throws IOException {
        Map<String, Object> all = new HashMap<>(Map.of("attach", true, "dimensions", 1, "timeout", 20));
        all.putAll(options);
        ProcessProvider provider = new ProcessProvider();
        context = TestContext.of(provider, all)
                .withFolder(folder)
                .withInput("x", false)
                .withOutput("y", true);
        solver = provider.create(context);
        solver.start();
        address = Files.readString(folder.resolve("attach.sh")).replaceAll("(?s).*WAVELOOM_ADDRESS='(.*?)'.*", "$1");
    }

    RawClient connect() throws IOException {
        RawClient client = new RawClient(address);
        clients.add(client);
        return client;
    }

    /** A rank that has initialized, with these vertices. */
    RawClient rank(int rank, int size, double... coordinates) throws IOException {
        RawClient client = connect();
        client.greet(rank, size);
        client.sendMesh("line", coordinates);
        client.send(RawClient.READY, 0);
        return client;
    }

    /** Runs the window [0, 1], in which vertex i of the input is 10 i + t, and returns the samples by time. */
    Map<Double, double[]> advance() {
        Map<Double, double[]> written = new LinkedHashMap<>();
        solver.advance(new UnitWindow(written));
        return written;
    }

    @Override
    public void close() throws IOException {
        solver.close();
        for (RawClient client : clients) {
            client.close();
        }
    }

    private record Linear(Samples samples, PiecewisePolynomial polynomial) implements Waveform {}

    record UnitWindow(Map<Double, double[]> written) implements Window {
        @Override
        public double start() {
            return 0;
        }

        @Override
        public double end() {
            return 1;
        }

        @Override
        public double size() {
            return 1;
        }

        @Override
        public void read(Port input, double time, double[] values) {
            Arrays.setAll(values, i -> 10 * i + time);
        }

        @Override
        public Waveform waveform(Port input) {
            double[] times = {0, 0.5, 1};
            double[][] values = new double[times.length][input.size()];
            for (int k = 0; k < times.length; k++) {
                read(input, times[k], values[k]);
            }
            return new Linear(Samples.of(times, values), PiecewisePolynomial.bezier(1, times, values));
        }

        @Override
        public void write(Port output, double time, double[] values) {
            written.put(time, values.clone());
        }
    }
}
