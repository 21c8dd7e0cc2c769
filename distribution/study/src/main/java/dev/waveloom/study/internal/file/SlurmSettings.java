package dev.waveloom.study.internal.file;

import dev.waveloom.api.Option;
import dev.waveloom.input.internal.CheckedTable;
import dev.waveloom.input.internal.OptionReader;
import dev.waveloom.input.internal.Problems;
import dev.waveloom.input.internal.Section;
import dev.waveloom.input.internal.TomlNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A study's {@code [slurm]} table.
 *
 * @param options arguments of {@code sbatch}, each of the form {@code --name} or {@code --name=value}
 * @param setup shell commands that each task runs first
 */
public record SlurmSettings(List<String> options, List<String> setup, int runsPerTask) {
    private static final String OPTIONS = "options";
    private static final Option<List<String>> SETUP = Option.text("setup", "Shell commands that each task runs first")
            .list()
            .withDefault(List.of());
    private static final Option<Integer> RUNS_PER_TASK = Option.integer(
                    "runs-per-task", "Runs in each task of the array")
            .atLeast(1)
            .withDefault(1);

    /** Those that Waveloom sets, or that would keep it from following the job. */
    private static final Set<String> RESERVED =
            Set.of("array", "parsable", "wrap", "wait", "test-only", "quiet", "help", "usage", "version");

    private static final Pattern ARGUMENT = Pattern.compile("(?s)--([a-z][a-z0-9-]*)(?:(?:=| +)([^\\x00]*))?");

    static SlurmSettings read(Section section, OptionReader tables, Problems problems) {
        CheckedTable table = tables.read(section, List.of(SETUP, RUNS_PER_TASK), List.of(OPTIONS));
        Section given = section.child(OPTIONS);
        List<String> options = new ArrayList<>();
        if (!given.node().isTable() && !given.node().isList()) {
            problems.add(given.problem("expected a table or a list, as in options = { time = \"00:30:00\" }"));
        }
        for (TomlNode word : given.node().elements()) {
            add(Axis.label(word), new Section(given.key(), word), options, problems);
        }
        given.node().entries().forEach((name, value) -> {
            String option = name.startsWith("--") ? name : "--" + name;
            if (value.isTable() || value.isList()) {
                problems.add(given.problem(name, "expected text, a number, or true for a switch"));
            } else if (!value.value().equals(false)) {
                String argument = value.value().equals(true) ? option : option + "=" + Axis.label(value);
                add(argument, given.child(name), options, problems);
            }
        });
        return new SlurmSettings(options, table.get(SETUP), table.get(RUNS_PER_TASK));
    }

    private static void add(String argument, Section entry, List<String> options, Problems problems) {
        Matcher parts = ARGUMENT.matcher(argument);
        if (!parts.matches()) {
            problems.add(entry.problem("'" + argument + "' is not a long option of sbatch, such as --time=30"));
        } else if (RESERVED.contains(parts.group(1))) {
            problems.add(entry.problem("the option --" + parts.group(1) + " is reserved for Waveloom; remove it"));
        } else {
            options.add("--" + parts.group(1) + (parts.group(2) == null ? "" : "=" + parts.group(2)));
        }
    }
}
