package dev.waveloom.acceptance.study;

import static dev.waveloom.acceptance.study.StudyWorkspace.column;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.study.internal.plan.PlannedRun;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study that is run again. */
class RerunTest {
    private StudyWorkspace workspace;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        workspace = new StudyWorkspace(folder);
    }

    @Test
    void aWidenedStudyAddsItsNewRunsAndRetriesItsFailedOnes() throws IOException {
        String variants = "[variants.sound]\n" + StudyWorkspace.BROKEN;
        workspace.study("axes.'time.window' = [0.1]\n" + variants).run().expect(4);
        Map<String, FileTime> before = workspace.written();

        Waveloom.Exit widened = workspace
                .study("axes = { 'time.window' = [0.2, 0.10], 'time.end' = [0.4] }\n" + variants)
                .run()
                .expect(4);

        assertThat(widened.out()).contains("4 runs, of which 1 finished and unchanged");
        List<String> runs = column(workspace.rows(), "run");
        assertThat(before.keySet()).containsExactly(runs.get(1), runs.get(3));
        assertThat(workspace.written().get(runs.get(1))).isEqualTo(before.get(runs.get(1)));
        assertThat(workspace.written().get(runs.get(3))).isGreaterThan(before.get(runs.get(3)));
    }

    @Test
    void aRunChangesWithItsSettingsAndItsFilesAlone() throws IOException {
        workspace.study("[variants.sound]\n" + StudyWorkspace.BROKEN);
        List<String> first = fingerprints();

        workspace.write(
                "case.toml",
                "# A remark.\n" + StudyWorkspace.CASE.replace("0.4", "4e-1") + "coupling.max-iterations = 100\n");
        assertThat(fingerprints()).isEqualTo(first);

        workspace.write("broken.sh", "exit 8\n");
        assertThat(fingerprints()).contains(first.get(0)).doesNotContain(first.get(1));

        workspace.write("case.toml", StudyWorkspace.CASE.replace("1e-10", "1e-9"));
        assertThat(fingerprints()).doesNotContainAnyElementsOf(first);
    }

    @Test
    void aChangedPluginOrWaveloomIsAChangeAndAMovedOneIsNot() throws IOException {
        Path home = Files.createDirectories(workspace.folder.resolve("moved/plugins"))
                .getParent();
        Waveloom copy = Waveloom.in(Waveloom.HOME).program("cp");
        copy.run("-R", "bin", "lib", home).expect(0);
        copy.run("-R", "plugins/oscillator", "plugins/time", "plugins/acceleration", home.resolve("plugins"))
                .expect(0);
        workspace.study("").run().expect(0);
        Waveloom moved = workspace.waveloom().program(home.resolve("bin/waveloom"));
        Object[] again = {"study", "study.toml", "--out", "out"};

        assertThat(moved.run(again).expect(0).out()).contains("1 finished and unchanged");
        for (String folder : List.of("plugins/oscillator", "lib")) {
            Map<String, FileTime> before = workspace.written();
            File[] jars = home.resolve(folder).toFile().listFiles((parent, name) -> name.startsWith("waveloom-"));
            try (FileSystem jar = FileSystems.newFileSystem(jars[0].toPath())) {
                Files.writeString(jar.getPath("news.txt"), "rebuilt");
            }
            moved.run(again).expect(0);
            assertThat(workspace.written()).as("after a change in " + folder).isNotEqualTo(before);
        }
    }

    @Test
    void anInterruptedStudyResumesItsUnfinishedRun() throws Exception {
        String settings = "time.window = 0.001\noutput.restart-every = 200\n";
        workspace.study("axes.'time.end' = [0.01, 5, 0.02]\n[base]\n" + settings);
        Path run = workspace
                .plan()
                .rows()
                .get(1)
                .folderIn(workspace.folder.resolve("out"))
                .path();
        Waveloom.Running study = workspace
                .waveloom()
                .start("study", "study.toml", "--out", "out", "--jobs", 1)
                .awaitLines(run.resolve("windows.csv"), 300);
        study.process().destroy();

        assertThat(study.await().expect(130).err()).contains("run the same command again");
        assertThat(column(workspace.rows(), "status")).containsExactly("converged", "interrupted", "interrupted");
        assertThat(column(workspace.rows(), "iterations.mean").subList(1, 3)).containsOnly("");
        Path link = Files.createLink(workspace.folder.resolve("link"), run.resolve("windows.csv"));

        assertThat(workspace.run().expect(0).out()).contains("1 finished and unchanged", "3 converged");
        assertThat(Files.isSameFile(link, run.resolve("windows.csv")))
                .as("the file was continued")
                .isTrue();
        Path unbroken = workspace.folder.resolve("unbroken");
        Cases.converged(Cases.with(Simulation.ofText(StudyWorkspace.CASE), "time.window=0.001", "time.end=5")
                .out(unbroken));
        for (String file : List.of("windows.csv", "probes/left.csv")) {
            assertThat(run.resolve(file)).hasSameBinaryContentAs(unbroken.resolve(file));
        }
    }

    @Test
    void aStudyOverwritesNoFileOfAnother() throws IOException {
        Files.createDirectory(workspace.folder.resolve("out"));
        Path theirs = workspace.write("out/results.csv", "a year's work");

        assertThat(workspace.study("").run().expect(2).err()).contains("results.csv", "not overwritten", "--out");
        assertThat(theirs).hasContent("a year's work");
    }

    private List<String> fingerprints() {
        return workspace.plan().rows().stream().map(PlannedRun::fingerprint).toList();
    }
}
