package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.input.internal.DistributionHome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code waveloom library}. The process plugin builds the library, in a Java of its own that can see its classes. */
@Command(name = "library", description = "Print the folder of libprecice.so.3, which is built on first use.")
final class LibraryCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException, InterruptedException {
        Path home = DistributionHome.get();
        Path plugin = home.resolve("plugins/process");
        if (!Files.isDirectory(plugin)) {
            Console.error("this distribution has no library, since it lacks the plugin 'process'");
            return Main.BAD_INPUT;
        }
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:-UsePerfData",
                        "-XX:TieredStopAtLevel=1",
                        "-D" + DistributionHome.PROPERTY + "=" + home,
                        "-cp",
                        plugin + "/*" + File.pathSeparator + home.resolve("lib") + "/*",
                        "dev.waveloom.process.internal.library.NativeLibrary")
                .inheritIO()
                .start()
                .waitFor();
    }
}
