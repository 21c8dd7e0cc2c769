package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.precice.ImportedCase;
import dev.waveloom.precice.PreciceImporter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code waveloom import}. */
@Command(name = "import", description = "Translate a configuration of preCICE into a case, and print it.")
final class ImportCommand implements Runnable {
    @Parameters(paramLabel = "PRECICE_CONFIG_XML", description = "The configuration file, usually precice-config.xml.")
    private Path file = Path.of("");

    @Override
    public void run() {
        ImportedCase result = PreciceImporter.translate(file);
        Console.result(result.text().stripTrailing());
        result.warnings().forEach(Console::warn);
    }
}
