package dev.waveloom.acceptance.study;

import static dev.waveloom.acceptance.study.StudyWorkspace.column;
import static dev.waveloom.acceptance.study.StudyWorkspace.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.StartValues;
import dev.waveloom.api.solver.Window;
import dev.waveloom.report.Report;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

/** The reports of runs and studies, in a real browser. */
@Timeout(300)
class ReportTest {
    private static final String MARKUP = "</script><img src=x onerror=alert(1)>&amp;\"";

    @TempDir
    static Path downloads;

    private static Browser browser;
    private StudyWorkspace workspace;
    private Path out;

    @BeforeAll
    static void startBrowser(@TempDir Path profile) {
        browser = new Browser("ReportTest", profile, downloads);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        workspace = new StudyWorkspace(folder);
        out = folder.resolve("out");
    }

    @Test
    void theBrowserNoticesAnErrorAndARequest() throws IOException {
        browser.open(workspace.write("bad.html", "<script>missing()</script><img src=plot.png>"));

        assertThat(browser.errors()).anyMatch(error -> error.contains("missing is not defined"));
        assertThat(browser.requests()).anyMatch(address -> address.endsWith("plot.png"));
    }

    @Test
    void anOrderStudyHasItsTablesAndPlotsBesideThePublishedFigures() throws Exception {
        workspace.write("theirs.csv", "variant,time.window,iterations.mean\nsecond,0.02,1.5\n");
        workspace.study("""
                axes."time.window" = [0.04, 0.02, 0.01]
                variants.second = {}
                variants.fourth.solvers = { left = { integrator = "rk4", steps = 3 }, right = { integrator = "rk4", steps = 3 } }
                order = { axis = "time.window", metrics = "solvers.left.max-error" }
                published.file = "theirs.csv"
                """).run().expect(0);
        String first = Files.readString(out.resolve("report.html"));
        workspace.waveloom().run("report", "out").expect(0);

        assertThat(out.resolve("report.html")).hasContent(first);
        browser.openCleanly(out.resolve("report.html"));
        Map<String, String> row = workspace.rows().get(1);
        double ours = number(row, "iterations.mean");
        assertThat(number(row, "difference.iterations.mean")).isCloseTo(ours - 1.5, within(1e-12));
        assertThat(browser.texts("td")).contains(String.format(Locale.ROOT, "%.2f 1.50\n+%.2f", ours, ours - 1.5));
        assertThat(browser.texts("#verdict.good strong")).containsExactly("6 of 6 runs converged");
        assertThat(browser.texts("figcaption b"))
                .contains("Error against window size Δt", "Error against iterations", "Error against wall time");
        assertThat(browser.texts("svg text")).contains("order 2", "order 4", "fourth (order 4.0)");
        assertEveryPlotIsDrawn();

        browser.find("figure button").get(0).click();
        Path saved = downloads.resolve("error-against-window-size-δt.svg");
        while (!Files.exists(saved) || Files.size(saved) == 0) {
            Thread.sleep(50);
        }
        browser.openCleanly(saved);
        assertThat(browser.texts("svg:root text.label")).containsExactly("window size Δt", "error");
        assertThat(browser.find("g.line > path[transform]")).hasSize(6);
    }

    @Test
    void aLongLegendIsWholeAndAReferenceCountsOnlyWhereItsRowsNeedIt() throws IOException {
        String name = "a name that is much too long, since it lists one setting after another, and differs at its end";
        String study = """
                expect-divergence = ["hasty"]
                base.time.end = 0.04
                axes."time.window" = [0.02, 0.01]
                order = { axis = "time.window", field = "left-displacement", reference.time.window = 0.002 }
                variants.hasty.coupling.max-iterations = 1
                variants.'%s' = {}
                """.formatted(name);
        workspace.study(study).run().expect(0);

        browser.openCleanly(out.resolve("report.html"));
        assertThat(browser.texts("#verdict.good strong")).containsExactly("2 of 4 runs converged");
        assertThat(String.join(" ", browser.texts(".legend text"))).containsIgnoringWhitespaces(name + " (order 2.");

        workspace
                .study(study.replace("0.002 }", "0.002, reference.coupling.max-iterations = 1 }"))
                .run()
                .expect(3);

        browser.openCleanly(out.resolve("report.html"));
        assertThat(browser.texts("#verdict.bad strong"))
                .containsExactly("2 of 4 runs converged; the error of 2 runs is unknown");
    }

    @Test
    void theUsersWordsStayTextInARanking() throws IOException {
        workspace.study("""
                rank = {}
                [variants.'%s']
                [variants.'=1+1']
                coupling.max-iterations = 1
                [variants.'../../up']
                acceleration.type = "aitken"
                """.formatted(MARKUP)).run().expect(3);

        assertThat(column(workspace.rows(), "variant")).containsExactly(MARKUP, "'=1+1", "../../up");
        assertThat(column(StudyWorkspace.csv(out.resolve("ranking.csv")), "variant"))
                .endsWith("'=1+1");
        assertThat(column(workspace.rows(), "run")).allMatch(name -> name.matches("\\w[\\w-]*"));
        assertThat(out.resolve("runs").toFile().list())
                .containsExactlyInAnyOrderElementsOf(column(workspace.rows(), "run"));
        browser.openCleanly(Report.write(out));
        assertThat(browser.texts("td")).contains(MARKUP, "=1+1", "not converged");
        assertThat(browser.texts("svg text")).contains("../../up").anyMatch(text -> text.startsWith("</script>"));
        assertThat(browser.find("img")).isEmpty();
        assertThat(browser.texts("#verdict.bad strong")).containsExactly("1 of 3 runs went wrong");
    }

    @Test
    void aRunHasItsIterationsResidualsProbesAndTimes() {
        Cases.converged(Simulation.ofText(StudyWorkspace.CASE).out(out));

        browser.openCleanly(Report.write(out));
        assertThat(browser.texts("#verdict.good strong")).containsExactly("This run converged");
        assertThat(browser.texts("figcaption b"))
                .contains(
                        "Iterations per window", "Where the time went", "Residual of right-displacement", "Probe left");
        List<String> marks = Cases.rows(out.resolve("windows.csv")).stream()
                .map(row -> "iterations: " + row.get("window") + ", " + row.get("iterations"))
                .toList();
        assertThat(browser.texts("svg title")).containsSequence(marks);
        assertEveryPlotIsDrawn();
    }

    @Test
    void aRunThatWentWrongNeverLooksLikeASuccess() throws IOException {
        FormulaSolver.fixedPoint(new double[] {0}, (time, x) -> new double[] {3 - 1e9 * x[0]})
                .set("acceleration.type", "none")
                .set("coupling.max-iterations", 9)
                .out(out)
                .run();
        browser.openCleanly(Report.write(out));
        assertThat(browser.texts("#verdict.bad strong")).containsExactly("This run did not converge");
        assertThat(browser.texts("td")).contains("diverging").doesNotContain("Mean per window");

        Files.delete(out.resolve("summary.json"));
        browser.openCleanly(Report.write(out));
        assertThat(browser.texts("#verdict.bad strong")).containsExactly("This run has stopped before its end");

        FormulaSolver.fixedPoint(new double[] {0}, (time, x) -> {
                    throw new IllegalStateException(MARKUP);
                })
                .out(out)
                .run();
        browser.openCleanly(Report.write(out));
        assertThat(browser.texts("#verdict.bad")).singleElement().asString().contains("This run failed", MARKUP);
    }

    @Test
    void aLiveRunSaysHowFarItIsAndACopyOfItsFolderHasStopped() throws Exception {
        CountDownLatch reached = new CountDownLatch(1);
        CountDownLatch released = new CountDownLatch(1);
        Simulation simulation = FormulaSolver.fixedPoint(new double[] {0}, (time, x) -> {
                    if (time > 3.5) {
                        reached.countDown();
                        Uninterruptibles.awaitUninterruptibly(released);
                    }
                    return new double[] {time};
                })
                .set("time.end", 10)
                .out(out);
        CompletableFuture<Result> run =
                CompletableFuture.supplyAsync(simulation::run, task -> new Thread(task).start());
        Path copy = Files.createDirectory(workspace.folder.resolve("copy"));
        try {
            reached.await();
            String said = workspace.waveloom().run("report", "out").expect(0).err();
            assertThat(said).contains("still going", "30% done, at t = 3 of 10, in window 4", "Time left: about");
            browser.openCleanly(out.resolve("report.html"));
            assertThat(browser.texts("#verdict.live"))
                    .singleElement()
                    .asString()
                    .contains("for solver 'second'");
            for (String name : List.of("summary.json", "windows.csv", ".progress.json")) {
                Files.copy(out.resolve(name), copy.resolve(name));
            }
        } finally {
            released.countDown();
        }
        assertThat(run.get().isFinished()).isTrue();
        assertThat(out.resolve(".progress.json")).doesNotExist();

        // As a kill leaves it, with half a row.
        Files.writeString(copy.resolve("windows.csv"), "4,3.0,4.0,2,converged,0.0,0.0,1.0E", StandardOpenOption.APPEND);
        browser.openCleanly(Report.write(copy));
        assertThat(browser.texts("#verdict.bad"))
                .singleElement()
                .asString()
                .contains("has stopped before its end", "30% done", "was waiting for solver 'second'")
                .doesNotContain("Time left");
        assertThat(browser.texts("td")).containsSequence("Windows", "3");
    }

    @Test
    void theSliderShowsEachFieldAtTheTimeChosen() {
        Cases.converged(FormulaSolver.fixedPoint(new double[3], (time, x) -> new double[] {time, -time, 5 * time})
                .set("time.end", 4)
                .set("output.fields", true)
                .out(out));

        browser.openCleanly(Report.write(out));
        assertThat(browser.texts(".range")).containsExactly("At t = 4: −4 to 20", "At t = 4: −4 to 20");
        browser.find("#time input[type=range]").get(0).sendKeys(Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        assertThat(browser.texts(".range")).containsOnly("At t = 2: −2 to 10");
        assertThat(browser.texts("#fields svg title"))
                .anyMatch(title -> title.matches("x: 0, (2|1.999.*|2.000.*)"))
                .contains("x: 2, 10");
        assertEveryPlotIsDrawn();

        for (int width : new int[] {2400, 520}) {
            browser.resize(width);
            browser.openCleanly(out.resolve("report.html"));
            Rectangle last = browser.find("#fields svg").get(1).getRect();
            assertThat(last.x + last.width).isBetween(width * 9 / 10, width);
        }
    }

    @Test
    void aSurfaceIsDrawnByItsFacesOrElseItsVerticesWithArrowsForAVector() throws IOException {
        Mesh pyramid =
                Mesh.of("pyramid", 3, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1).withTriangles(0, 1, 3, 1, 2, 3, 2, 0, 3);
        Cases.converged(FormulaSolver.couple(new Outward("x", "y", pyramid), new Outward("y", "x", pyramid))
                .set("output.fields", true)
                .set("output.vtk", true)
                .out(out));
        Files.delete(out.resolve("vtk/field-y.pvd"));

        browser.openCleanly(Report.write(out));
        assertThat(browser.texts(".range")).containsOnly("At t = 1: magnitude 0 to 1");
        assertThat(browser.texts("figure:first-child .face")).containsExactlyInAnyOrder("0.666667", "0.666667", "1");
        assertThat(browser.texts("figure:last-child .vertex")).containsExactlyInAnyOrder("0", "1", "1", "1");
        assertThat(browser.find("figure:first-child .arrow")).hasSize(4);

        Files.writeString(out.resolve("vtk/field-x/000001.vtu"), "<?xml");
        browser.openCleanly(Report.write(out));
        assertThat(browser.texts("p")).anyMatch(text -> text.matches("Field 'x' is not drawn.*000001.vtu.*"));
        assertThat(browser.find(".vertex")).hasSize(4);
    }

    /** Writes each vertex's position as a vector. */
    private static final class Outward implements Solver {
        private final Port input;
        private final Port output;

        Outward(String reads, String writes, Mesh mesh) {
            input = Port.input(reads, mesh).vector();
            output = Port.output(writes, mesh).vector();
        }

        @Override
        public List<Port> ports() {
            return List.of(input, output);
        }

        @Override
        public void startValues(StartValues values) {
            values.write(output, new double[output.size()]);
        }

        @Override
        public void advance(Window window) {
            window.write(output, window.end(), output.mesh().coordinates());
        }

        @Override
        public void reject() {}

        @Override
        public void accept() {}
    }

    @Test
    void aFolderWithoutResultsIsRefused() {
        assertThatThrownBy(() -> Report.write(workspace.folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("summary.json", "name the folder");
    }

    private static void assertEveryPlotIsDrawn() {
        int plots = browser.find("figure").size();
        assertThat(browser.texts("svg text.label")).hasSize(2 * plots).doesNotContain("");
        assertThat(browser.find("svg:has(.line path):has(.legend), svg:has(.bar)"))
                .hasSize(plots);
    }
}
