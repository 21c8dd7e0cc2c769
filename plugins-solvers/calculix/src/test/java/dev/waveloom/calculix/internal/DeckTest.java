package dev.waveloom.calculix.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.SetupException;
import dev.waveloom.fuzzing.internal.Fuzz;
import dev.waveloom.fuzzing.internal.Mutations;
import dev.waveloom.fuzzing.internal.Parsing;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading and checking a deck, which starts no program. */
class DeckTest {
    private static final String DECK = Decks.model("C3D20") + Decks.mechanicalStep("*DYNAMIC, ALPHA=0", "");

    /** It stands in for CalculiX, since none is started. */
    private static final Path ANY_PROGRAM =
            Path.of(ProcessHandle.current().info().command().orElseThrow());

    @TempDir
    private Path folder;

    @Test
    void theMeshHasItsFaces() {
        Mesh solid = mesh(DECK, Map.of());
        assertThat(solid.size()).isEqualTo(8);
        assertThat(solid.triangles()).hasSize(18).containsOnly(0, 1, 2, 3, 4, 5, 6, 7);
        assertThat(mesh(DECK, Map.of("surface", "End")).triangles()).isEqualTo(solid.triangles());

        Mesh outline = mesh(DECK, Map.of("nodes", "all", "dimensions", 2));
        assertThat(outline.size()).isEqualTo(8);
        int[] edges = outline.edges();
        double length = 0;
        for (int k = 0; k < edges.length; k += 2) {
            double[] from = outline.position(edges[k]);
            double[] to = outline.position(edges[k + 1]);
            length += Math.hypot(to[0] - from[0], to[1] - from[1]);
        }
        assertThat(length).isEqualTo(2 + 2 * Decks.LENGTH);
    }

    @ParameterizedTest
    @CsvSource({"S1, 0 0 0 1 0 0 0 1 0", "S2, 0 0 0 1 0 0 0 0 1", "S3, 1 0 0 0 1 0 0 0 1", "S4, 0 0 0 0 1 0 0 0 1"})
    void aTetrahedronsFacesAreNumberedAsInTheManual(String face, String corners) {
        String deck = "*NODE\n1\n2,1\n3,0,1\n4,,,1\n*ELEMENT,TYPE=C3D4\n9,1,2,3,4\n*SURFACE,NAME=S\n9," + face
                + "\n*STEP\n*STATIC\n*END STEP";
        assertThat(mesh(deck, Map.of("surface", "s")).coordinates())
                .containsExactly(Arrays.stream(corners.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @Test
    void takesDecksAsPeopleSaveThem() throws IOException {
        double[] expected = mesh(DECK, Map.of()).coordinates();
        String typed = "** Träger, 20 °C\n\n"
                + DECK.toLowerCase(Locale.ROOT)
                        .replace(", ", " ,\t")
                        .replace("2.0", "+.2d1")
                        .replace("\n", " \n** so\n");
        for (Charset charset : List.of(UTF_8, UTF_16, ISO_8859_1)) {
            for (String ending : List.of("\n", "\r\n", "\r")) {
                String mark = charset.equals(UTF_8) ? "\uFEFF" : "";
                Files.write(folder.resolve("saved.inp"), (mark + typed.replace("\n", ending)).getBytes(charset));
                assertThat(mesh("*include, input=saved.inp", Map.of()).coordinates())
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void followsIncludesSetsAndParameters() {
        Decks.write(folder.resolve("My Parts/Mesh.msh"), "*NODE\n*INCLUDE, INPUT=rows.txt\n");
        Decks.write(folder.resolve("My Parts/rows.txt"), "1, 1\n3, 3\n4, 4\n5, {{x}}\n9, 9\n");
        String deck = """
                *INCLUDE, INPUT="My Parts\\Mesh.msh"
                *NSET, NSET=Odd, GENERATE
                3, 2000000000, 2
                *NSET, NSET=Far
                1, odd,
                *STEP
                *STATIC
                *END STEP
                """;
        assertThat(mesh(deck, Map.of("parameters", Map.of("x", 5.5), "dimensions", 2))
                        .coordinates())
                .containsExactly(1, 0, 3, 0, 5.5, 0, 9, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *DYNAMIC, ALPHA=0 | *MODAL DYNAMIC                          | force     | cannot be restarted
            *DYNAMIC, ALPHA=0 | *DYNAMIC, EXPLICIT                      | force     | EXPLICIT spoils
            *DYNAMIC, ALPHA=0 | *DYNAMIC, ALPHA=none                    | force     | expected a number
            *DYNAMIC, ALPHA=0 | *DYNAMIC;-1, 1                          | force     | must be positive
            *DYNAMIC, ALPHA=0 | *HEAT TRANSFER                          | force     | has no force
            *DYNAMIC, ALPHA=0 | *STATIC                                 | heat-flux | has no heat-flux
            *END STEP         | *CLOAD, AMPLITUDE=A;FAR, 1, 1           | force     | with an amplitude
            *DENSITY          | *TRANSFORM, NSET=ALL;1;*DENSITY         | force     | would turn the forces
            *DENSITY          | *DAMPING, ALPHA=1, BETA=0;*DENSITY      | force     | *DAMPING spoils
            *DENSITY          | *ELEMENT, TYPE=CAX4;*DENSITY            | force     | axisymmetric
            *DENSITY          | *PLASTIC;100, 0;*DENSITY                | force     | history at a restart
            *DENSITY          | *CREEP;1, 2, 0;*DENSITY                 | force     | history at a restart
            *DENSITY          | *RESTART, READ                          | force     | no mesh to couple
            *DENSITY          | *INCLUDE, INPUT=bar.inp                 | force     | includes itself
            *DENSITY          | *INCLUDE, INPUT=lost.msh                | force     | there is no file
            *DENSITY          | *NSET, NSET=FAR;nowhere;*DENSITY        | force     | no *NSET is called 'NOWHERE'
            *DENSITY          | *NSET, NSET=A, GENERATE;1, 5, 0;*DENSITY | force    | positive increment
            *DENSITY          | *NODE;1, 0;5, x;*DENSITY                | force     | found 'X'
            *DYNAMIC, ALPHA=0 | *COUPLED TEMPERATURE-DISPLACEMENT;*BOUNDARY;FAR, 11, 11 | heat-flux | have no effect
            """)
    void refusesWithTheFileAndLine(String card, String replacement, String input, String message) {
        String deck = DECK.replace(card, replacement.replace(';', '\n'));
        assertThatThrownBy(() -> Decks.solver(context(folder, deck, Map.of(), input)))
                .isInstanceOf(SetupException.class)
                .hasMessageMatching(".*bar\\.inp:\\d+: .*")
                .hasMessageContaining(message);
    }

    @Test
    void refusesWhatTheCaseGetsWrong() {
        assertThatThrownBy(() -> mesh(DECK, Map.of("nodes", "wet"))).hasMessageContaining("it has ALL, FAR, NEAR");
        assertThatThrownBy(() -> mesh(DECK, Map.of("surface", "wet"))).hasMessageContaining("it has END");
        assertThatThrownBy(() -> mesh(DECK, Map.of("surface", "end", "nodes", "far")))
                .hasMessageContaining("either nodes or surface");
        assertThatThrownBy(() -> mesh(DECK, Map.of("parameters", Map.of("e", 1))))
                .hasMessageContaining("'e' is unused");
        assertThatThrownBy(() -> mesh(DECK, Map.of("executable", folder))).hasMessageContaining("is no program");
        assertThatThrownBy(() -> Decks.solver(context(folder, DECK, Map.of(), "pressure")))
                .hasMessageContaining("set input to force");
    }

    @Test
    void refusesADeckAboveTheLimitWithoutReadingIt() throws IOException {
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("huge.msh").toFile(), "rw")) {
            sparse.setLength(3L << 30);
        }
        assertThatThrownBy(() -> mesh("*INCLUDE, INPUT=huge.msh", Map.of())).hasMessageContaining("larger than 256 MB");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"*DYNAMIC | -0.05, the default,", "*DYNAMIC, ALPHA=-0.3 | -0.3"})
    void namesAnAlphaThatSpoilsRestarts(String card, String named) {
        TestContext context = context(folder, DECK.replace("*DYNAMIC, ALPHA=0", card), Map.of(), "force");
        Decks.solver(context).close();
        assertThat(context.warnings()).singleElement().asString().contains("bar.inp:", "ALPHA=" + named, "ALPHA=0");
    }

    @Test
    void warnsOfATransientFluxThatLacksTheStoredHeat() {
        String deck = Decks.model("C3D8") + "*STEP\n*HEAT TRANSFER\n*END STEP\n";
        TestContext context =
                Decks.context(folder, deck, Map.of("executable", ANY_PROGRAM), "temperature", "heat-flux");
        Decks.solver(context).close();
        assertThat(context.warnings()).singleElement().asString().contains("energy is not conserved");
    }

    @Test
    void refusesADeckPastEachOtherLimit() {
        String manyNodes =
                IntStream.range(100, 1100).mapToObj(node -> node + "\n").collect(Collectors.joining());
        for (int depth = 0; depth < 20; depth++) {
            Decks.write(folder.resolve(depth + ".inp"), "*INCLUDE, INPUT=" + (depth + 1) + ".inp");
        }
        Decks.write(folder.resolve("empty.inp"), "");
        Map.of(
                        "more than 10000000 lines",
                        "1\n".repeat(10_000_001),
                        "limit of 2000 characters",
                        "*NODE\n1, " + "1".repeat(1_000_000) + "x\n",
                        "nested 16 deep",
                        "*INCLUDE, INPUT=0.inp\n",
                        "10000 files",
                        "*INCLUDE, INPUT=empty.inp\n".repeat(10_000),
                        "members in all",
                        "*NODE, NSET=A\n" + manyNodes + "*NSET, NSET=B\n" + "A\n".repeat(100_000),
                        "limit for this mesh",
                        "*NODE\n" + manyNodes + "*NSET, GENERATE\n" + "1, 9999\n".repeat(100_000))
                .forEach((message, excess) -> assertThat(
                                Parsing.refusalOf(() -> mesh(excess + DECK, Map.of()), SetupException.class))
                        .get()
                        .asString()
                        .contains(message));
    }

    @Test
    void generatesOnlyTheNodesThatExistOnTheStride() {
        String set = "*NSET, NSET=SOME, GENERATE\n-1, 2147483647, 3\n";

        assertThat(mesh(set + DECK, Map.of("nodes", "some")).coordinates())
                .containsExactly(mesh("*NSET, NSET=SOME\n2, 5, 8, 11, 14, 17, 20\n" + DECK, Map.of("nodes", "some"))
                        .coordinates());
    }

    @Fuzz
    void aDamagedDeckIsReadOrRefused(
            @ForAll long seed, @ForAll boolean bySurface, @ForAll boolean plane, @ForAll boolean heat) {
        String model = Decks.model(plane ? "CPS4" : "C3D20")
                + "*ELSET, ELSET=EVEN, GENERATE\n1, 9, 2\n*AMPLITUDE, NAME=RAMP, SHIFTX=0.5\n0, 0, 1, 1\n";
        String step = heat
                ? "*STEP\n*HEAT TRANSFER\n0.1, 1\n*BOUNDARY\nNEAR, 11, 11, 300\n*CFLUX\nFAR, 11, 2\n*END STEP\n"
                : Decks.mechanicalStep(
                        "*DYNAMIC, ALPHA=0\n0.1, 1, 1e-5, 0.5",
                        "*CLOAD, AMPLITUDE=RAMP\nNEAR, 2, 1.5\n*CLOAD\nFAR, 1, 2\n*NODE FILE, FREQUENCY=2\nU\n");
        Map<String, Object> options = new HashMap<>(Map.of("executable", ANY_PROGRAM, "dimensions", plane ? 2 : 3));
        options.put(bySurface ? "surface" : "nodes", bySurface ? "end" : "far");
        TestContext context = Decks.context(
                Path.of("target/damaged-deck").toAbsolutePath(),
                Mutations.ofText(model + step, seed),
                options,
                heat ? "heat-flux" : "force",
                heat ? "temperature" : "displacement");

        Parsing.tryDamaged(() -> assertThat(Decks.solver(context).ports()).hasSize(2), SetupException.class);
    }

    private Mesh mesh(String deck, Map<String, ?> options) {
        return Decks.solver(context(folder, deck, options, "force"))
                .ports()
                .get(0)
                .mesh();
    }

    private static TestContext context(Path folder, String deck, Map<String, ?> given, String input) {
        Map<String, Object> options = new HashMap<>(given);
        options.putIfAbsent("executable", ANY_PROGRAM);
        return Decks.context(folder, deck, options, input, "displacement");
    }
}
