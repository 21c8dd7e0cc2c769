package dev.waveloom.slurm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Answers that the tests' real Slurm cannot give, since it has one cluster and no accounts. A leading ! is a failure. */
class SlurmClientTest {
    private static final String FORGOTTEN = "!slurm_load_jobs error: Invalid job id specified";

    private final Map<String, String> answers = new HashMap<>(Map.of("sbatch", "12;far\n", "squeue", ""));
    private final List<List<String>> commands = new ArrayList<>();
    private final SlurmClient slurm = new SlurmClient(List.of(), command -> {
        commands.add(command);
        String answer = answers.getOrDefault(command.get(0), "!Unable to contact slurm controller");
        if (answer.startsWith("!")) {
            throw new SlurmException(answer, false);
        }
        return answer;
    });
    private JobFolder folder;

    @BeforeEach
    void submit(@TempDir Path results) throws IOException, SlurmException {
        folder = JobFolder.next(results);
        Files.createDirectories(folder.path());
        slurm.submit(folder, List.of(), List.of());
        commands.clear();
    }

    @Test
    void everyQuestionGoesToTheClusterThatSbatchNamed() throws SlurmException {
        answers.put("scontrol", FORGOTTEN);
        tasks();

        assertThat(commands).map(command -> command.get(0)).containsExactly("squeue", "scontrol", "sacct");
        assertThat(commands).allMatch(command -> command.contains("--clusters=far"));
        assertThat(folder.job().orElseThrow().scancel()).isEqualTo("`scancel --clusters=far 12`");
    }

    @Test
    void aQueueThatLacksATaskIsNotBelieved() throws SlurmException {
        answers.put("squeue", "CLUSTER: far\ntask|12|0|RUNNING|None|" + folder.script() + "\n");
        answers.put(
                "scontrol",
                "JobId=13 ArrayJobId=12 ArrayTaskId=0 JobState=RUNNING Command=%1$s\nJobId=12 ArrayJobId=12 ArrayTaskId=1-2%%1 JobState=PENDING Command=%1$s\n"
                        .formatted(folder.script()));

        assertThat(tasks()).containsExactly("0 RUNNING", "1 PENDING", "2 PENDING");
    }

    @Test
    void theAccountsAnswerForAControllerThatIsDownOrHasForgotten() throws SlurmException {
        answers.put("sacct", "12_0|CANCELLED by 1000\n12_[1-2%1]|PENDING\n");
        assertThat(tasks()).containsExactly("0 CANCELLED", "1 PENDING", "2 PENDING");

        answers.put("scontrol", FORGOTTEN);
        assertThat(tasks()).containsExactly("0 CANCELLED");
    }

    @Test
    void theAccountsAloneDoNotEndAJobThatMayHaveBeenRequeued() {
        answers.put("sacct", "12_0|NODE_FAIL\n12_[1-2%1]|PENDING\n");

        assertThatThrownBy(this::tasks).isInstanceOf(SlurmException.class);
    }

    @Test
    void hardwareThreadsCountOnlyWhereSlurmTakesThemForCpus() {
        answers.put("sinfo", "64 2 32\n");
        assertThat(slurm.cpusPerCore()).isEqualTo(1);

        answers.put("sinfo", "64 2 32\n96 2 24\n");
        assertThat(slurm.cpusPerCore()).isEqualTo(2);
    }

    @Test
    void silenceIsNoProofThatAJobIsGone() {
        answers.putAll(Map.of("scontrol", "", "sacct", ""));

        assertThatThrownBy(this::tasks).isInstanceOf(SlurmException.class);
    }

    @Test
    void anotherJobWithTheSameNumberIsNotOurs() throws SlurmException {
        answers.put("squeue", "task|12|N/A|RUNNING|None|/other.sh\n");
        answers.put("scontrol", "JobId=12 JobState=RUNNING Command=/other.sh\n");

        assertThat(tasks()).isEmpty();
    }

    private List<String> tasks() throws SlurmException {
        return slurm.tasks(folder, Set.of(0, 1, 2)).stream()
                .map(task -> task.index() + " " + task.state())
                .toList();
    }
}
