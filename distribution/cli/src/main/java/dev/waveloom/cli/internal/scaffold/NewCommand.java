package dev.waveloom.cli.internal.scaffold;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.waveloom.Plugins;
import dev.waveloom.input.internal.DistributionHome;
import dev.waveloom.input.internal.InvalidInputException;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.text.Spelling;
import dev.waveloom.input.internal.text.Words;
import dev.waveloom.run.PluginKind;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code waveloom new KIND NAME}. */
@Command(name = "new", description = "Write a Maven project for a plugin or a custom distribution in the folder NAME.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class NewCommand implements Callable<Integer> {
    private static final String DISTRIBUTION = "distribution";

    @Spec
    private CommandSpec command;

    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description = "accelerator, predictor, criterion, window-controller, interpolator, mapping, solver,"
                    + " writer or distribution.")
    private String kindName;

    @Parameters(
            index = "1",
            paramLabel = "NAME",
            description = "The plugin's type, or the launcher's name, such as my-method.")
    private String nameText;

    @Override
    public Integer call() {
        Optional<PluginKind> kind = kind();
        ProjectName name = new ProjectName(nameText);
        Path home = home();
        Path folder = Path.of(name.text());
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            throw new InvalidInputException(
                    Origin.of("NAME"), "./" + folder + " exists already; choose another name, or move it away");
        }
        try {
            BundledRepository artifacts = new BundledRepository(home.resolve("repository"));
            write(new ProjectWriter(home, folder, name, artifacts), folder, kind);
            cacheIfMirrored(artifacts);
        } catch (IOException e) {
            throw new InvalidInputException(Origin.of("./" + folder), "cannot write the project: " + Words.cause(e));
        }
        kind.ifPresent(this::warnIfInstalled);
        PrintWriter out = command.commandLine().getOut();
        out.println("Wrote the " + kindName + " '" + nameText + "' in ./" + folder
                + ". Build it, and then see its README.md:");
        out.println("  cd " + folder + " && mvn package");
        out.flush();
        return 0;
    }

    /** The kind of plugin; none for a distribution. */
    private Optional<PluginKind> kind() {
        List<String> known = Stream.concat(Plugins.kinds().stream().map(PluginKind::name), Stream.of(DISTRIBUTION))
                .toList();
        if (!known.contains(kindName)) {
            throw new InvalidInputException(
                    Origin.of("KIND"), "no kind is called '" + kindName + "'; " + Spelling.remedy(kindName, known));
        }
        return Plugins.kinds().stream()
                .filter(kind -> kind.name().equals(kindName))
                .findFirst();
    }

    private static Path home() {
        Path home = DistributionHome.get();
        if (!Files.isDirectory(home.resolve("repository"))) {
            throw new InvalidInputException(
                    Origin.of("new"),
                    "this distribution has no repository/ to build against; use Waveloom's full distribution");
        }
        return home;
    }

    /** Writes the whole project, or leaves nothing of it. */
    private static void write(ProjectWriter writer, Path folder, Optional<PluginKind> kind) throws IOException {
        Files.createDirectory(folder);
        try {
            if (kind.isPresent()) {
                writer.writePlugin(kind.get());
            } else {
                writer.writeDistribution();
            }
        } catch (IOException e) {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
            throw e;
        }
    }

    private void cacheIfMirrored(BundledRepository artifacts) {
        try {
            Optional<Path> cache = MavenSettings.cacheBehindMirror(Path.of(System.getProperty("user.home")));
            if (cache.isPresent()) {
                artifacts.copyTo(cache.get());
                printNotice("note: your Maven mirror hides the project's repository, so its artifacts are also in "
                        + cache.get());
            }
        } catch (IOException e) {
            printNotice("warning: your Maven mirror may hide the project's repository (" + Words.cause(e)
                    + "); see README.md");
        }
    }

    private void warnIfInstalled(PluginKind kind) {
        if (Plugins.load(List.of()).names(kind.name()).contains(nameText)) {
            printNotice("warning: the " + kind.name() + " '" + nameText
                    + "' is installed already, and two plugins of one kind and name are refused");
        }
    }

    private void printNotice(String message) {
        command.commandLine().getErr().println(message);
    }
}
