import dev.waveloom.Simulation;
import dev.waveloom.doctor.Doctor;
import dev.waveloom.doctor.result.DoctorResult;
import dev.waveloom.report.Report;
import dev.waveloom.run.Status;
import dev.waveloom.study.Study;
import dev.waveloom.study.run.StudyResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tests a case with the doctor, studies it, and writes the report. The argument is the folder of the distribution. */
public class EmbedTools {
    public static void main(String[] args) throws IOException {
        Path home = Path.of(args[0]);
        Path folder = Files.createDirectories(Path.of("windows"));
        Path tube = Files.write(folder.resolve("tube.toml"), Files.readAllBytes(home.resolve("examples/tube.toml")));
        Path file = Files.writeString(folder.resolve("study.toml"), """
                case = "tube.toml"
                axes."time.window" = [0.02, 0.01]
                """);

        Simulation simulation = Simulation.ofFile(tube).plugins(home.resolve("plugins"));
        DoctorResult doctor = Doctor.of(simulation).windows(2).run();
        doctor.findings().forEach(System.out::println);

        StudyResult study = Study.ofFile(file)
                .plugins(home.resolve("plugins"))
                .set("time.end", 0.1)
                .run(folder.resolve("results"));
        Path report = Report.write(folder.resolve("results"));
        if (study.status() != Status.CONVERGED) {
            throw new IllegalStateException(study.failures().toString());
        }
        System.out.println(study.rows().size() + " runs are in " + report);
    }
}
