package dev.waveloom.cli.internal;

import dev.waveloom.Simulation;
import dev.waveloom.cli.internal.console.Console;
import dev.waveloom.cli.internal.console.Signals;
import dev.waveloom.cli.internal.scaffold.NewCommand;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.BadInputException;
import dev.waveloom.run.RunFailedException;
import dev.waveloom.run.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code waveloom} command. */
@Command(
        name = "waveloom",
        description = "Couples simulation codes by quasi-Newton waveform iteration.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.class,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:success",
            "2:bad input",
            "3:a window did not converge",
            "4:a solver or plugin failed",
            "130:interrupted"
        })
public final class Main implements CommandLine.IVersionProvider {
    static final int BAD_INPUT = 2;
    private static final int MAX_PROBLEMS = 100;

    /** Lambdas, and not references to constructors, so that only the command that is asked for is loaded. */
    @SuppressWarnings("UnnecessaryLambda")
    private static Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("run", () -> new RunCommand());
        commands.put("check", () -> new CheckCommand());
        commands.put("study", () -> new StudyCommand());
        commands.put("report", () -> new ReportCommand());
        commands.put("plugins", () -> new PluginsCommand());
        commands.put("new", () -> new NewCommand());
        commands.put("import", () -> new ImportCommand());
        commands.put("doctor", () -> new DoctorCommand());
        commands.put("library", () -> new LibraryCommand());
        commands.put("completion", () -> new CompletionCommand());
        return commands;
    }

    /**
     * Guice would generate a class for each one that it builds, which takes a tenth of a short run. It reads this
     * setting once, so the setting is withdrawn again before a plugin's own Guice could see it.
     */
    private static void keepGuiceFromGeneratingClasses() {
        String setting = "guice_bytecode_gen_option";
        if (System.getProperty(setting) == null) {
            System.setProperty(setting, "DISABLED");
            try {
                Class.forName("com.google.inject.internal.InternalFlags");
            } catch (ClassNotFoundException e) {
                // Another Guice merely starts more slowly.
            } finally {
                System.clearProperty(setting);
            }
        }
    }

    public static void main(String[] typed) {
        Signals.install();
        keepGuiceFromGeneratingClasses();
        String[] args = withHelpAsFlag(typed);
        int status;
        try {
            status = commandLine(args.length == 0 ? "" : args[0]).execute(args);
        } catch (OutOfMemoryError e) {
            Console.error("out of memory. " + Words.moreMemory());
            status = Status.FAILED.exitCode();
        } catch (Error e) {
            status = report(e);
        }
        Signals.exit(status);
    }

    @Override
    public String[] getVersion() {
        return new String[] {"Waveloom " + Simulation.version()};
    }

    /** People type {@code help run} for {@code run --help}. */
    private static String[] withHelpAsFlag(String[] args) {
        if (args.length == 0 || !args[0].equals("help")) {
            return args;
        }
        return args.length > 1 && commands().containsKey(args[1])
                ? new String[] {args[1], "--help"}
                : new String[] {"--help"};
    }

    /** With the one command of this name, since picocli takes its time over each; or else with all. */
    static CommandLine commandLine(String wanted) {
        CommandLine line = new CommandLine(new Main());
        Map<String, Supplier<Object>> commands = commands();
        if (wanted.equals(SlurmTaskCommand.NAME)) {
            // For batch scripts alone, so neither help nor completion offers it.
            commands.put(wanted, SlurmTaskCommand::new);
        }
        if (wanted.equals(RunJobCommand.NAME)) {
            commands.put(wanted, RunJobCommand::new);
        }
        commands.forEach((name, command) -> {
            if (name.equals(wanted) || !commands.containsKey(wanted)) {
                line.addSubcommand(name, command.get());
            }
        });
        return line.setOut(Console.OUT)
                .setErr(Console.ERR)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, args) -> report(e))
                .setExecutionExceptionHandler((e, command, parsed) -> report(e));
    }

    private static int report(ParameterException e) {
        CommandLine line = e.getCommandLine();
        String name = line.getCommandSpec().qualifiedName();
        if (e instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            if (unmatched.isUnknownOption()) {
                Console.error("unknown flag '" + word + "'; "
                        + Spelling.remedy(
                                word, line.getCommandSpec().optionsMap().keySet()));
            } else if (line.getParent() == null) {
                Console.error("no command is called '" + word + "'; "
                        + Spelling.remedy(word, line.getSubcommands().keySet()));
            } else {
                Console.error("'" + word + "' is one argument too many; see " + name + " --help");
            }
        } else if (line.getParent() == null) {
            line.usage(Console.ERR);
        } else {
            Console.error(e.getMessage() + "; see " + name + " --help");
        }
        return BAD_INPUT;
    }

    private static int report(List<?> problems) {
        problems.stream().limit(MAX_PROBLEMS).forEach(problem -> Console.error(problem.toString()));
        if (problems.size() > MAX_PROBLEMS) {
            Console.error("and " + (problems.size() - MAX_PROBLEMS) + " more");
        }
        return BAD_INPUT;
    }

    /** Shows what a command has thrown, and returns the exit status. */
    static int report(Throwable e) {
        if (e instanceof InvalidInputException input) {
            return report(input.problems());
        }
        if (e instanceof BadInputException input) {
            return report(input.problems());
        }
        if (e instanceof RunFailedException) {
            Console.error(String.valueOf(e.getMessage()));
            return Status.FAILED.exitCode();
        }
        StackTraceElement[] stack = e.getStackTrace();
        Console.error("Waveloom failed, which is a bug: " + e + (stack.length == 0 ? "" : ", in " + stack[0]));
        return Status.FAILED.exitCode();
    }
}
