package dev.waveloom.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.SetupException;
import dev.waveloom.fuzzing.internal.Fuzz;
import dev.waveloom.fuzzing.internal.Mutations;
import dev.waveloom.fuzzing.internal.Parsing;
import dev.waveloom.input.internal.text.Encodings;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
    private static double[] second(String text) {
        CsvTable table = new CsvTable(Path.of("load.csv"), Encodings.normalised(text), Set.of("force"));
        return table.values(table.columns().get(table.columns().size() > 1 ? 1 : 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,force\n0,1.5\n1,-2e3",
                "\uFEFFtime;force\r\n0;1,5\r\n1;-2000\r\n;\r\n",
                "sep=;\n\"time\";\"force [N]\";note\n0;\"1,5\";\"a; b\"\n1;\u22122E+03;\n",
                "# measured, 2026\n\ntime\tforce\n0\t1.5\n\n1\t-2000.\n",
                "# saved by NumPy\n# time force\n0 1.5\n1 -2e3\n",
                "t;f\n0,5;1,500\n1;-2000",
                "Force test; rig 2\nforce,sensor A\nrate,100\n\ntime,force\n0,1.5\n1,-2000",
                "2026-03-01 report,\nValues,\nZeit,Force\n[s],[N]\n0,1.5\n1,-2000",
                "t,f\n0,1.500\n1,-2000",
                "  time   force\n  0   1.5\n  1   -2000  \n",
                "time, force,\r0, \"1,5\",\r1, -2000,\r"
            })
    void readsATableAsPeopleSaveIt(String text) {
        assertThat(second(text)).containsExactly(1.5, -2000);
    }

    @Test
    void takesAUnitFromAHeadingButNotAnIndexOrAnArgument() {
        assertThat(new CsvTable(Path.of("a.csv"), "t (ms),F [kN],x[1],der(x)\n0,0,0,0", Set.of()).columns())
                .extracting(column -> column.name() + "|" + column.unit())
                .containsExactly("t|ms", "F|kN", "x[1]|", "der(x)|");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t,f/0,1//1,2 kN/2,3 | line 4, column 'f': '2 kN' is not a number
            t;f/0;1.234,5       | line 2, column 'f'
            t,f/0,"1,500"       | '1,500' may have decimals or grouped digits
            t;f/0,5;12.000      | '12.000' may have decimals or grouped digits
            t,f/0,1/1,2/#REF!   | line 4, column 'f'
            t,f/NaN,NaN/1,2     | line 2, column 'f'
            t,f/0 s,1 N/1,2     | line 2, column 'f'
            t,f/0,1,5           | line 2 has more cells
            t,f/0,              | the cell is empty
            0,1/1,2             | line 1 must name the columns
            t,f                 | at least one row
            t,f/0,"1            | quotation mark
            """)
    void refusesWhatItCannotBeSureOf(String lines, String message) {
        assertThatThrownBy(() -> second(lines.replace('/', '\n')))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("load.csv", message);
    }

    @Property(tries = 2000, seed = "1")
    void anyTextIsReadOrRefused(
            @ForAll @Chars({'t', '1', '.', ',', ';', '"', '\n', ' ', '[', ']', '#', '\t'}) @StringLength(max = 20)
                    String text) {
        try {
            assertThat(DoubleStream.of(second(text))).isNotEmpty().allMatch(Double::isFinite);
        } catch (SetupException e) {
            assertThat(e).hasMessageStartingWith("load.csv: ");
        }
    }

    @Test
    void takesUnitsFromARowBelowTheHeader() {
        assertThat(new CsvTable(Path.of("a.csv"), "t;F;x;f\nms;(kN);-;1/s\n0;0;0;0", Set.of()).columns())
                .extracting(column -> column.name() + "|" + column.unit())
                .containsExactly("t|ms", "F|kN", "x|", "f|1/s");
    }

    @Test
    void findsAColumnInAnotherLetterCaseIfItsNameIsAWord(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("load.csv"), "Time,FORCE,P\n0,7,8\n");
        TestContext context = TestContext.of(new TableProvider(), Map.of("file", file));

        assertThat(new TableProvider()
                        .create(context.withOutput("force", false))
                        .ports())
                .hasSize(1);
        assertThatThrownBy(() -> new TableProvider().create(context.withOutput("p", false)))
                .hasMessageContaining("no column 'p'");
    }

    @Fuzz
    void aDamagedTableIsPlayedOrRefused(@ForAll long seed, @ForAll boolean continental) throws IOException {
        String sample = continental
                ? "Rig 2\n# calibrated\nTime;FORCE;note\nmin;kN;-\n0;1,5;\"a; b\"\n0,5;-2;\n0,5;3e2;c\n2;true;\n"
                : "time [s],force (N),note\n0,1.5,\"a, b\"\n0.5,-2,\n0.5,3e2,c\n2,4,\n";
        Path file = Files.writeString(Path.of("target/damaged.csv").toAbsolutePath(), Mutations.ofText(sample, seed));
        TestContext context =
                TestContext.of(new TableProvider(), Map.of("file", file)).withOutput("force", false);

        Parsing.tryDamaged(
                () -> new TableProvider()
                        .create(context)
                        .startValues((port, values) -> assertThat(values[0]).isFinite()),
                SetupException.class);
    }

    @Test
    void refusesATablePastEachLimit(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("load.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(3L << 30);
        }
        assertThatThrownBy(() -> CsvTable.read(file, Set.of())).hasMessageContaining("limit of 64 MB");
        assertThatThrownBy(() -> second("t\n" + "1\n".repeat(5_000_000))).hasMessageContaining("5000000 lines");
        assertThatThrownBy(() -> second(",".repeat(1_000_001))).hasMessageContaining("1000000 characters");
    }
}
