package dev.waveloom.acceptance.outside;

import static dev.waveloom.acceptance.outside.Programs.command;
import static dev.waveloom.acceptance.outside.Programs.resource;
import static dev.waveloom.acceptance.outside.Programs.tool;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The library for C, C++ and Fortran, installed as the manual says. */
@Timeout(300)
class CompiledClientsTest {
    private static final String STRICT = "-Wall -Wextra -Werror";

    @TempDir
    static Path home;

    @TempDir
    Path folder;

    @BeforeAll
    static void install() throws IOException {
        Prerequisites.programs("the compiled clients", "cmake", "make", "cc", "c++", "gfortran", "pkg-config");
        Programs.copy("clients/c", home.resolve("clients/c"));
        Waveloom.in(home)
                .program("sh")
                .env("HOME", home)
                .env("CFLAGS", STRICT)
                .run("-ec", Programs.snippet("own-solver.md", "sh", "cmake -S clients/c"))
                .expect(0);
        compile("cc", resource("cubic.c"), "cubic");
        compile("cc", resource("misuse.c"), "misuse");
    }

    @ParameterizedTest
    @CsvSource({"c, rk4, CFLAGS", "cpp, newmark, CXXFLAGS", "fortran, newmark, FFLAGS"})
    void exampleGivesTheBuiltInPairsResultsAndResumes(String language, String integrator, String flags)
            throws IOException {
        Path example = Programs.copy("examples/clients/" + language, folder.resolve("example"));
        Waveloom.in(example)
                .program("cmake")
                .env(flags, STRICT)
                .run("-B", "build", "-DCMAKE_PREFIX_PATH=" + home.resolve("waveloom-client"))
                .expect(0);
        tool(example, "cmake", "--build", "build");
        Supplier<Simulation> outside = () -> Simulation.ofFile(example.resolve("case.toml"));

        Cases.converged(outside.get().out(folder.resolve("outside")));
        Cases.converged(outside.get()
                .set("solvers.right.type", "oscillator")
                .set("solvers.right.side", "right")
                .set("solvers.right.integrator", integrator)
                .set("solvers.right.steps", 4)
                .out(folder.resolve("java")));
        assertThat(Cases.column(folder.resolve("outside/probes/right.csv"), "value"))
                .hasSize(201)
                .containsExactly(Cases.column(folder.resolve("java/probes/right.csv"), "value"), within(1e-9));
        Programs.assertResumes(outside, folder);
    }

    /** The socket, shared memory, and several ranks of which the first is empty. */
    @ParameterizedTest
    @CsvSource({"6, 3, unix", "20000, 1, unix", "20000, 3, unix", "20000, 3, tcp"})
    void carriesVectorsOfAnySize(int vertices, int ranks, String transport) {
        Programs.assertCarriesCubics(vertices, ranks, transport, home.resolve("cubic"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            early       | advance was called before initialize
            id          | mesh 'line' has 2 vertices, and none with the id 2
            name        | no data 'z' on the mesh 'line' for this solver to read; it has 'y'
            late        | is outside the window
            long        | passes the window's end
            nan         | it wrote NaN to field 'x'
            checkpoint  | did not ask requiresWritingCheckpoint
            reset       | must end its window
            abort       | SIGABRT
            """)
    void namesAFault(String fault, String cause) {
        Simulation simulation = new PythonProgram(folder)
                .couple()
                .set("solvers.second.command", command(home.resolve("misuse"), fault));
        assertThat(Programs.failure(simulation)).contains("solver 'second'", cause, "| the last words");
    }

    @Test
    void throwsInCxx() throws IOException {
        Path source = Files.writeString(folder.resolve("short.cpp"), """
                #include <precice/precice.hpp>
                int main() try {
                  precice::Participant participant("second", "ignored.xml", 0, 1);
                  std::array<double, 3> coordinates{};
                  std::array<precice::VertexID, 2> ids{};
                  participant.setMeshVertices("line", coordinates, ids);
                } catch (const precice::Error &) {
                  std::puts("caught");
                }
                """);
        Path program = compile("c++ -std=c++11", source, "short");
        assertThat(Programs.failure(new PythonProgram(folder).couple().set("solvers.second.command", command(program))))
                .contains("setMeshVertices got values of the wrong size: 3", "| caught");
    }

    @Test
    void linksFortranThatUsesNoModule() throws IOException {
        Path source = Files.writeString(folder.resolve("plain.f90"), """
                program plain
                  character(50) :: mesh = 'line'
                  integer :: ids(2), yes
                  double precision :: dt
                  call precicef_create('second', 'ignored.xml', 0, 1)
                  call precicef_set_vertices(mesh, 2, [0d0, 1d0], ids)
                  call precicef_initialize()
                  do
                    call precicef_is_coupling_ongoing(yes)
                    if (yes == 0) exit
                    call precicef_get_max_time_step_size(dt)
                    call precicef_write_data(mesh, 'x  ', 2, ids, [4d0, 5d0])
                    call precicef_advance(dt)
                  end do
                end program
                """);
        Simulation simulation = new PythonProgram(folder)
                .couple()
                .set("solvers.second.command", command(compile("gfortran", source, "plain")))
                .set("coupling.scheme", "serial-explicit")
                .set("probes.end", "{ field = 'y', at = [1] }");
        assertThat(Cases.converged(simulation).number("probes.end.final")).isEqualTo(5);
    }

    @Test
    void saysHowToStartAProgramThatWasRunAlone() {
        assertThat(Waveloom.in(folder)
                        .program(home.resolve("misuse"))
                        .run("early")
                        .expect(1)
                        .err())
                .contains("let 'waveloom run' start this program");
    }

    private static Path compile(String compiler, Path source, String name) {
        Waveloom.in(home)
                .program("sh")
                .env("PKG_CONFIG_PATH", home.resolve("waveloom-client/lib/pkgconfig"))
                .run(
                        "-c",
                        compiler + " " + STRICT + " \"$0\" -o $1 $(pkg-config --cflags --libs libprecice) -lm",
                        source,
                        name)
                .expect(0);
        return home.resolve(name);
    }
}
