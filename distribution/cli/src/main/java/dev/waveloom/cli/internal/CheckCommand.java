package dev.waveloom.cli.internal;

import dev.waveloom.cli.internal.console.CaseOptions;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.study.StudyCommand;
import dev.waveloom.cli.internal.study.file.StudyReader;
import dev.waveloom.core.internal.CheckedCase;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code waveloom check CASE|STUDY}. */
@Command(name = "check", description = "Validate a case or a study, and say what it would do. Starts no program.")
final class CheckCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A case or a study.")
    private Path file = Path.of("");

    @Mixin
    private CaseOptions options = new CaseOptions();

    @Override
    public Integer call() {
        TomlNode tree = TomlReader.read(file);
        if (StudyReader.isStudy(tree)) {
            return StudyCommand.check(file, options);
        }
        CheckedCase checked = options.job(tree).check();
        checked.warnings().forEach(Console::warn);
        checked.plan().forEach(Console::result);
        Console.result(file + " is valid");
        return 0;
    }
}
