package dev.waveloom.process.internal.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.launching.internal.BuildCache;
import dev.waveloom.launching.internal.BundledSources;
import dev.waveloom.launching.internal.Compiler;
import dev.waveloom.launching.internal.Locations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Compiles the C client, whose sources this plugin's jar holds, with the system's compilers and no build tool. */
final class LibraryBuild implements BuildCache.Build {
    /** Exceptions pass through the C code; and without fused multiplications a spline gives the bits that Java's does. */
    private static final String FLAGS =
            "-c -O2 -ftree-vectorize -fPIC -fvisibility=hidden -fexceptions -ffp-contract=off -Iinclude";

    private final Map<String, String> environment;
    private final BundledSources sources;

    LibraryBuild(Map<String, String> environment) throws IOException {
        this.environment = environment;
        this.sources = new BundledSources(LibraryBuild.class, "c");
    }

    @Override
    public String name() {
        return "libprecice";
    }

    @Override
    public String product() {
        return NativeLibrary.FILE;
    }

    @Override
    public String fingerprint() {
        return UUID.nameUUIDFromBytes((FLAGS + sources).getBytes(UTF_8)) + System.getProperty("os.arch");
    }

    @Override
    public void run(Path work, Path output, Path destination) throws IOException {
        if (!System.getProperty("os.name").equals("Linux")) {
            throw new IOException("that needs Linux; build it with CMake from clients/c, and link the program with it");
        }
        Compiler c = Compiler.forC(environment);
        Compiler cxx = Compiler.forCxx(environment);
        sources.writeTo(work);
        c.run(work, FLAGS + " -std=gnu11", sources.named("src/.*\\.c"));
        cxx.run(work, FLAGS + " -std=c++17", sources.named("src/.*\\.cpp"));
        List<String> link = new ArrayList<>(sources.named("src/.*\\.c(pp)?"));
        link.replaceAll(name -> name.replaceAll("src/(.*)\\.\\w+", "$1.o"));
        link.addAll(List.of("-ldl", "-o", output.resolve(NativeLibrary.FILE).toString()));
        cxx.run(work, "-shared -Wl,-soname," + NativeLibrary.FILE, link);
        c.run(
                work,
                "-shared -O1 -fPIC -ffreestanding -fno-stack-protector -nostdlib loader/redirect.c",
                List.of(
                        "-DLIBRARY=" + literal(destination.resolve(NativeLibrary.FILE)),
                        "-o",
                        output.resolve(NativeLibrary.REDIRECT).toString()));
        Optional<Path> home = Locations.home();
        if (home.isPresent()) {
            Files.createSymbolicLink(output.resolve("waveloom"), home.get().resolve("bin/waveloom"));
        }
    }

    /** A path as a string of C. */
    private static String literal(Path path) {
        StringBuilder text = new StringBuilder("\"");
        for (byte next : path.toString().getBytes(UTF_8)) {
            text.append('\\').append(Integer.toOctalString(next & 0xff));
        }
        return text.append('"').toString();
    }
}
