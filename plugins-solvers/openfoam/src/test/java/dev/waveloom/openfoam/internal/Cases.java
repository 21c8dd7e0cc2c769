package dev.waveloom.openfoam.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.solver.Solver;
import dev.waveloom.launching.internal.Executables;
import dev.waveloom.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;

/** Small cases, and solvers for them. */
final class Cases {
    static final Path FLAP =
            Path.of("../../examples/openfoam/fluid").toAbsolutePath().normalize();

    /** A box of 2 m by 1 m by 0.5 m, with the patches near (x = 0), far, sides (y) and, empty, faces (z). */
    private static final String BOX = """
            vertices ((0 0 0) (2 0 0) (2 1 0) (0 1 0) (0 0 0.5) (2 0 0.5) (2 1 0.5) (0 1 0.5));
            blocks (hex (0 1 2 3 4 5 6 7) (20 2 1) simpleGrading (1 1 1));
            defaultPatch { name faces; type empty; }
            boundary (near { type wall; faces ((0 4 7 3)); } far { type wall; faces ((1 2 6 5)); }
                      sides { type wall; faces ((0 1 5 4) (3 7 6 2)); });
            """;

    private Cases() {}

    /** Skips a suite, by name, without OpenFOAM. In CI a skip is a failure. */
    static void requireOpenfoam(String suite) {
        boolean present = Executables.onPath("blockMesh", System.getenv().getOrDefault("PATH", ""), Path.of(""))
                .isPresent();
        String message = "SKIPPED " + suite + ": it needs OpenFOAM";
        if (!present) {
            assertThat(System.getenv("CI")).as(message).isNull();
            System.err.println(message);
        }
        Assumptions.assumeTrue(present, message);
    }

    static Map<String, Object> flapOptions() {
        return new HashMap<>(Map.of(
                "case",
                FLAP,
                "patches",
                List.of("flap"),
                "density",
                10,
                "dimensions",
                2,
                "parameters",
                Map.of("viscosity", "0.05")));
    }

    static TestContext context(Map<String, Object> options, Path folder, String input, String... outputs) {
        TestContext context = TestContext.of(new OpenfoamProvider(), options)
                .withFolder(folder)
                .withInput(input, false);
        for (String output : outputs) {
            context = context.withOutput(output, false);
        }
        return context;
    }

    static Solver solver(Map<String, Object> options, Path folder, String input, String... outputs) {
        return new OpenfoamProvider().create(context(options, folder, input, outputs));
    }

    /** Conduction with a diffusivity of 1, from 300 K. The far end stays at that, and the near one is coupled. */
    static Map<String, Object> slab(Path folder, String nearCondition) throws IOException {
        write(folder, "system/blockMeshDict", "dictionary", BOX);
        write(
                folder,
                "system/controlDict",
                "dictionary",
                "application laplacianFoam; deltaT 0.01; writeControl runTime; writeInterval 0.1;");
        write(folder, "system/fvSchemes", "dictionary", """
                ddtSchemes { default backward; } gradSchemes { default Gauss linear; } divSchemes { default Gauss linear; }
                laplacianSchemes { default Gauss linear corrected; }
                """);
        write(folder, "system/fvSolution", "dictionary", """
                solvers { "rho.*" { solver diagonal; } ".*" { solver smoothSolver; smoother symGaussSeidel; tolerance 1e-13; } }
                SIMPLE {} PIMPLE { nOuterCorrectors 2; }
                """);
        write(folder, "constant/transportProperties", "dictionary", "DT 1;");
        field(
                folder,
                "T",
                "volScalarField",
                "0 0 0 1 0",
                "300",
                "near { " + nearCondition + " } far { type fixedValue; value uniform 300; }");
        return new HashMap<>(Map.of("case", folder, "patches", List.of("near"), "conductivity", 4));
    }

    /** The slab as a gas at rest, with k = μ c_p / Pr = 4, at 1 bar that the far end holds. */
    static Map<String, Object> gas(Path folder) throws IOException {
        Map<String, Object> options = slab(folder, "type fixedValue; value uniform 300;");
        append(folder, "system/controlDict", "application rhoPimpleFoam;");
        write(folder, "constant/turbulenceProperties", "dictionary", "simulationType laminar;");
        write(folder, "constant/thermophysicalProperties", "dictionary", """
                thermoType { type heRhoThermo; mixture pureMixture; transport const; thermo hConst; equationOfState perfectGas;
                             specie specie; energy sensibleEnthalpy; }
                mixture { specie { molWeight 29; } thermodynamics { Cp 1000; Hf 0; } transport { mu 0.004; Pr 1; } }
                """);
        append(
                folder,
                "system/fvSolution",
                "solvers { \"p.*\" { solver PCG; preconditioner DIC; tolerance 1e-13; } rho { solver diagonal; } rhoFinal { solver diagonal; } }");
        field(folder, "U", "volVectorField", "0 1 -1 0 0", "(0 0 0)", "near { type noSlip; }");
        field(folder, "p", "volScalarField", "1 -1 -2 0 0", "1e5", "far { type fixedValue; value uniform 1e5; }");
        options.remove("conductivity");
        return options;
    }

    static void append(Path folder, String file, String text) throws IOException {
        Files.writeString(folder.resolve(file), "\n" + text + "\n", StandardOpenOption.APPEND);
    }

    private static void field(Path folder, String name, String type, String dimensions, String value, String conditions)
            throws IOException {
        write(
                folder,
                "0/" + name,
                type,
                "dimensions [" + dimensions + " 0 0]; internalField uniform " + value
                        + ";\nboundaryField { \".*\" { type zeroGradient; } faces { type empty; } " + conditions
                        + " }");
    }

    private static void write(Path folder, String name, String type, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(
                file,
                "FoamFile { version 2.0; format ascii; class " + type + "; object " + file.getFileName() + "; }\n"
                        + text);
    }
}
