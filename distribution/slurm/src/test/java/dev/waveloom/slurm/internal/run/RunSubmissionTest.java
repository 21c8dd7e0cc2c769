package dev.waveloom.slurm.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.slurm.internal.JobFolder;
import dev.waveloom.slurm.internal.JobId;
import dev.waveloom.slurm.internal.JobSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored files of a job, which was submitted with the case beside them, are never rewritten. */
class RunSubmissionTest {
    private static final Path STORED = Path.of("src/test/resources/job-1");

    @Test
    void format1IsRead(@TempDir Path out) throws IOException {
        RunSubmission submission = stored(out);
        RunRequest request = submission.request();
        JobSettings settings = request.settings();

        assertThat(RunSubmission.open(out)).containsExactly(submission);
        assertThat(submission.folder().job()).contains(new JobId("42", "east"));
        assertThat(submission.state()).isEqualTo(new JobState("n[1-2]", true, 1, OptionalInt.of(3)));
        assertThat(request.start()).isEqualTo(RunRequest.Start.RESUME_WITH_CHANGES);
        assertThat(request.tree().plain())
                .isEqualTo(TomlReader.read(STORED.resolve("case.toml")).plain());
        assertThat(request.table().node().origin()).isEqualTo(new Origin("case.toml", 8, Path.of("/cases")));
        assertThat(settings.options()).containsExactly("--time=30", "--exclusive");
        assertThat(settings.setup()).containsExactly("module load openmpi");
        assertThat(settings.table().find(RunRequest.SAVE_BEFORE)).contains(60);
    }

    @Test
    void aLaterFormatAndHalfAFileAreRefused(@TempDir Path out) throws IOException {
        RunSubmission submission = stored(out);
        Path file = submission.file("run.json");
        String text = Files.readString(file);

        Files.writeString(file, text.replace("\"format\":1", "\"format\":2"));
        assertThatThrownBy(submission::request)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("another Waveloom");

        Files.writeString(file, text.substring(0, text.length() / 2));
        assertThatThrownBy(submission::request)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("not the file that Waveloom wrote");
    }

    private static RunSubmission stored(Path out) throws IOException {
        Path folder = Files.createDirectories(out.resolve("slurm/001-0123456789ab"));
        for (String name : List.of("run.json", "state.json", "job-id")) {
            Files.copy(STORED.resolve(name), folder.resolve(name));
        }
        return new RunSubmission(new JobFolder(folder));
    }
}
