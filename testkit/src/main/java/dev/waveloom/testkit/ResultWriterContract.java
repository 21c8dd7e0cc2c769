package dev.waveloom.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.output.ResultWriter;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.api.solver.Domain;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * The requirements on every result writer: its files depend on the run alone, and a resumed run gives the same bytes as an
 * unbroken one. Every test also checks what {@link ResultWriterDriver} does. The run has the scalar field {@code
 * temperature} and the vector field {@code force}; the solver {@code fluid} offers a domain, and {@code wall} does not.
 */
public abstract class ResultWriterContract extends PluginContract<ResultWriterProvider> {
    private static final int WINDOWS = 12;
    private static final Mesh LINE = Mesh.of("line", 2, 0, 0, 0.5, 0, 1, 0.25).withEdges(0, 1, 1, 2);

    private final double[] phases = Vectors.random(random, 9);

    /** For subclasses. */
    protected ResultWriterContract() {
        super(ResultWriterProvider.class);
    }

    @Test
    final void writesTheRunWithoutAWarning() {
        TestContext context = context();
        Map<String, String> files = run(driver(provider().create(context), LINE, this::wave));
        assertFalse(files.isEmpty(), "no file was written");
        assertEquals(List.of(), context.warnings(), "a healthy case got a warning");
        assertNotEquals(
                files,
                run(driver(create(), LINE, (index, time) -> 2 * wave(index, time))),
                "the files do not depend on the values");
    }

    @Test
    final void copesWithAnyMesh() {
        Mesh point = Mesh.of("point", 1, 0);
        Mesh cloud = Mesh.of("cloud", 3, 0, 0, 0, 0, 0, 0, 1, 2, 3);
        Mesh triangle = Mesh.of("triangle", 3, 0, 0, 0, 1, 0, 0, 0, 1, 1).withTriangles(0, 1, 2);
        for (Mesh mesh : List.of(point, cloud, triangle)) {
            assertFalse(run(driver(create(), mesh, this::wave)).isEmpty(), "no file was written for " + mesh);
        }
    }

    @Test
    final void copesWithZerosAndExtremeValues() {
        for (double scale : new double[] {0, 1e-310, 1e300}) {
            run(driver(create(), LINE, (index, time) -> scale * wave(index, time)))
                    .forEach((name, content) -> assertFalse(
                            content.matches("(?s).*[\\s,:\\[]-?(NaN|Infinity)[\\s,\\]}].*"),
                            "'" + name + "' has NaN or Infinity for finite values of about " + scale));
        }
    }

    @Test
    final void followsAChangeOfTheTimeGrid() {
        double[][] grids = {{1}, {0.3, 0.7, 0.8, 1}, {0.5, 1}};
        try (ResultWriterDriver driver = driver(create(), LINE, this::wave).start(-1)) {
            for (int window = 0; window < grids.length; window++) {
                driver.setFields(fields(LINE, this::wave, grids[window]));
                driver.advanceTo(Math.pow(1e3, window - 1));
            }
        }
    }

    @Test
    final void keepsNoLentBuffer() {
        assertEquals(
                run(driver(create(), LINE, this::wave)),
                run(driver(create(), LINE, this::wave).withStaleValue(0)),
                "the files depend on what a lent buffer holds after the call; copy what is kept");
    }

    @Test
    @ResourceLock(Resources.LOCALE)
    final void writesTheSameInEveryLocale() {
        Locale original = Locale.getDefault();
        try {
            Locale.setDefault(Locale.US);
            Map<String, String> expected = run(driver(create(), LINE, this::wave));
            Locale.setDefault(Locale.GERMANY);
            assertEquals(expected, run(driver(create(), LINE, this::wave)), "format numbers with Locale.ROOT");
        } finally {
            Locale.setDefault(original);
        }
    }

    @Test
    final void sharesNothingBetweenInstances() {
        Map<String, String> alone = run(driver(create(), LINE, this::wave));
        ResultWriterDriver driver = driver(create(), LINE, this::wave).start(0);
        advance(driver, 0, 2);
        run(driver(create(), LINE, (index, time) -> 1e3));
        assertEquals(alone, finish(driver, 2), "a second instance wrote other files");
    }

    @Test
    final void restartsBitForBit() {
        Map<String, String> expected = run(driver(create(), LINE, this::wave));
        ResultWriter saving = create();
        ResultWriter loaded = create();
        ResultWriterDriver continued = driver(saving, LINE, this::wave).start(0);
        advance(continued, 0, 7);
        loaded.load(saved(saving).reader());
        ResultWriterDriver resumed = continued.resume(loaded);
        assertEquals(expected, finish(continued, 7), "saving changed the files");
        assertEquals(expected, finish(resumed, 7), "the saved state is incomplete, or a resumed writer repeats rows");
    }

    private ResultWriter create() {
        return provider().create(context());
    }

    /** An oscillation that decays, so that its maximum is reached before any restart. */
    private double wave(int index, double time) {
        return (2 + Math.sin(5 * time + 3 * phases[index])) / (1 + 4 * time * time);
    }

    private static TestField[] fields(Mesh mesh, TestField.Values values, double... fractions) {
        return new TestField[] {
            TestField.scalar("temperature", mesh, values).withSamples(fractions),
            TestField.vector("force", mesh, values)
        };
    }

    private static ResultWriterDriver driver(ResultWriter writer, Mesh mesh, TestField.Values values) {
        Domain domain = Domain.of(LINE, Domain.Cell.LINE, LINE.edges());
        return new ResultWriterDriver(writer, fields(mesh, values, 0.5, 1))
                .withSolver(
                        "fluid",
                        time -> Optional.of(domain.with(
                                "pressure",
                                IntStream.range(0, LINE.size())
                                        .mapToDouble(index -> values.value(index, time))
                                        .toArray())))
                .withSolver("wall", time -> Optional.empty());
    }

    private static Map<String, String> run(ResultWriterDriver driver) {
        return finish(driver.start(0), 0);
    }

    private static void advance(ResultWriterDriver driver, int from, int to) {
        for (int window = from + 1; window <= to; window++) {
            driver.advanceTo(0.125 * window);
        }
    }

    /** Runs the remaining windows and closes the writer. Returns the files, with a character for each byte. */
    private static Map<String, String> finish(ResultWriterDriver driver, int from) {
        try (driver) {
            advance(driver, from, WINDOWS);
        }
        Map<String, String> files = new TreeMap<>();
        driver.files().forEach((name, bytes) -> files.put(name, new String(bytes, ISO_8859_1)));
        return files;
    }
}
