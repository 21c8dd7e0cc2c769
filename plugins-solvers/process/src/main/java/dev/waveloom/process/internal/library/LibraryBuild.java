package dev.waveloom.process.internal.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waveloom.api.PluginException;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/** Compiles the C client, whose sources this plugin's jar holds, with the system's compilers and no build tool. */
final class LibraryBuild {
    /** Exceptions pass through the C code; and without fused multiplications a spline gives the bits that Java's does. */
    private static final String FLAGS =
            "-c -O2 -ftree-vectorize -fPIC -fvisibility=hidden -fexceptions -ffp-contract=off -Iinclude";

    private static final int SHOWN_CHARACTERS = 2000;

    private final Map<String, String> environment;
    private final SortedMap<String, String> sources = new TreeMap<>();

    LibraryBuild(Map<String, String> environment) throws IOException {
        this.environment = environment;
        Path location;
        try {
            location = Path.of(getClass()
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException("its sources cannot be found", e);
        }
        if (Files.isDirectory(location)) {
            read(location.resolve("c"));
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(location)) {
                read(jar.getPath("/c"));
            }
        }
    }

    /** Differs between builds that cannot stand in for each other. */
    String fingerprint() {
        return UUID.nameUUIDFromBytes((FLAGS + sources).getBytes(UTF_8)) + System.getProperty("os.arch");
    }

    /** Builds in the folder {@code work} into {@code output}, which will be renamed to {@code destination}. */
    void run(Path work, Path output, Path destination) throws IOException {
        if (!System.getProperty("os.name").equals("Linux")) {
            throw new IOException("that needs Linux; build it with CMake from clients/c, and link the program with it");
        }
        List<String> c = compiler("CC", "C", "cc", "gcc", "clang");
        List<String> cxx = compiler("CXX", "C++", "c++", "g++", "clang++");
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Path file = work.resolve(source.getKey());
            Files.createDirectories(file.getParent());
            Files.writeString(file, source.getValue(), ISO_8859_1);
        }
        execute(work, c, FLAGS + " -std=gnu11", named("src/.*\\.c"));
        execute(work, cxx, FLAGS + " -std=c++17", named("src/.*\\.cpp"));
        List<String> link = new ArrayList<>(named("src/.*\\.c(pp)?"));
        link.replaceAll(name -> name.replaceAll("src/(.*)\\.\\w+", "$1.o"));
        link.addAll(List.of("-ldl", "-o", output.resolve(NativeLibrary.FILE).toString()));
        execute(work, cxx, "-shared -Wl,-soname," + NativeLibrary.FILE, link);
        execute(
                work,
                c,
                "-shared -O1 -fPIC -ffreestanding -fno-stack-protector -nostdlib loader/redirect.c",
                List.of(
                        "-DLIBRARY=" + literal(destination.resolve(NativeLibrary.FILE)),
                        "-o",
                        output.resolve(NativeLibrary.REDIRECT).toString()));
    }

    private void read(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                sources.put(root.relativize(file).toString(), Files.readString(file, ISO_8859_1));
            }
        }
    }

    private List<String> named(String pattern) {
        return sources.keySet().stream().filter(name -> name.matches(pattern)).toList();
    }

    private List<String> compiler(String variable, String language, String... names) throws IOException {
        String chosen = environment.getOrDefault(variable, "").strip();
        if (!chosen.isEmpty()) {
            return List.of(chosen.split("\\s+", -1));
        }
        for (String name : names) {
            for (String folder :
                    environment.getOrDefault("PATH", "/usr/bin:/bin").split(File.pathSeparator, -1)) {
                if (Files.isExecutable(Path.of(folder, name))) {
                    return List.of(Path.of(folder, name).toAbsolutePath().toString());
                }
            }
        }
        throw new IOException("there is no " + language + " compiler on the PATH; install " + names[1]
                + ", or name one in the variable " + variable);
    }

    private static void execute(Path work, List<String> compiler, String flags, List<String> more) throws IOException {
        List<String> command = Stream.of(compiler, List.of(flags.split(" ", -1)), more)
                .flatMap(List::stream)
                .toList();
        Path log = work.resolve("log");
        Process process = new ProcessBuilder(command)
                .directory(work.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (process.waitFor() != 0) {
                String output = new String(Files.readAllBytes(log), UTF_8).strip();
                throw new IOException("the compiler " + compiler.get(0) + " failed; name others in CC and CXX\n"
                        + output.substring(0, Math.min(output.length(), SHOWN_CHARACTERS)));
            }
        } catch (InterruptedException e) {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
            Thread.currentThread().interrupt();
            throw new PluginException("interrupted while building " + NativeLibrary.FILE);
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
