package dev.waveloom.precice.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;

class ConfigTranslatorTest {
    private static final String MEASURE = "<relative-convergence-measure data='Wärme' mesh='Skin' limit='1e-4' />";
    private static final String LIMIT = "<max-iterations value='30' />";
    private static final String DATA = "<data name='Wärme' mesh='Skin'/>";

    @Test
    void spellsOutPrecicesDefaults() {
        ConfigTranslator.Result result = translate();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.text()).contains("command = []  # FILL IN", "<m2n:sockets>", "<log>");
        assertThat(keys(result.text())).isEqualTo(keys("""
                time = { end = 0.3, window = 0.1 }
                solvers.Wall = { type = "process", command = [], directory = ".", dimensions = 2 }
                solvers.Flow = { type = "process", command = [], directory = ".", dimensions = 2 }
                interpolation.type = "linear"
                acceleration.type = "none"
                predictor.type = "constant"
                [fields.Load]
                from = "Flow"
                to = "Wall"
                from-mesh = "Faces"
                vector = true
                initialize = false
                measured = false
                mapping = { type = "nearest-projection", constraint = "conservative" }
                [fields."Wärme"]
                from = "Wall"
                to = "Flow"
                to-mesh = "Nodes"
                mapping = { type = "rbf", constraint = "consistent", basis = "wendland-c6", support-radius = 1.0 }
                [coupling]
                scheme = "serial-implicit"
                order = ["Flow", "Wall"]
                tolerance = 1e-4
                measure = "window-end"
                max-iterations = 30
                on-failure = "continue"
                """));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            vector name='Load'     | vector name='Load' waveform-degree='3.0' | fields.Load.interpolation.max-degree = 3
            vector name='Load'     | vector name='Load' waveform-degree='0'   | fields.Load.interpolation.type = 'single-value'
            to='Wall'              | to='Wall' substeps='Off'                 | fields.Load.interpolation.samples = 'ends'
            serial-implicit        | Parallel-Implicit                        | coupling.scheme = 'parallel-implicit'
            serial-implicit        | serial-explicit                          | interpolation.samples = 'ends'
            value='0.1'            | value='1/4'                              | time.end = 0.75
            <max-time-windows      | <max-time value='.25'/><max-time-windows | time.end = 0.25
            <relative-             | <absolute-                               | coupling = { tolerance = 0.0, absolute-tolerance = 1e-4 }
            limit='1e-4'           | limit='1e-4' strict='1'                  | coupling.on-failure = 'stop'
            <max-iterations value='30' /> | ``                                | coupling.max-iterations = 1000000
            <max-iterations        | <relative-convergence-measure data='Load' mesh='Skin' limit='0.01'/><max-iterations | fields.Load.tolerance = 0.01
            mapping:rbf            | mapping:rbf-pum-direct                   | fields.'Wärme'.mapping = { method = 'partition-of-unity', patch-size = 50 }
            </participant>         | <export:vtu/></participant>              | output.vtk = true
            <provide-mesh name='Skin' /> | <provide-mesh name='Skin'/><watch-point name='Tip' mesh='Skin' coordinate='0; 1.5'/> | probes.Tip-Load = { field = 'Load', at = [0.0, 1.5] }
            """)
    void carriesOver(String from, String to, String expected) {
        assertThat(keys(translate(from, to).text())).containsAllEntriesOf(keys(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            constant | <relaxation value='0.25'/> | type = 'relaxation', omega = 0.25
            aitken   | DATA                       | type = 'aitken', initial-relaxation = 0.5
            IQN-ILS  | DATA | initial-relaxation = 0.1, filter = 'qr2', filter-limit = 0.01, scaling = 'residual-sum', reuse = 10, max-columns = 100, residual = 'last-sample'
            IQN-ILS  | DATA<filter type='QR1' limit='1e-6'/><preconditioner type='constant'/> | filter = 'qr1', filter-limit = 1e-6, scaling = 'none'
            IQN-ILS  | DATA<initial-relaxation value='1' enforce='true'/><time-windows-reused value='0'/> | initial-relaxation = 1.0, reuse = 0, warm-start = false
            IQN-IMVJ | DATA<max-used-iterations value='40'/> | type = 'iqn-imvj', max-columns = 40
            """)
    void carriesOverTheAcceleration(String kind, String content, String expected) {
        String tag = "<acceleration:" + kind + ">" + content.replace("DATA", DATA) + "</acceleration:" + kind + ">";
        assertThat(keys(translate(LIMIT, LIMIT + tag).text()))
                .containsAllEntriesOf(keys("acceleration = { " + expected + " }"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            </participant>            | <action:summation mesh='Skin'/></participant> | 13 | <action:summation>
            </participant>            | <watch-integral name='Sum'/></participant>    | 13 | <watch-integral name="Sum">
            </participant>            | <export:vtk every-n-time-windows='5'/></participant> | 13 | every-n-time-windows="5"
            constraint='consistent'   | constraint='consistent' z-dead='true'         | 21 | z-dead="true"
            'consistent'              | 'scaled-consistent-surface'                   | 21 | scaled-consistent-surface
            compact-polynomial-c6     | gaussian                                      | 22 | <basis-function:gaussian>
            nearest-projection        | linear-cell-interpolation                     | 20 | rbf stands in
            name='Skin' from='Wall'   | name='Skin' from='Wall' api-access='true'     | 17 | direct access
            size value='0.1'          | size method='first-participant'               | 29 | first-participant
            <max-time-windows value='3' /> | ``                                       | 26 | fill in time.end
            <max-iterations           | <min-iterations value='2'/><max-iterations    | 30 | <min-iterations>
            <max-iterations           | <something-new/><max-iterations               | 30 | <something-new>
            <relative-                | <residual-relative-                           | 33 | first residual
            <relative-convergence-measure | <relative-measure                         | 26 | without a convergence measure
            <exchange data='Load' mesh='Skin' from='Flow' to='Wall' /> | ``           | 18 | must not use it
            exchange-directory='..'   | network='ib0'                                 | 25 | transport = "tcp"
            """)
    void namesWhatItCannotCarryOver(String from, String to, int line, String words) {
        ConfigTranslator.Result result = translate(from, to);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("wall.xml:" + line + ": ") && warning.contains(words));
        assertThat(result.text().replace("\n#  ", "")).contains("- line " + line + ", ", words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            value='0.1'        | value='0,1'                 | :29: <time-window-size>: value="0,1" is not a number; write a decimal point
            value='0.1'        | value=“0.1”                 | curly quotes
            value='30'         | value='2.5'                 | :30: <max-iterations>: value="2.5" must be a whole number
            second='Wall'      | second='wal'                | :27: <participants>: no participant is called 'wal'; did you mean 'Wall'?
            'conservative'     | 'conservativ'               | did you mean 'conservative'?
            serial-implicit    | serial-implict              | did you mean 'serial-implicit'?
            name='Nodes' dim   | name='Faces' dim            | line 6 has the same name
            </participant>     | ``                          | not well-formed XML
            <log>              | <solver-interface/><log>    | preCICE 1 or 2
            precice-configuration | project                  | expected <precice-configuration>
            """)
    void refuses(String from, String to, String words) {
        assertThatThrownBy(() -> translate(from, to))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void joinsSeveralSchemesAndSplitsDataWithTwoReaders() {
        String gauge = """
                <mesh name='Dial' dimensions='2'><use-data name='Wärme'/></mesh>
                <participant name='Gauge'>
                  <provide-mesh name='Dial'/><receive-mesh name='Skin' from='Wall'/>
                  <read-data name='Wärme' mesh='Dial'/>
                  <mapping:nearest-neighbor direction='read' from='Skin' to='Dial' constraint='consistent'/>
                </participant>
                <coupling-scheme:serial-explicit>
                  <participants first='Wall' second='Gauge'/><time-window-size value='0.2'/>
                  <exchange data='Wärme' mesh='Skin' from='Wall' to='Gauge'/>
                </coupling-scheme:serial-explicit>
                """;
        ConfigTranslator.Result result = translate("<m2n:", gauge + "<m2n:");
        assertThat(keys(result.text())).containsAllEntriesOf(keys("""
                coupling = { scheme = "serial-implicit", order = ["Flow", "Wall", "Gauge"] }
                time.window = 0.1
                fields."Wärme-Gauge" = { output = "Wärme", input = "Wärme", to = "Gauge" }
                fields."Wärme-Flow" = { output = "Wärme", input = "Wärme", to = "Flow" }
                """));
        assertThat(String.join("\n", result.warnings())).contains("need checkpoints", "one time-window-size");
    }

    @Test
    void takesTheMultiSchemeAsParallelImplicit() {
        ConfigTranslator.Result result = translate(
                "serial-implicit",
                "multi",
                "<participants first='Flow' second='Wall' />",
                "<participant name='Flow' control='yes'/><participant name='Wall'/>");
        assertThat(keys(result.text())).containsAllEntriesOf(keys("coupling.scheme = 'parallel-implicit'"));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void keepsTheStricterOfTwoMeasures() {
        ConfigTranslator.Result result = translate(MEASURE, MEASURE + MEASURE.replace("1e-4", "1e-7"));
        assertThat(keys(result.text())).containsAllEntriesOf(keys("coupling.tolerance = 1e-7"));
    }

    @Test
    void opensNoOtherFile(@TempDir Path folder) throws IOException {
        String other = Files.writeString(folder.resolve("other"), "<not well-formed")
                .toUri()
                .toString();
        String root = "<precice-configuration>";
        assertThat(translate(root, "<!DOCTYPE precice-configuration SYSTEM '" + other + "'>" + root)
                        .text())
                .isEqualTo(translate().text());
        for (String entity : List.of("e SYSTEM '" + other + "'", "% e SYSTEM '" + other + "'", "e 'text'")) {
            assertThatThrownBy(() -> translate(root, "<!DOCTYPE x [<!ENTITY " + entity + ">]>" + root))
                    .hasMessageContaining("e' is not resolved");
        }
    }

    @Test
    void refusesWhatIsTooDeepOrTooLong() {
        for (String excess : List.of("<a>".repeat(100_000), "<a/>".repeat(100_000))) {
            assertThatThrownBy(() -> translate("<log>", excess + "<log>")).hasMessageContaining("the limits are");
        }
    }

    /** Imports the sample, with single quotes, after replacing each given text by the next. */
    private static ConfigTranslator.Result translate(String... edits) {
        String xml;
        try (InputStream in = ConfigTranslatorTest.class.getResourceAsStream("wall.xml")) {
            xml = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).replace('"', '\'');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int i = 0; i < edits.length; i += 2) {
            assertThat(xml).contains(edits[i]);
            xml = xml.replace(edits[i], edits[i + 1]);
        }
        return ConfigTranslator.translate(xml, Origin.of("wall.xml"));
    }

    private static Map<String, Object> keys(String toml) {
        TomlParseResult table = Toml.parse(toml);
        assertThat(table.errors()).isEmpty();
        Map<String, Object> values = new TreeMap<>();
        table.dottedEntrySet()
                .forEach(entry -> values.put(
                        entry.getKey(), entry.getValue() instanceof TomlArray list ? list.toList() : entry.getValue()));
        return values;
    }
}
