package dev.waveloom.acceptance.outside;

import static dev.waveloom.acceptance.outside.Programs.command;
import static dev.waveloom.acceptance.outside.Programs.tool;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.run.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Waveloom's {@code libprecice.so.3} under programs that were linked with another. */
@Timeout(300)
class BinaryTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void needs() {
        Prerequisites.programs("the binary library", "cc", "c++");
    }

    /** The other library ends any process that loads it, and the wrapper puts it first on the search path as well. */
    @ParameterizedTest
    @ValueSource(strings = {"--enable-new-dtags", "--disable-new-dtags"})
    void takesThePlaceOfTheLibraryInARunpathOrAnRpath(String tags) throws IOException {
        tool(
                folder,
                "c++",
                Programs.resource("foreign.cpp"),
                Programs.library().resolve("libprecice.so.3"),
                "-o",
                "foreign",
                "-Wl," + tags + ",-rpath," + folder);
        Files.writeString(
                folder.resolve("other.c"),
                "void _exit(int); __attribute__((constructor)) void load(void) { _exit(9); }");
        tool(folder, "cc", "-shared", "-fPIC", "other.c", "-o", "libprecice.so.3");
        assertThat(Waveloom.in(folder).program(folder.resolve("foreign")).run().status())
                .isNotZero();

        Result result = Cases.converged(new PythonProgram(folder)
                .couple()
                .set("solvers.second.command", command("sh", "-c", "LD_LIBRARY_PATH=$PWD ./foreign"))
                .set("coupling.scheme", "serial-explicit")
                .set("probes.end", "{ field = 'y', at = [1] }"));
        assertThat(result.number("probes.end.final")).isEqualTo(5);
        assertThat(folder.resolve("out/logs/second.log"))
                .content()
                .contains("in place of preCICE", "caught: advance was called before initialize", "3.3.1;Waveloom");
    }

    @Test
    void loadsNothingOfItIntoOtherPrograms() {
        Prerequisites.pythonModules("the binary library", "numpy");
        Cases.converged(new PythonProgram(folder)
                .with(PythonProgram.Place.END, "assert 'libprecice.so' not in open('/proc/self/maps').read()")
                .couple());
    }

    @Test
    void isBuiltOnceByRunsThatShareAReadOnlyInstallation() throws IOException {
        Waveloom.Running one = library(System.getenv("PATH"));
        Waveloom.Running other = library(System.getenv("PATH"));
        String built = one.await().expect(0).out();
        assertThat(other.await().expect(0).out()).isEqualTo(built);
        assertThat(Path.of(built.strip(), "libprecice.so.3")).exists();
        assertThat(folder.resolve("caches/waveloom").toFile().list()).hasSize(1);
        assertThat(library("/nowhere").await().expect(0).out()).isEqualTo(built);
    }

    @Test
    void namesAMissingCompiler() throws IOException {
        assertThat(library("/nowhere").await().expect(4).err()).contains("libprecice.so.3", "no C compiler");
    }

    @Test
    void hasSpansOfFixedSize() throws IOException {
        Files.writeString(folder.resolve("spans.cpp"), """
                #include <precice/export.h>
                #include <precice/precice.hpp>
                int main() {
                  std::array<double, 3> numbers{{1, 2, 3}};
                  precice::span<double, 3> three(numbers);
                  precice::span<const double> two = three.subspan<1>();
                  return decltype(three.first<2>())::extent == 2 && two.size() == 2 && two[0] == 2 ? 0 : 1;
                }
                """);
        tool(
                folder,
                "c++",
                "-std=c++11",
                "-I" + Waveloom.CHECKOUT.resolve("clients/c/include"),
                "spans.cpp",
                "-o",
                "spans");
        tool(folder, folder.resolve("spans"));
    }

    /** Runs what {@code waveloom library} does, for an installation in which not even root can make a cache. */
    private Waveloom.Running library(String path) throws IOException {
        Path home = Files.createDirectories(folder.resolve("home"));
        Files.writeString(home.resolve("cache"), "");
        return Waveloom.in(folder)
                .program(Path.of(System.getProperty("java.home"), "bin", "java"))
                .env("PATH", path)
                .env("CC", "")
                .env("CXX", "")
                .env("XDG_CACHE_HOME", folder.resolve("caches"))
                .start(
                        "-Dwaveloom.home=" + home,
                        "-cp",
                        Waveloom.HOME + "/plugins/process/*:" + Waveloom.HOME + "/lib/*",
                        "dev.waveloom.process.internal.library.NativeLibrary");
    }
}
