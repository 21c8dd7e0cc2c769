package dev.waveloom.acceptance.outside;

import static dev.waveloom.acceptance.outside.Programs.command;
import static dev.waveloom.acceptance.outside.Programs.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.precice.PreciceImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An imported case does what its configuration did. The figures are what {@code pair CONFIG B 4} printed beside
 * {@code pair CONFIG A 3}, both linked to preCICE 3.3.1.
 */
@Timeout(300)
class SameAsPreciceTest {
    private static final String ITERATION = "<max-iterations.*";

    @TempDir
    static Path build;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() {
        Prerequisites.programs("the comparison with preCICE", "cc");
        String line = "cc -Wall -Wextra -Werror -I\"$0/include\" \"$0\"/src/*.c \"$1\" -o pair";
        Programs.tool(build, "sh", "-c", line, Waveloom.CHECKOUT.resolve("clients/c"), resource("pair.c"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            serial-implicit   | ``                   | ``                           |  57 | 3.8627723284814
            serial-implicit   | initialize='true'    | ``                           |  58 | 3.85888105937653
            serial-implicit   | initialize=          | substeps='false' initialize= |  94 | 3.875561985752
            serial-implicit   | degree='1'           | degree='2'                   |  42 | 3.86415463959901
            serial-implicit   | degree='1'           | degree='3'                   |  54 | 3.86530736031224
            serial-implicit   | first='A' second='B' | first='B' second='A'         |  54 | 3.86277350491099
            serial-implicit   | <relative-           | <absolute-                   |  57 | 3.86277355004087
            serial-implicit   | value='100'          | value='3'                    |  15 | 3.80133903188551
            serial-implicit   | nearest-neighbor     | nearest-projection           |  52 | 3.68641740689164
            parallel-implicit | <max-iterations      | <relative-convergence-measure data='F' mesh='B-Mesh' limit='1e-6'/><max-iterations | 116 | 3.86277289835429
            serial-explicit   | ``                   | ``                           |   5 | 4.96324948668403
            serial-explicit   | initialize='true'    | ``                           |   5 | 3.69031701550974
            serial-explicit   | initialize=          | substeps='true' initialize=  |   5 | 3.43550142202935
            parallel-explicit | ``                   | ``                           |   5 | 10.3577852233328
            """)
    void couples(String scheme, String from, String to, int iterations, double checksum) throws IOException {
        String xml = sample().replace("serial-implicit", scheme).replace(from, to);
        assertPrints(scheme.endsWith("explicit") ? xml.replaceAll(ITERATION, "") : xml, iterations, checksum);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            constant | <relaxation value='0.7'/>      | 52 | 3.86277287759935
            IQN-ILS  | <data name='U' mesh='B-Mesh'/> | 32 | 3.86277297975633
            IQN-ILS  | <data name='U' mesh='B-Mesh'/><time-windows-reused value='0'/><preconditioner type='constant'/> | 35 | 3.86277462243388
            """)
    void accelerates(String kind, String content, int iterations, double checksum) throws IOException {
        String tag = "<acceleration:" + kind + ">" + content + "</acceleration:" + kind + ">";
        assertPrints(sample().replaceAll(ITERATION, "$0" + tag), iterations, checksum);
    }

    private static String sample() throws IOException {
        return Files.readString(resource("pair.xml")).replace('"', '\'');
    }

    private void assertPrints(String xml, int iterations, double checksum) throws IOException {
        Simulation.of(PreciceImporter.read(Files.writeString(folder.resolve("pair.xml"), xml))
                        .tables())
                .set("solvers.A.command", command(build.resolve("pair"), "pair.xml", "A", 3))
                .set("solvers.B.command", command(build.resolve("pair"), "pair.xml", "B", 4))
                .out(folder.resolve("out"))
                .run();
        List<String> lines = Files.readAllLines(folder.resolve("out/logs/B.log"));
        String[] printed = lines.get(lines.size() - 1).split(" ", -1);
        assertThat(printed[0]).isEqualTo(Integer.toString(iterations));
        assertThat(Double.parseDouble(printed[1])).isCloseTo(checksum, within(1e-10));
    }
}
