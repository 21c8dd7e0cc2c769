package dev.waveloom.calculix.internal;

import dev.waveloom.api.solver.Solver;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;

/** Decks of one element, between the node sets NEAR and FAR, and solvers for them. */
final class Decks {
    static final double LENGTH = 2;
    static final double YOUNG = 1000;
    static final double DENSITY = 3;
    static final double CONDUCTIVITY = 5;

    private static final int[][] BRICK_EDGES = {
        {0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}
    };
    private static final int[][] WEDGE_EDGES = {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}};

    private Decks() {}

    /** Skips a suite, by name, without CalculiX. In CI a skip is a failure. */
    static void requireCalculix(String suite) throws IOException, InterruptedException {
        if (new ProcessBuilder("sh", "-c", "command -v ccx").start().waitFor() != 0) {
            String message = "SKIPPED " + suite + ": it needs the program ccx";
            if (System.getenv("CI") != null) {
                throw new AssertionError(message);
            }
            System.err.println(message);
            Assumptions.abort(message);
        }
    }

    /** A prism along y, from NEAR at 0 to FAR at the length, which is also the surface END. Poisson's ratio is 0. */
    static String model(String type) {
        int count = Integer.parseInt(type.replaceAll("C3D|\\D", ""));
        boolean plane = !type.startsWith("C3D");
        boolean wedge = count == 6 || count == 15;
        double[][] corners = plane
                ? new double[][] {{1, 0, 0}, {2, 0, 0}, {2, LENGTH, 0}, {1, LENGTH, 0}}
                : prism(
                        wedge
                                ? new double[][] {{0, 0}, {0, 1}, {1, 0}}
                                : new double[][] {{0, 0}, {0, 1}, {1, 1}, {1, 0}});
        StringBuilder nodes = new StringBuilder("*NODE, NSET=ALL\n");
        StringBuilder sets = new StringBuilder();
        StringBuilder element = new StringBuilder("1");
        for (int k = 0; k < count; k++) {
            int[] ends =
                    k < corners.length ? new int[] {k, k} : (wedge ? WEDGE_EDGES : BRICK_EDGES)[k - corners.length];
            double[] at = IntStream.range(0, 3)
                    .mapToDouble(axis -> (corners[ends[0]][axis] + corners[ends[1]][axis]) / 2)
                    .toArray();
            nodes.append(k + 1 + ", " + at[0] + ", " + at[1] + ", " + at[2] + "\n");
            sets.append(at[1] % LENGTH != 0 ? "" : "*NSET, NSET=" + (at[1] == 0 ? "NEAR\n" : "FAR\n") + (k + 1) + "\n");
            element.append(k == 15 ? ",\n" : ", ").append(k + 1);
        }
        return """
                %s*ELEMENT, TYPE=%s, ELSET=BODY
                %s
                %s*SURFACE, NAME=END
                BODY, %s
                *MATERIAL, NAME=STUFF
                *ELASTIC
                %s, 0
                *DENSITY
                %s
                *CONDUCTIVITY
                %s
                *SPECIFIC HEAT
                7
                *EXPANSION, ZERO=300
                1e-4
                *SOLID SECTION, ELSET=BODY, MATERIAL=STUFF
                0.5
                *INITIAL CONDITIONS, TYPE=TEMPERATURE
                ALL, 300
                """.formatted(nodes, type, element, sets, plane ? "S3" : "S2", YOUNG, DENSITY, CONDUCTIVITY);
    }

    /** A step that holds NEAR, with more cards. */
    static String mechanicalStep(String procedure, String cards) {
        return "*STEP, INC=1000\n" + procedure + "\n*BOUNDARY\nNEAR, 1, 3\n" + cards + "*END STEP\n";
    }

    static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The context for a deck in a folder, coupled at FAR unless the options name a surface or other nodes. */
    static TestContext context(Path folder, String deck, Map<String, ?> more, String input, String output) {
        Map<String, Object> options = new HashMap<>(more);
        options.put("deck", write(folder.resolve("bar.inp"), deck));
        if (!options.containsKey("surface")) {
            options.putIfAbsent("nodes", "far");
        }
        return TestContext.of(new CalculixProvider(), options)
                .withFolder(folder.resolve("out"))
                .withInput(input, input.equals("force"))
                .withOutput(output, output.equals("displacement"));
    }

    static Solver solver(TestContext context) {
        return new CalculixProvider().create(context);
    }

    private static double[][] prism(double[][] base) {
        return IntStream.range(0, 2 * base.length)
                .mapToObj(k ->
                        new double[] {base[k % base.length][0], k < base.length ? 0 : LENGTH, base[k % base.length][1]})
                .toArray(double[][]::new);
    }
}
