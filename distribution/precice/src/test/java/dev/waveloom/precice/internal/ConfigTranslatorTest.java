package dev.waveloom.precice.internal;

import static dev.waveloom.precice.internal.Configurations.keys;
import static dev.waveloom.precice.internal.Configurations.translate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.TomlNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTranslatorTest {
    private static final String MEASURE = "<relative-convergence-measure data='Wärme' mesh='Skin' limit='1e-4' />";
    private static final String LIMIT = "<max-iterations value='30' />";
    private static final String DATA = "<data name='Wärme' mesh='Skin'/>";

    @Test
    void spellsOutPrecicesDefaults() {
        ConfigTranslator.Result result = translate();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.remarks())
                .singleElement()
                .asString()
                .startsWith("wall.xml:21: ")
                .contains("clusters");
        assertThat(result.text()).contains("command = []  # FILL IN", "<m2n:sockets>", "<log>");
        assertThat(keys(result.text())).isEqualTo(keys("""
                time = { end = 0.3, window = 0.1 }
                solvers.Wall = { type = "process", command = [], directory = ".", dimensions = 2, precice-checks = true }
                solvers.Flow = { type = "process", command = [], directory = ".", dimensions = 2, precice-checks = true }
                interpolation.type = "linear"
                acceleration.type = "none"
                predictor.type = "constant"
                convergence = { type = "measures", measures = [{ field = "Wärme", type = "relative" }] }
                [fields.Load]
                from = "Flow"
                to = "Wall"
                from-mesh = "Faces"
                to-mesh = "Skin"
                vector = true
                initialize = false
                measured = false
                write-mapping = { type = "nearest-projection", constraint = "conservative" }
                [fields."Wärme"]
                from = "Wall"
                to = "Flow"
                from-mesh = "Skin"
                to-mesh = "Nodes"
                [fields."Wärme".mapping]
                type = "rbf"
                constraint = "consistent"
                method = "clusters"
                patch-size = 100
                overlap = 0.3
                centres = "pruned"
                basis = "wendland-c6"
                support-radius = 1.0
                polynomial = "separate"
                [coupling]
                scheme = "serial-implicit"
                order = ["Flow", "Wall"]
                tolerance = 1e-4
                measure = "window-end"
                max-iterations = 30
                on-failure = "continue"
                [output.writers]
                Flow-iterations = { type = "precice-log", solver = "Flow", kind = "iterations", max-iterations = 30 }
                Wall-iterations = { type = "precice-log", solver = "Wall", kind = "iterations", max-iterations = 30 }
                [output.writers.Wall-convergence]
                type = "precice-log"
                solver = "Wall"
                kind = "convergence"
                titles = ["ResRel(Skin:Wärme)"]
                sources = [["Wärme"]]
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
            limit='1e-4'           | limit='1e-4' strict='1'                  | convergence.measures = [{ field = 'Wärme', type = 'relative', strict = true }]
            <relative-             | <residual-relative-                      | convergence.measures = [{ field = 'Wärme', type = 'residual-relative' }]
            measure data='Wärme'   | measure data='Load'                      | convergence.trust-first-iteration = true
            <relative-convergence-measure | <unknown                          | convergence = { type = 'fixed', iterations = 30 }
            <max-iterations        | <min-iterations value='2'/><max-iterations | coupling.min-iterations = 2
            size value='0.1'       | size method='first-participant'          | time = { window-from = 'Flow', max-windows = 3 }
            <max-iterations value='30' /> | ``                                | coupling.max-iterations = 1000000
            <max-iterations        | <relative-convergence-measure data='Load' mesh='Skin' limit='0.01'/><max-iterations | fields.Load.tolerance = 0.01
            mapping:rbf            | mapping:rbf-global-iterative             | fields.'Wärme'.mapping = { method = 'global', polynomial = 'separate' }
            mapping:rbf            | mapping:rbf-pum-direct                   | fields.'Wärme'.mapping = { patch-size = 50, overlap = 0.15 }
            to='Nodes'             | to='Nodes' relative-overlap='0.4' project-to-input='no' | fields.'Wärme'.mapping = { overlap = 0.4, centres = 'grid' }
            <precice-configuration | <precice-configuration allow-remeshing='yes' | coupling.reset-on-remesh = true
            'consistent'           | 'scaled-consistent-surface'              | fields.'Wärme'.mapping.constraint = 'scaled-consistent-surface'
            compact-polynomial-c6  | gaussian                                 | fields.'Wärme'.mapping = { basis = 'gaussian', support-radius = 1.0 }
            nearest-projection     | linear-cell-interpolation                | fields.Load.write-mapping.type = 'linear-cell'
            name='Skin' from='Wall' | name='Skin' from='Wall' api-access='true' | solvers.Flow.access.Skin = 'Wall'
            <exchange data='Load' mesh='Skin' from='Flow' to='Wall' /> | ``   | solvers.Flow = { meshes = { Faces = 2 }, unused-data = { Faces = { Load = 'vector' } } }
            </participant>         | <export:vtu every-n-time-windows='5'/></participant> | output.writers.vtk.every = 5
            <provide-mesh name='Skin' /> | <provide-mesh name='Skin'/><watch-point name='Tip' mesh='Skin' coordinate='0; 1.5'/> | probes.Tip-Load = { field = 'Load', at = [0.0, 1.5], interpolate = true }
            <provide-mesh name='Nodes' /> | <provide-mesh name='Nodes'/><watch-integral name='All' mesh='Nodes' scale-with-connectivity='yes'/> | probes.'All-Wärme' = { solver = 'Flow', integrate = 'sum' }
            <provide-mesh name='Skin' /> | <provide-mesh name='Skin'/><action:divide-by-area timing='read-mapping-post' mesh='Skin'><target-data name='Load'/></action:divide-by-area> | fields.Load.read-action = 'divide-by-area'
            """)
    void carriesOver(String from, String to, String expected) {
        assertThat(keys(translate(from, to).text())).containsAllEntriesOf(keys(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            constant | <relaxation value='0.25'/> | type = 'relaxation', omega = 0.25
            aitken   | DATA | type = 'aitken', initial-relaxation = 0.5, scaling = 'none', keep-sign = true, residual = 'last-sample'
            IQN-ILS  | DATA | initial-relaxation = 0.1, filter = 'qr2', filter-limit = 0.01, scaling = 'field-residual-sum', update-on-threshold = true, reuse = 10, max-columns = 100, residual = 'last-sample'
            IQN-ILS  | DATA<filter type='QR1' limit='1e-6'/><preconditioner type='constant'/> | filter = 'qr1', filter-limit = 1e-6, scaling = 'none'
            IQN-ILS  | DATA<filter/><preconditioner type='value' freeze-after='4'/> | filter = 'qr2', filter-limit = 1e-16, scaling = 'value', freeze-after = 4
            IQN-ILS  | DATA<initial-relaxation value='1' enforce='true'/><time-windows-reused value='0'/> | initial-relaxation = 1.0, reuse = 0, warm-start = false, relax-first = true
            IQN-IMVJ | DATA | type = 'iqn-imvj', max-window-columns = 20, max-columns = 400, reuse = 0
            """)
    void carriesOverTheAcceleration(String kind, String content, String expected) {
        String tag = "<acceleration:" + kind + ">" + content.replace("DATA", DATA) + "</acceleration:" + kind + ">";
        assertThat(keys(translate(LIMIT, LIMIT + tag).text()))
                .containsAllEntriesOf(keys("acceleration = { " + expected + " }"));
    }

    @Test
    void carriesOverANetworkOtherThanTheLoopback() {
        ConfigTranslator.Result result = translate("exchange-directory='..'", "network='ib0'");

        assertThat(result.warnings()).isEmpty();
        assertThat(keys(result.text()))
                .containsAllEntriesOf(keys("solvers = { Flow.network = 'ib0', Wall.network = 'ib0' }"));
        assertThat(translate("exchange-directory='..'", "network='lo'").text()).doesNotContain("network =");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            </participant>            | <action:python mesh='Skin'/></participant>    | 13 | <action:python>
            </participant>            | <export:vtk every-iteration='on'/></participant> | 13 | every-iteration
            constraint='consistent'   | constraint='consistent' colour='red'          | 21 | colour="red"
            <max-time-windows value='3' /> | ``                                       | 26 | fill in time.end
            <max-iterations           | <something-new/><max-iterations               | 30 | <something-new>
            <exchange data='Load' mesh='Skin' from='Flow' to='Wall' /> | ``           | 12 | reads zeros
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
            from='Skin' to='Nodes' | from='Skin' to='Node'   | :21: <mapping:rbf>: no mesh is called 'Node'; did you mean 'Nodes'?
            mesh='Skin' limit  | mesh='Skim' limit           | :33: <relative-convergence-measure>: no mesh is called 'Skim'
            mesh='Skin' limit  | mesh='Nodes' limit          | does not exchange 'Wärme' on 'Nodes'
            name='Load' mesh='Faces' | name='Load' mesh='Nodes' | the mesh 'Nodes' does not use 'Load'
            name='Load' mesh='Skin' | name='Load' mesh='Faces' | 'Wall' neither provides nor receives the mesh 'Faces'
            acceptor='Flow'    | acceptor='Flew'             | :25: <m2n:sockets>: no participant is called 'Flew'
            precice-configuration | project                  | expected <precice-configuration>
            """)
    void refuses(String from, String to, String words) {
        assertThatThrownBy(() -> translate(from, to))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void keepsSeveralSchemesAndSplitsDataWithTwoReaders() {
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
                schemes.Wall-Gauge = { scheme = "serial-explicit", solvers = ["Wall", "Gauge"], window = 0.2 }
                schemes.Flow-Wall = { scheme = "serial-implicit", solvers = ["Flow", "Wall"] }
                time.window = 0.1
                fields."Wärme-Gauge" = { output = "Wärme", input = "Wärme", to = "Gauge" }
                fields."Wärme-Flow" = { output = "Wärme", input = "Wärme", to = "Flow" }
                """));
        assertThat(result.warnings()).isEmpty();
        assertThat(translate("<m2n:", gauge.replace("0.2", "0.25") + "<m2n:").warnings())
                .singleElement()
                .asString()
                .contains("whole multiple");
        String explicit = translate(
                        "serial-implicit", "serial-explicit", "<m2n:", gauge.replace("0.2", "0.25") + "<m2n:")
                .text();
        assertThat(keys(explicit)).containsAllEntriesOf(keys("""
                time.window = 0.05
                schemes = { Flow-Wall.window = 0.1, Wall-Gauge.window = 0.25 }
                """));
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
    void keepsTwoMeasuresOfOneField() {
        ConfigTranslator.Result result =
                translate(MEASURE, MEASURE + MEASURE.replace("'1e-4'", "'1e-7' suffices='on'"));
        assertThat(keys(result.text())).containsAllEntriesOf(keys("""
                coupling.tolerance = 1e-4
                convergence.measures = [
                  { field = "Wärme", type = "relative" },
                  { field = "Wärme", type = "relative", tolerance = 1e-7, suffices = true },
                ]
                """));
    }

    @Test
    void takesTheDimensionOfAReceivedMesh() {
        ConfigTranslator.Result result = translate(
                "<provide-mesh name='Faces' />",
                "",
                "<provide-mesh name='Nodes' />",
                "",
                "from='Wall' />",
                "from='Wall' api-access='true'/>",
                "mesh='Faces'",
                "mesh='Skin'",
                "mesh='Nodes'",
                "mesh='Skin'",
                "from='Faces' to='Skin' constraint",
                "to='Skin' constraint",
                "nearest-projection",
                "nearest-neighbor",
                "from='Skin' to='Nodes'",
                "from='Skin'");
        assertThat(result.warnings()).isEmpty();
        assertThat(keys(result.text())).containsAllEntriesOf(keys("""
                solvers.Flow.dimensions = 2
                solvers.Flow.write-mappings.Skin.type = "nearest-neighbor"
                solvers.Flow.read-mappings.Skin.type = "rbf"
                fields.Load = { from-mesh = "Skin", to-mesh = "Skin" }
                """));
    }

    @Test
    void upgradesVersion2WithItsOwnDefaults() {
        String ils = "<acceleration:IQN-ILS>" + DATA + "</acceleration:IQN-ILS><extrapolation-order value='1'/>"
                + "<min-iteration-convergence-measure data='Wärme' mesh='Skin' min-iterations='3'/>";
        ConfigTranslator.Result result = translate(
                "</log>",
                "</log><solver-interface dimensions='3'>",
                "</precice-configuration>",
                "</solver-interface></precice-configuration>",
                " dimensions='2'",
                "",
                "provide-mesh",
                "use-mesh provide='yes'",
                "receive-mesh",
                "use-mesh",
                "acceptor=",
                "from=",
                "connector=",
                "to=",
                "<basis-function:compact-polynomial-c6 support-radius='1.' />",
                "",
                "</mapping:rbf",
                "</mapping:RBF-compact-polynomial-c0",
                "<mapping:rbf",
                "<mapping:RBF-compact-polynomial-c0 support-radius='2' z-dead='1' timing='initial'",
                LIMIT,
                LIMIT + ils);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("wall.xml:3: ", "Participant for SolverInterface");
        assertThat(keys(result.text())).containsAllEntriesOf(keys("""
                solvers.Wall.dimensions = 3
                interpolation.type = "single-value"
                coupling = { min-iterations = 3, max-iterations = 30 }
                acceleration = { filter = "none", scaling = "none" }
                predictor = { type = "polynomial", degree = 1 }
                fields."Wärme".mapping = { method = "global", basis = "wendland-c0", support-radius = 2.0, dead-axes = ["z"] }
                """));
    }

    @Test
    void refusesTwoWritesOfOneExchange() {
        String write = "<write-data name='Load' mesh='Faces' />";
        assertThatThrownBy(() -> translate(
                        "from='Wall' />",
                        "from='Wall' api-access='yes' />",
                        write,
                        write + write.replace("Faces", "Skin")))
                .hasMessageContaining("it reaches 'Load' on 'Skin', and so does line 18");
    }

    @Test
    void givesEachKeyTheLineOfItsTag() {
        TomlNode tables = translate().tables().get();
        TomlNode field = tables.get("fields").flatMap(all -> all.get("Wärme")).orElseThrow();
        assertThat(field.get("to").orElseThrow().origin()).hasToString("wall.xml:32");
        assertThat(field.get("mapping").orElseThrow().origin()).hasToString("wall.xml:21");
        assertThat(tables.get("convergence").orElseThrow().origin()).hasToString("wall.xml:33");
    }
}
