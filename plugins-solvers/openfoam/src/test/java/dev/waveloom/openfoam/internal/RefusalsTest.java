package dev.waveloom.openfoam.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.SetupException;
import dev.waveloom.openfoam.internal.setup.Installation;
import dev.waveloom.openfoam.internal.setup.UserCase;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused from the files alone, so with no OpenFOAM. */
class RefusalsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            temperature  | type zeroGradient;                      | 0/T the patch 'near' has the type zeroGradient | near { type fixedValue; value $internalField; }
            heat-flux    | type fixedValue; value uniform 300;     | 0/T the patch 'near' has the type fixedValue   | near { type fixedGradient; gradient uniform 0; }
            temperature  | type uniformFixedValue; uniformValue 1; | has the type uniformFixedValue                 | near { type fixedValue;
            displacement | type zeroGradient;                      | 0/pointDisplacement                            | constant/dynamicMeshDict
            force        | type zeroGradient;                      | no input 'force'                               | 'displacement', 'temperature', 'heat-flux'
            temperature  | type {{kind}};                          | {{kind}} in                                    | give it a value in parameters
            """)
    void aCaseThatDoesNotFitIsToldWhatToWrite(String input, String condition, String problem, String remedy)
            throws IOException {
        Map<String, Object> options = Cases.slab(folder, condition);
        assertThatThrownBy(() -> Cases.solver(options, folder, input))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll(problem, remedy);
    }

    @Test
    void anIncompressibleForceNeedsTheDensityAndACompressibleOneTakesNone() throws IOException {
        Map<String, Object> flap = Cases.flapOptions();
        flap.remove("density");
        assertThatThrownBy(() -> Cases.solver(flap, folder, "displacement", "force"))
                .hasMessageContaining("needs density");
        Map<String, Object> gas = Cases.gas(folder);
        gas.put("density", 1);
        assertThatThrownBy(() -> Cases.solver(gas, folder, "temperature", "force"))
                .hasMessageContaining("remove density");
    }

    @ParameterizedTest
    @CsvSource({"blockMeshDict, has a mesh already", "setFieldsDict, does not start the utility"})
    void aParameterThatNothingReadsIsRefused(String file, String cause) throws IOException {
        Map<String, Object> options = Cases.slab(folder, "type fixedValue; value uniform 300;");
        options.put("parameters", Map.of("cells", 4));
        Files.writeString(folder.resolve("system").resolve(file), "cells {{cells}};");
        Files.createFile(
                Files.createDirectories(folder.resolve("constant/polyMesh")).resolve("faces"));

        assertThatThrownBy(() -> Cases.solver(options, folder, "temperature")).hasMessageContainingAll(file, cause);
    }

    @Test
    void aFileOfMoreThan16MegabytesHasNeitherEntriesNorParameters() throws IOException {
        Map<String, Object> options = Cases.slab(folder, "type fixedValue; value uniform 300;");
        options.put("parameters", Map.of("cells", 4));
        TestContext context = Cases.context(options, folder, "temperature");
        Path file = folder.resolve("constant/large");
        String entry = "cells {{cells}};";
        Files.writeString(file, entry + " ".repeat((16 << 20) - entry.length()));
        assertThat(new UserCase(context).dictionary(file).value("cells")).contains("4");

        Files.writeString(file, "rows 2;" + entry + " ".repeat(16 << 20));
        assertThatThrownBy(() -> new UserCase(context))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("cells");

        Files.writeString(folder.resolve("constant/small"), entry);
        assertThat(new UserCase(context).dictionary(file).value("rows")).isEmpty();
    }

    @Test
    void aFolderThatIsNoWholeCaseIsRefused() throws IOException {
        Map<String, Object> options = Cases.slab(folder, "type fixedValue; value uniform 300;");
        TestContext later = Cases.context(options, folder, "temperature").withStartTime(2);
        assertThatThrownBy(() -> new OpenfoamProvider().create(later))
                .hasMessageContaining("no time directory for the start at 2.0");
        Files.delete(folder.resolve("system/blockMeshDict"));
        assertThatThrownBy(() -> Cases.solver(options, folder, "temperature"))
                .hasMessageContaining("make the mesh first");
        Files.delete(folder.resolve("system/controlDict"));
        assertThatThrownBy(() -> Cases.solver(options, folder, "temperature"))
                .hasMessageContaining("system/controlDict");
    }

    @Test
    void aMissingOrUntestedOpenfoamIsNamedWithHowToInstallOne() throws IOException {
        TestContext context = Cases.context(Cases.flapOptions(), folder, "displacement");
        Map<String, String> environment = Map.of("PATH", folder.resolve("bin").toString());
        String advice = "micromamba create -p DIR -c conda-forge openfoam=2412";
        assertThatThrownBy(() -> new Installation(context, environment))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("not found on the PATH", advice);

        assertThat(Files.createFile(Files.createDirectory(folder.resolve("bin")).resolve("blockMesh"))
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        assertThatThrownBy(() -> new Installation(context, environment))
                .hasMessageContainingAll("was not tested", advice);

        Files.writeString(
                Files.createDirectories(folder.resolve("wmake/rules/General")).resolve("general"),
                "WM_VERSION = OPENFOAM=2106\n");
        Installation old = new Installation(context, environment);
        assertThat(context.warnings()).singleElement().asString().contains("v2106 was not tested", advice);
        assertThatThrownBy(() -> old.program("pimpleFoam")).hasMessageContainingAll("'pimpleFoam'", advice);
        assertThatThrownBy(old::functionObject).hasMessageContainingAll("headers", advice);
    }
}
