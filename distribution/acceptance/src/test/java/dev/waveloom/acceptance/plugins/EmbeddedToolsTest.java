package dev.waveloom.acceptance.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.waveloom.Plugins;
import dev.waveloom.Results;
import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.doctor.Doctor;
import dev.waveloom.doctor.result.DoctorResult;
import dev.waveloom.precice.PreciceImporter;
import dev.waveloom.report.Report;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.InputProblem;
import dev.waveloom.run.InstalledPlugin;
import dev.waveloom.run.Listener;
import dev.waveloom.run.Located;
import dev.waveloom.run.Result;
import dev.waveloom.run.Status;
import dev.waveloom.run.WindowReport;
import dev.waveloom.study.SlurmTask;
import dev.waveloom.study.Study;
import dev.waveloom.study.run.RankingEntry;
import dev.waveloom.study.run.RunOutcome;
import dev.waveloom.study.run.RunStatus;
import dev.waveloom.study.run.StudyListener;
import dev.waveloom.study.run.StudyResult;
import dev.waveloom.study.run.StudyRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the commands do, done from Java. */
@Timeout(300)
class EmbeddedToolsTest {
    private static final Path PAGE = Pages.of("embedding.md");

    @TempDir
    private Path folder;

    @Test
    void thePagesProgramsRun() throws IOException {
        String out = Waveloom.in(folder)
                .program("sh")
                .env("WAVELOOM", Waveloom.HOME)
                .run("-ec", Pages.blocks(PAGE, "sh").get(0))
                .expect(0)
                .out();

        assertThat(out)
                .contains("t = 2.0 after", "error: ", "coupling strength", "2 runs are in windows/results/report.html");
        Path examples = Waveloom.HOME.resolve("examples/plugins");
        String sources = Files.readString(examples.resolve("Embed.java"))
                + Files.readString(examples.resolve("EmbedTools.java"));
        assertThat(Pages.blocks(PAGE, "java"))
                .isNotEmpty()
                .allSatisfy(snippet -> assertThat(sources).containsIgnoringWhitespaces(snippet));
    }

    @Test
    void aStudyHasTheNumbersOfItsRunsAndAReport() throws IOException {
        List<RunOutcome> ended = new CopyOnWriteArrayList<>();
        Path out = folder.resolve("out");

        StudyResult result = study("""
                variants.good = {}
                variants.short.coupling.max-iterations = 1
                rank = {}
                """)
                .listener(new StudyListener() {
                    @Override
                    public void runEnded(RunOutcome outcome) {
                        ended.add(outcome);
                    }
                })
                .run(out);

        Result alone = Simulation.ofFile(Cases.example("oscillator.toml"))
                .set("time.end", 0.1)
                .run();
        StudyRow good = result.rows().get(0);
        assertThat(good.number("iterations.total")).hasValue((double) alone.iterations());
        assertThat(Results.read(out.resolve("runs").resolve(good.run())).iterations())
                .isEqualTo(alone.iterations());
        assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(ended).hasSize(2).containsAll(result.failures());
        assertThat(result.ranking())
                .extracting(RankingEntry::method, RankingEntry::solved)
                .containsExactly(tuple("good", 1), tuple("short", 0));
        assertThat(Report.write(out)).content().contains("1 of 2 runs went wrong");
    }

    @Test
    void aCancelledStudyIsTakenUpAgain() throws IOException {
        String axes = "axes.'coupling.max-iterations' = [50, 60, 70]";
        Study study = study(axes).jobs(1);
        study.listener(new StudyListener() {
            @Override
            public void runEnded(RunOutcome outcome) {
                study.cancel();
            }
        });

        StudyResult stopped = study.run(folder.resolve("out"));

        assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(stopped.rows())
                .extracting(StudyRow::status)
                .containsExactly(RunStatus.CONVERGED, RunStatus.INTERRUPTED, RunStatus.INTERRUPTED);
        assertThat(study(axes).run(folder.resolve("out")).status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void theDoctorTestsTheCallersOwnSolver() {
        FormulaSolver deaf = new FormulaSolver("y", "x", new double[] {1}, (time, y) -> new double[] {1 + time});

        DoctorResult result =
                Doctor.of(FormulaSolver.couple(FormulaSolver.echo(1), deaf)).run();

        assertThat(result.faults()).singleElement().asString().contains("solver 'second': it ignores its input 'y'");
    }

    @Test
    void anImportedCaseIsValidOnceItHasCommands() throws IOException {
        Path xml = folder.resolve("precice-config.xml");
        try (var in = getClass().getResourceAsStream("/dev/waveloom/acceptance/outside/pair.xml")) {
            Files.copy(in, xml);
        }
        Simulation simulation = Simulation.ofText(PreciceImporter.translate(xml).text());
        Set<String> solvers = simulation.settings().table("solvers").keySet();
        solvers.forEach(name -> simulation.set("solvers." + name + ".command", List.of("sh")));

        assertThat(solvers).hasSize(2);
        assertThat(simulation.check().plugins())
                .extracting(InstalledPlugin::name)
                .contains("process");
    }

    @Test
    void everyEntryPointThrowsThePublicException() throws IOException {
        Path missing = folder.resolve("missing");
        Study onNoDistribution = study("").slurm(missing);
        List<Runnable> calls = List.of(
                () -> Simulation.ofFile(missing).check(),
                () -> Simulation.ofFile(missing).settings(),
                () -> Plugins.load(List.of(missing)),
                () -> Results.read(missing),
                () -> Study.ofFile(missing).check(),
                () -> Study.ofFile(missing).run(folder),
                () -> onNoDistribution.run(folder),
                () -> new SlurmTask(missing, 0).run(Plugins.load(List.of()), new StudyListener() {}),
                () -> Report.write(missing),
                () -> Doctor.of(Simulation.ofFile(missing)).run(),
                () -> PreciceImporter.translate(missing));

        assertThat(calls)
                .allSatisfy(call -> assertThatThrownBy(call::run)
                        .isExactlyInstanceOf(BadInputException.class)
                        .hasMessageContaining(missing.toString()));
    }

    @Test
    void aProblemNamesThePlaceThatTheCallerGave() {
        Simulation simulation = Simulation.ofFile(Cases.example("oscillator.toml"))
                .set(
                        "time",
                        new Located(
                                Map.of("window", -1, "end", new Located("soon", "b.yaml", 9, folder)),
                                "a.yaml",
                                7,
                                folder));

        assertThat(catchThrowableOfType(BadInputException.class, simulation::check)
                        .problems())
                .extracting(InputProblem::source, InputProblem::line, InputProblem::key)
                .containsExactlyInAnyOrder(tuple("a.yaml", 7, "time.window"), tuple("b.yaml", 9, "time.end"));
    }

    @Test
    void aRunIsCancelledAndItsThreadIsNotInterrupted() {
        Simulation simulation = Simulation.ofFile(Cases.example("oscillator.toml"));
        simulation.listener(new Listener() {
            @Override
            public void windowEnded(WindowReport window) {
                simulation.cancel();
            }
        });

        Result result = simulation.run();

        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.windows()).isEqualTo(1);
        assertThat(Thread.interrupted()).isFalse();
        assertThat(simulation.run().windows()).isZero();
        assertThat(simulation.copy().run().isFinished()).isTrue();
    }

    @Test
    void aLockKeepsRunsOutAndDeletesOnlyTheirFiles() throws IOException {
        Simulation simulation =
                Simulation.ofFile(Cases.example("oscillator.toml")).out(folder);
        simulation.run();
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");

        try (Results.Lock lock = Results.lock(folder)) {
            assertThatThrownBy(simulation::run)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("another run");
            lock.deleteResults();
        }

        assertThat(folder.resolve("summary.json")).doesNotExist();
        assertThat(notes).hasContent("mine");
    }

    private Study study(String text) throws IOException {
        String base = "case = '" + Cases.example("oscillator.toml") + "'\n";
        return Study.ofFile(Files.writeString(folder.resolve("study.toml"), base + text))
                .set("time.end", 0.1);
    }
}
