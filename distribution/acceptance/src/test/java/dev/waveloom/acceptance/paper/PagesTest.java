package dev.waveloom.acceptance.paper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Pages;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.cli.internal.StudyCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The commands of docs/paper.md, on coarse meshes and for a short time, and the snippet of docs/solvers.md. */
class PagesTest {
    private static final List<String> SHORT_HEAT =
            List.of("--set=time.end=0.0125", "--set=solvers.left.cells=2", "--set=solvers.right.cells=2");
    private static final List<String> SHORT_FLAP = List.of(
            "--set=time.end=0.0025",
            "--set=solvers.fluid.refinement=0.25",
            "--set=solvers.solid.cells-across=2",
            "--set=solvers.solid.cells-along=5");

    @TempDir
    Path folder;

    @Test
    void theCommandsReproduceThePaperAndDrawItsPictures() throws IOException {
        List<String> studies = new ArrayList<>();
        for (String line : blocks("paper.md", "sh").flatMap(String::lines).toList()) {
            List<String> words = Stream.of(line.split(" +"))
                    .map(word -> word.matches("(examples|docs)/.+")
                            ? Waveloom.CHECKOUT.resolve(word).toString()
                            : word)
                    .toList();
            switch (words.get(0).equals("./waveloom") ? words.get(1) : words.get(0)) {
                case "study" -> studies.add(study(words.subList(2, words.size())));
                case "run" -> run(words.subList(1, words.size()));
                case "python3" -> draw(words.subList(1, words.size()));
                default -> throw new AssertionError("cannot run: " + line);
            }
        }

        assertThat(studies).hasSize(7).doesNotHaveDuplicates();
        assertThat(folder.resolve("docs/flap.png")).isNotEmptyFile();
        assertThat(folder.resolve("docs/paper.png")).isNotEmptyFile();
    }

    @Test
    void theStripIsThatOfTheExample() throws IOException {
        List<String> snippet = blocks("solvers.md", "toml").toList();

        assertThat(snippet).hasSize(1);
        assertThat(Cases.example("heat-strips.toml")).content().contains(snippet);
    }

    /** In this JVM, which is warm. */
    private String study(List<String> words) {
        String name = Path.of(words.get(0)).getFileName().toString().replace(".toml", "");
        Path out = folder.resolve("results").resolve(name);
        List<String> args = new ArrayList<>(words);
        args.addAll(name.startsWith("flap") ? SHORT_FLAP : SHORT_HEAT);
        args.addAll(List.of("--quiet", "--out=" + out));

        assertThat(new CommandLine(new StudyCommand()).execute(args.toArray(String[]::new)))
                .as(name)
                .isZero();
        assertThat(out.resolve("report.html")).isNotEmptyFile();
        return name;
    }

    private void run(List<String> words) {
        Waveloom.in(folder)
                .run(Stream.concat(words.stream(), SHORT_FLAP.stream()).toArray())
                .expect(0);
    }

    private void draw(List<String> words) throws IOException {
        Prerequisites.pythonModules("PagesTest", "meshio", "matplotlib");
        Files.createDirectory(folder.resolve("docs"));
        Waveloom.in(folder).program(Prerequisites.PYTHON).run(words.toArray()).expect(0);
    }

    private static Stream<String> blocks(String page, String language) {
        return Pages.blocks(Pages.of(page), language).stream();
    }
}
