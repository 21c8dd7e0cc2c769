package dev.waveloom.acceptance.paper;

import static dev.waveloom.acceptance.Cases.converged;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.api.Mesh;
import dev.waveloom.run.Status;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The VTK files, as meshio reads them. The assertions on their content are in {@code check_vtk.py}. */
class VtkTest {
    private static final String VTK = "output.vtk=true";

    @TempDir
    Path folder;

    @Test
    void anotherReaderFindsTheSolutionInThem() {
        Prerequisites.pythonModules("VtkTest", "meshio");
        converged(Cases.with(
                        Heat.of(2, 3, "time.end=1", "both.solution=polynomial", "both.cells=4"),
                        "coupling.tolerance=1e-12",
                        VTK)
                .out(folder.resolve("heat")));
        converged(Cases.of("flap.toml", "time.end=0.03", VTK).out(folder.resolve("flap")));
        converged(Cases.of("tube.toml", "time.end=0.02", VTK).out(folder.resolve("tube")));
        converged(new MappingCase(MappingCase.plate(3), MappingCase.plate(2))
                .by("type = \"rbf\"")
                .set("output.vtk", true)
                .out(folder.resolve("plate")));
        Mesh cloud = Mesh.of("cloud", 1, 0, 1, 3);
        converged(new MappingCase(cloud, cloud)
                .by("type = \"rbf\"")
                .set("output.vtk", true)
                .out(folder.resolve("cloud")));
        assertThat(Cases.of("heat.toml", "coupling.max-iterations=2", VTK)
                        .out(folder.resolve("unconverged"))
                        .run()
                        .status())
                .isEqualTo(Status.NOT_CONVERGED);

        Waveloom.Exit exit = Waveloom.in(folder)
                .program(Prerequisites.PYTHON)
                .run(Reference.file("check_vtk.py"))
                .expect(0);

        assertThat(exit.err()).contains("Ran 7 tests");
    }
}
