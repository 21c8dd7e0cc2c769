package dev.waveloom.slurm.internal;

import dev.waveloom.api.Option;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.OptionReader;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The table {@code [slurm]} of a study or a case.
 *
 * @param options arguments of {@code sbatch}, each of the form {@code --name} or {@code --name=value}
 * @param setup shell commands that the job runs first
 * @param table it has the keys that only one of the two has
 */
public record JobSettings(List<String> options, List<String> setup, CheckedTable table) {
    private static final String OPTIONS = "options";
    private static final Option<List<String>> SETUP = Option.text("setup", "Shell commands that the job runs first")
            .list()
            .withDefault(List.of());

    /** Those that Waveloom sets, or that would keep it from following the job. */
    private static final Set<String> RESERVED =
            Set.of("array", "parsable", "wrap", "wait", "test-only", "quiet", "help", "usage", "version");

    private static final Pattern ARGUMENT = Pattern.compile("(?s)--([a-z][a-z0-9-]*)(?:(?:=| +)([^\\x00]*))?");

    /** Reads the table, with one more key, and more options that are reserved. */
    public static JobSettings read(Section section, Option<?> ownKey, Set<String> reserved, Problems problems) {
        CheckedTable table = new OptionReader(problems, section.node().origin())
                .read(section, List.of(SETUP, ownKey), List.of(OPTIONS));
        List<String> options = new ArrayList<>();
        for (Section entry : arguments(section.child(OPTIONS), problems)) {
            String argument = text(entry.node());
            Matcher parts = ARGUMENT.matcher(argument);
            if (!parts.matches()) {
                problems.add(entry.problem("'" + argument + "' is not a long option of sbatch, such as --time=30"));
            } else if (RESERVED.contains(parts.group(1)) || reserved.contains(parts.group(1))) {
                problems.add(entry.problem("the option --" + parts.group(1) + " is reserved for Waveloom; remove it"));
            } else {
                options.add("--" + parts.group(1) + (parts.group(2) == null ? "" : "=" + parts.group(2)));
            }
        }
        return new JobSettings(options, table.get(SETUP), table);
    }

    /** The default name of a job, from that of its study or case. */
    public static String jobName(String name) {
        return "--job-name=waveloom-" + name.replaceAll("[^\\p{L}\\p{N}._-]+", "-");
    }

    /** Each option as one word, at its place in the file. */
    private static List<Section> arguments(Section given, Problems problems) {
        if (!given.node().isTable() && !given.node().isList()) {
            problems.add(given.problem("expected a table or a list, as in options = { time = \"00:30:00\" }"));
        }
        List<Section> arguments = new ArrayList<>();
        given.node().elements().forEach(word -> arguments.add(new Section(given.key(), word)));
        given.node().entries().forEach((name, value) -> {
            String option = name.startsWith("--") ? name : "--" + name;
            if (value.isTable() || value.isList()) {
                problems.add(given.problem(name, "expected text, a number, or true for a switch"));
            } else if (!value.value().equals(false)) {
                String argument = value.value().equals(true) ? option : option + "=" + text(value);
                arguments.add(new Section(given.child(name).key(), new TomlNode(argument, value.origin())));
            }
        });
        return arguments;
    }

    private static String text(TomlNode node) {
        return node.value() instanceof Double number
                ? Words.exact(number)
                : node.plain().toString();
    }
}
