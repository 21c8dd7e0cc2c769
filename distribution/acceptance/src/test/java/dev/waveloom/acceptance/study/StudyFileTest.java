package dev.waveloom.acceptance.study;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.run.BadInputException;
import dev.waveloom.study.internal.plan.PlannedRun;
import dev.waveloom.study.internal.plan.StudyPlan;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which runs a study file stands for, and what is said of a bad one. */
class StudyFileTest {
    private StudyWorkspace workspace;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        workspace = new StudyWorkspace(folder);
    }

    @Test
    void keysVaryTogetherAndCombinationsAreLeftOut() throws IOException {
        StudyPlan plan = workspace.study("""
                [axes]
                "solvers.left.steps, solvers.right.steps" = [[2, 3], [3, 4]]
                interpolation.type = ["Linear", "cubic"]
                [[exclude]]
                interpolation.type = "CUBIC"
                "solvers.left.steps" = 2.0
                """).plan();

        assertThat(plan.rows())
                .map(run -> List.copyOf(plan.study().grid().place(run.point()).values()))
                .containsExactly(List.of("2", "3", "linear"), List.of("3", "4", "linear"), List.of("3", "4", "cubic"));
    }

    @Test
    void changesMergeInTheirOrderAndANewTypeDropsOnlyTheCasesOptions() throws IOException {
        workspace.write("case.toml", StudyWorkspace.CASE + "acceleration = { type = 'relaxation', omega = 0.3 }\n");
        workspace.study("""
                base = { time.end = 1, time.window = 1, coupling.max-iterations = 11 }
                variants.v = { time.end = 2, time.window = 2 }
                axes = { "acceleration.initial-relaxation" = [0.25], "acceleration.type" = ["qn-wi"], time.window = [0.5] }
                """).run("--set", "coupling.max-iterations=44").expect(0);

        assertThat(workspace.runFolder(workspace.rows().get(0)).resolve("case.toml"))
                .content()
                .contains("end = 2", "window = 0.5", "max-iterations = 44", "initial-relaxation = 0.25")
                .doesNotContain("omega");
    }

    @Test
    void theManualsSnippetsAreValid() throws IOException {
        Files.copy(Cases.example("heat.toml"), workspace.folder.resolve("heat.toml"));
        workspace.write("table1.csv", "method,window,iterations\nplain,5,10.5\n");
        String heat = "case = 'heat.toml'\n";
        String variants = "variants = { plain = {}, relaxed = {} }\naxes.'time.window' = [5, 2]\n";
        List<String> studies = List.of(
                heat + "base.solvers.left.cells = 2\nbase.solvers.right.cells = 2\n"
                        + StudyWorkspace.snippet("every installed") + StudyWorkspace.snippet("[rank]"),
                heat + variants + "axes.'interpolation.degree' = [1, 3]\naxes.'solvers.left.steps' = [1, 2, 3]\n"
                        + StudyWorkspace.snippet("[[exclude]]"),
                heat + variants + StudyWorkspace.snippet("metrics = ") + StudyWorkspace.snippet("[published]"),
                "case = '" + Cases.example("flap.toml") + "'\naxes.'time.window' = [0.01]\n"
                        + StudyWorkspace.snippet("[order.reference]"));
        for (String study : studies) {
            workspace.write("study.toml", study);
            assertThat(workspace.plan().rows()).anyMatch(run -> run.obstacle().isEmpty());
        }
    }

    @Test
    void aFileAsAnEditorSavesItHasTheSameRuns() throws IOException {
        String clean = """
                case = "case.toml"
                [axes]
                "time.window" = [1, 0.5]
                "solvers.left.steps" = [2]
                "acceleration.type" = ["qn-wi"]
                [variants."été"]
                """;
        workspace.write("study.toml", clean);
        List<PlannedRun> runs = workspace.plan().rows();
        String typed = """
                case\t=\t'case.toml'
                variants = { "été" = {} }
                axes.time.window = [1.0, 5e-1]
                axes.solvers.left = { steps = [2.0] }
                axes."acceleration.type" = ["QN-WI",]""";
        for (byte[] saved : List.of(
                ("\uFEFF" + clean.replace("\n", "\r\n")).getBytes(UTF_8),
                clean.getBytes(UTF_16),
                clean.getBytes(Charset.forName("windows-1252")),
                typed.getBytes(UTF_8))) {
            Files.write(workspace.folder.resolve("study.toml"), saved);
            assertThat(workspace.plan().rows()).isEqualTo(runs);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            axis.'time.window' = [1]                               | axis:                   | did you mean 'axes'
            axes.'time.windw' = [1]                                | time.windw              | did you mean 'window'
            axes.'time.window' = [0.1, -1]                         | time.window             | in the run time.window = -1
            axes.'time.window' = 0.1                               | time.window             | expected a list
            axes.'time.window' = [1, 1.0]                          | time.window             | listed twice
            axes.'time.window' = '*'                               | time.window             | list the values
            axes.'time.window, time.end' = [[1, 2], [3]]           | time.end                | a list of 2 values
            variants.a.acceleration.type = 'qn-w'                  | acceleration.type       | did you mean 'qn-wi'
            axes = { 'acceleration.type' = '*', time.end = [-1] }  | time.end                | start
            exclude = [{ variant = 'defalt' }]                     | exclude                 | did you mean 'default'
            exclude = true                                         | exclude                 | leaves no run
            expect-divergence = [{ 'time.end' = 1 }]               | expect-divergence       | no axis is called
            order.axis = 'variant'                                 | order                   | say what the error is
            order.metrics = ['solvers.lft.error']                  | order.metrics           | 'left'
            order = { field = 'left-displacement', reference.time.window = 0.03 } | order.reference | divides 0.1
            rank = {}                                              | rank                    | name what to rank
            published.file = 'tabel.csv'                           | published.file          | no such file
            published.file = ''                                    | published.file          | name a file
            slurm.runs-per-task = 0                                | slurm.runs-per-task     | 1
            slurm.options = ['-p short']                           | slurm.options           | not a long option
            slurm.options.array = '0-9'                            | slurm.options.array     | remove it
            axes.'slurm.options.time' = [10, 20]                   | slurm.options.time      | own table [slurm]
            format = 2                                             | format                  | newer
            """)
    void aBadStudyNamesLineKeyAndRemedy(String line, String key, String remedy) throws IOException {
        workspace.study(line + "\n");

        assertThatThrownBy(workspace::plan)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("study.toml:2: ", key, remedy);
    }

    @Test
    void tooManyRunsAreRefusedBeforeAnyIsLookedAt() throws IOException {
        List<Integer> invalid = IntStream.range(-47, 0).boxed().toList();
        workspace.study("[axes]\ntime = { start = %1$s, end = %1$s, window = %1$s }".formatted(invalid));

        assertThatThrownBy(workspace::plan).hasMessageContainingAll("103,823 runs", "limit is 100,000");
    }

    @Test
    void noRunStartsWhileTheLastIsInvalid() throws IOException {
        assertThat(workspace
                        .study("axes.'time.window' = [0.1, 0]")
                        .run()
                        .expect(2)
                        .err())
                .contains("study.toml:2");
        assertThat(workspace.folder.resolve("out")).doesNotExist();
    }
}
