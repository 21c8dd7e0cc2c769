package dev.waveloom.acceptance.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.run.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input is refused before anything runs, with the file, the line, the key and the remedy. */
class BadInputTest {
    static final String CASE = """
            [time]
            end = 1
            window = 0.5

            [solvers.left]
            type = "heat"
            side = "dirichlet"
            steps = 5
            cells = 2

            [solvers.right]
            type = "heat"
            side = "neumann"
            steps = 3
            cells = 2

            [fields.flux]
            from = "left"
            to = "right"

            [fields.temperature]
            from = "right"
            to = "left"

            [interpolation]
            type = "bspline"
            degree = 1

            [coupling]
            max-iterations = 50

            [acceleration]
            type = "qn-wi"

            [probes.middle]
            field = "temperature"
            at = [1, 0.5]
            """;

    @TempDir
    Path folder;

    /** Each row replaces one line, and gives the line and key to blame and a part of the message. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
             3 | window = 0,5             |  3: window                    | decimal comma
             3 | window = .5              |  3: window                    | a digit on both sides
             3 | window = 5d-1            |  3: window                    | exponent with e
             3 | window: 0.5              |  3: window                    | key = value
             3 | window =                 |  3: window                    | the value is missing
             3 | end = 2                  |  3: end                       | remove one of the two
             3 | window\u00a0= 0.5        |  3                            | non-breaking
             2 | end = \u22121            |  2: end                       | minus sign
             4 | ```                      |  4                            | Markdown
             4 | // a comment             |  4                            | starts with #
             6 | type = \u201cheat\u201d  |  6: type                      | curly quotes
             6 | type = heat              |  6: type                      | double quotes
             6 | type = "heat             |  6: type                      | not valid TOML
            35 | [probes.caf\u00e9]       | 35                            | in quotes
            30 | max_iterations = 50      | 30: coupling.max_iterations   | did you mean 'max-iterations'?
             3 | windwo = 0.5             |  3: time.windwo               | did you mean 'window'?
             3 | ~~                       |  1: time.window               | missing; add it
             9 | colour = 2               |  9: solvers.left.colour       | choose from
            29 | [coupeling]              | 29: coupeling                 | did you mean 'coupling'?
            29 | [[coupling]]             | 29: coupling                  | write [coupling]
             6 | type = "haet"            |  6: solvers.left.type         | did you mean 'heat'?
             6 | typ = "heat"             |  6: solvers.left.typ          | did you mean 'type'?
            33 | type = "qn_wi"           | 33: acceleration.type         | did you mean 'qn-wi'?
             7 | side = "dirichlett"      |  7: solvers.left.side         | did you mean 'dirichlet'?
             3 | window = "0.5"           |  3: time.window               | without quotes
             3 | window = 0               |  3: time.window               | a number > 0
             3 | window = nan             |  3: time.window               | a number > 0
             2 | end = -1                 |  2: time.end                  | after the start
             8 | steps = 2.5              |  8: solvers.left.steps        | a whole number
            27 | degree = 6               | 27: interpolation.degree      | from 1 to 5
            27 | degree = 4               | 27: interpolation.degree      | at least 4 steps per window
            33 | type = "qn-sc"           | 33: acceleration.type         | single-value
            18 | from = "lfet"            | 18: fields.flux.from          | did you mean 'left'?
            17 | [fields.flx]             | 18: fields.flx.from           | nobody writes this field
            19 | to = "left"              | 19: fields.flux.to            | name another solver
            15 | cells = 3                | 19: fields.flux.to            | the meshes differ in size
            30 | order = ["left"]         | 30: coupling.order            | list each solver once
            36 | field = "temp"           | 36: probes.middle.field       | did you mean 'temperature'?
            37 | at = [1]                 | 37: probes.middle.at          | expected 2 coordinates
            35 | [probes."../up"]         | 35: probes."../up"            | cannot be a file's name
             3 | window = 1e-10           |  3: time.window               | the limit is 1e9
             8 | steps = 2000000          | 18: fields.flux.from          | the limit is 1000000
            """)
    void namesTheFileLineKeyAndRemedy(int line, String replacement, String place, String remedy) throws IOException {
        String[] lines = CASE.split("\n", -1);
        lines[line - 1] = replacement;

        assertThat(problems(String.join("\n", lines)))
                .anyMatch(problem -> problem.startsWith("case.toml:" + place + ": ") && problem.contains(remedy));
    }

    @Test
    void aFieldThatNobodyWrites() throws IOException {
        String text = CASE.replaceFirst("\\[fields.flux]\n.*\n.*\n", "\n\n\n");

        assertThat(problems(text))
                .singleElement()
                .asString()
                .contains("case.toml:11: solvers.right", "'flux', which nobody writes", "[fields.flux]");
    }

    @Test
    void listsAllErrorsAtOnceInTheOrderOfTheirLines() throws IOException {
        String text = CASE.replace("window", "windw")
                .replace("degree = 1", "degree = 4")
                .replace("= 50", "= 0")
                .replace("qn-wi", "qn")
                .replace("[probes.", "[probe.");

        assertThat(problems(text))
                .extracting(problem -> problem.split(": ", -1)[0])
                .containsExactly("case.toml:3", "case.toml:27", "case.toml:30", "case.toml:33", "case.toml:35");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            time.window=0,5        | --set time.window=0,5: time.window: | decimal point
            time.windw=1           | --set time.windw=1: time.windw:     | did you mean 'window'?
            acceleration=aitken    | --set acceleration=aitken:          | acceleration.type = "aitken"
            coupling.order=[a, b]  | --set coupling.order=[a, b]:        | the shell removes quotes
            format=3               | --set format=3: format:             | use a newer one
            """)
    void blamesAnOverrideAndNotTheFile(String assignment, String place, String remedy) {
        Simulation simulation = Cases.with(Simulation.ofText(CASE), assignment);

        assertThat(catchThrowableOfType(BadInputException.class, simulation::run))
                .hasMessageStartingWith(place)
                .hasMessageContaining(remedy);
    }

    @Test
    void refusesWhatIsNoCaseFile() throws IOException {
        assertThat(problems("\u007fELF\0\0\0")).singleElement().asString().contains("not a text file");
        assertThat(problems("case = 'heat.toml'")).singleElement().asString().contains("waveloom study");
        assertThat(problems("1.0,2.0,3.0\n".repeat(80_000)))
                .hasSizeLessThan(21)
                .allMatch(line -> line.contains("TOML"));
        assertThat(problems(folder.resolve("cas.toml")))
                .singleElement()
                .asString()
                .contains("did you mean 'case.toml'?");
        assertThat(problems(folder)).singleElement().asString().contains("this is a folder");
    }

    @Test
    void refusesAFilePastTheLimits() throws IOException {
        assertThat(problems(CASE + "#".repeat(1 << 20)))
                .singleElement()
                .asString()
                .contains("limit of 1 MB");
        assertThat(problems("a = " + "[".repeat(40) + "]".repeat(40)))
                .singleElement()
                .asString()
                .contains("limit of 32 levels");
        assertThat(problems("a = " + "[".repeat(100_000)))
                .singleElement()
                .asString()
                .contains("too deep");
    }

    private List<String> problems(String text) throws IOException {
        return problems(Files.writeString(folder.resolve("case.toml"), text));
    }

    private List<String> problems(Path file) {
        Path out = folder.resolve("out");
        BadInputException refusal = catchThrowableOfType(
                BadInputException.class, Simulation.ofFile(file).out(out)::run);
        assertThat(refusal).isNotNull();
        assertThat(out).doesNotExist();
        return refusal.getMessage().replace(folder + "/", "").lines().toList();
    }
}
