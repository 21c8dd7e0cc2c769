package dev.waveloom.acceptance.study;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.run.BadInputException;
import dev.waveloom.study.internal.file.StudyDefinition;
import dev.waveloom.study.internal.results.NamedNumbers;
import dev.waveloom.study.internal.results.ResultRow;
import dev.waveloom.study.run.RunStatus;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables of published figures, as people and spreadsheets save them. */
class PublishedTableTest {
    private static final String CLEAN = "method,window,iterations\nété,1,4.5\nété,0.5,12\n";

    private StudyWorkspace workspace;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        workspace = new StudyWorkspace(folder)
                .study("variants.'été' = {}\naxes.'time.window' = [1, 0.5]\n" + StudyWorkspace.snippet("[published]"));
    }

    static Stream<byte[]> savedTables() {
        return Stream.concat(
                Stream.of(CLEAN.getBytes(UTF_16), CLEAN.getBytes(Charset.forName("windows-1252"))),
                Stream.of(
                                CLEAN,
                                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                                CLEAN.replace(',', '\t'),
                                "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
                                "Table 1, from the paper\n\n" + CLEAN + ",,\nTotal,,16.5\n",
                                CLEAN.replace("é", "e\u0301"),
                                "Iterations , Note, WINDOW, Method\n\"4,5\", a, 1.0, ÉTÉ\n1.2E+01, , 5e-1, été\n3,,7,other")
                        .map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest(name = "form {index}")
    @MethodSource("savedTables")
    void everyFormGivesTheSameFigures(byte[] table) throws IOException {
        Files.write(workspace.folder.resolve("table1.csv"), table);

        assertThat(figures()).containsExactly(4.5, 12.0);
        assertThat(workspace.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            4.5    | 4,5           | table1.csv:2 | decimal commas
            4.5    | "1,250"       | table1.csv:2 | thousands separator
            12     | twelve        | table1.csv:3 | is not a number
            0.5    | 1             | table1.csv:3 | line 2 has another figure
            0.5    | ``            | table1.csv:3 | empty cell
            window | windows size  | study.toml:7 | has no such column
            été    | winter        | study.toml:5 | no line of
            """)
    void aDoubtfulTableIsRefused(String right, String wrong, String where, String cause) throws IOException {
        workspace.write("table1.csv", CLEAN.replace(right, wrong));

        assertThatThrownBy(workspace::plan)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(where, cause);
    }

    @Test
    void aMisspeltNameIsNotDroppedInSilence() throws IOException {
        workspace.write("table1.csv", CLEAN.replace("été,0.5", "éte,0.5"));

        assertThat(figures()).containsExactly(4.5, Double.NaN);
        assertThat(workspace.warnings).singleElement().asString().contains("table1.csv:3", "'éte'", "'été'");
    }

    private List<Double> figures() {
        StudyDefinition study = workspace.plan().study();
        return Arrays.stream(study.points())
                .mapToObj(point -> new ResultRow(
                        study.grid().variant(point),
                        study.grid().place(point),
                        "",
                        RunStatus.CONVERGED,
                        "",
                        false,
                        NamedNumbers.NONE))
                .map(study.published().orElseThrow()::addTo)
                .map(row -> row.published(ResultRow.MEAN_ITERATIONS).orElse(Double.NaN))
                .toList();
    }
}
