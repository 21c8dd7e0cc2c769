package dev.waveloom.openfoam.internal.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.launching.internal.BuildCache;
import dev.waveloom.launching.internal.BundledSources;
import dev.waveloom.launching.internal.Compiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Compiles the function object, whose sources this plugin's jar holds, against one installation. It needs no wmake. */
final class FunctionObjectBuild implements BuildCache.Build {
    static final String FILE = "libwaveloomCoupling.so";

    private static final String FLAGS =
            "-std=c++17 -O1 -shared -fPIC -Wall -Wextra -DNoRepository -DWM_DP waveloomCoupling.C";
    private static final List<String> HEADERS = List.of(
            "OpenFOAM",
            "OSspecific/POSIX",
            "finiteVolume",
            "meshTools",
            "transportModels/incompressible",
            "transportModels/compressible",
            "thermophysicalModels/basic",
            "TurbulenceModels/turbulenceModels",
            "TurbulenceModels/incompressible",
            "TurbulenceModels/compressible");
    private static final List<String> LIBRARIES = List.of(
            "OpenFOAM",
            "finiteVolume",
            "fluidThermophysicalModels",
            "incompressibleTurbulenceModels",
            "compressibleTurbulenceModels",
            "turbulenceModels");

    private final Map<String, String> environment;
    private final BundledSources sources = new BundledSources(FunctionObjectBuild.class, "function-object");
    private final List<String> arguments = new ArrayList<>();
    private final FileTime installed;

    FunctionObjectBuild(Path headers, Path libraries, String version, Map<String, String> environment)
            throws IOException {
        this.environment = environment;
        if (!Files.isDirectory(headers.resolve("OpenFOAM/lnInclude"))) {
            throw new IOException("its headers are not in " + headers + "; install its development package");
        }
        installed = Files.getLastModifiedTime(libraries.resolve("libOpenFOAM.so"));
        arguments.addAll(
                List.of("-DOPENFOAM=" + version, "-DWM_LABEL_SIZE=" + environment.getOrDefault("WM_LABEL_SIZE", "32")));
        HEADERS.forEach(name -> arguments.add("-isystem" + headers.resolve(name).resolve("lnInclude")));
        arguments.addAll(
                List.of("-isystem" + headers.resolve("transportModels"), "-L" + libraries, "-Wl,-rpath," + libraries));
        LIBRARIES.forEach(name -> arguments.add("-l" + name));
    }

    @Override
    public String name() {
        return "openfoam";
    }

    @Override
    public String fingerprint() {
        return UUID.nameUUIDFromBytes((FLAGS + arguments + installed + sources).getBytes(UTF_8))
                + System.getProperty("os.arch");
    }

    @Override
    public String product() {
        return FILE;
    }

    @Override
    public void run(Path work, Path output, Path destination) throws IOException {
        sources.writeTo(work);
        List<String> all = new ArrayList<>(arguments);
        all.addAll(List.of("-o", output.resolve(FILE).toString()));
        Compiler.forCxx(environment).run(work, FLAGS, all);
    }
}
