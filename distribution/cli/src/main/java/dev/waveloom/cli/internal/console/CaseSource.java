package dev.waveloom.cli.internal.console;

import dev.waveloom.Simulation;
import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TextFile;
import dev.waveloom.input.internal.TomlNode;
import dev.waveloom.input.internal.TomlReader;
import dev.waveloom.precice.ImportedTables;
import dev.waveloom.precice.PreciceImporter;
import dev.waveloom.run.Located;
import dev.waveloom.study.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The file that a command is given: a case, or a configuration of preCICE that stands for one. */
public final class CaseSource {
    private static final Set<String> TUNING = Set.of("acceleration", "predictor");

    private final Located root;
    private final Map<String, String> exchangeDirectories;

    private CaseSource(Located root, Map<String, String> exchangeDirectories) {
        this.root = root;
        this.exchangeDirectories = exchangeDirectories;
    }

    /** Shows an import's warnings. A pipe is read once, and so counts as XML only by its name. */
    public static CaseSource read(Path file) {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".xml")
                || (Files.isRegularFile(file)
                        && TextFile.read(file).stripLeading().startsWith("<"))) {
            ImportedTables imported = PreciceImporter.read(file);
            imported.warnings().forEach(Console::warn);
            imported.remarks().forEach(remark -> Console.note("note: " + remark));
            return new CaseSource(imported.tables(), imported.exchangeDirectories());
        }
        TomlNode tree = TomlReader.read(file);
        return new CaseSource(tree.convert(Located::new), Map.of());
    }

    public boolean isStudy() {
        return Study.isStudy(entries(root).keySet());
    }

    /** The case without its accelerator and predictor, so that the defaults apply. */
    CaseSource untuned() {
        Map<String, Located> tables = entries(root);
        tables.keySet().removeAll(TUNING);
        tables.computeIfPresent("coupling", (key, table) -> {
            Map<String, Located> keys = entries(table);
            return keys.remove("reset-on-remesh") == null ? table : with(table, keys);
        });
        return new CaseSource(with(root, tables), exchangeDirectories);
    }

    /** The case in which every outside program is started by hand. */
    public CaseSource attached() {
        Map<String, Located> tables = entries(root);
        tables.computeIfPresent("solvers", (key, table) -> {
            Map<String, Located> solvers = entries(table);
            solvers.replaceAll(this::attached);
            return solvers.isEmpty() ? table : with(table, solvers);
        });
        return new CaseSource(with(root, tables), exchangeDirectories);
    }

    private Located attached(String name, Located solver) {
        Map<String, Located> options = entries(solver);
        Located type = options.get("type");
        if (type == null || !"process".equalsIgnoreCase(type.value().toString())) {
            return solver;
        }
        options.put("attach", with(solver, true));
        String directory = exchangeDirectories.get(name);
        if (directory != null) {
            // As for a program of preCICE, it starts from the current folder.
            options.put(
                    "exchange-directory",
                    new Located(
                            directory,
                            solver.source(),
                            solver.line(),
                            Path.of("").toAbsolutePath()));
        }
        return with(solver, options);
    }

    Simulation simulation() {
        return Simulation.of(root);
    }

    TomlNode tree() {
        return node(root);
    }

    private static TomlNode node(Located located) {
        return TomlNode.of(
                located.value(),
                new Origin(located.source(), located.line(), located.folder()),
                part -> part instanceof Located inner ? Optional.of(node(inner)) : Optional.empty());
    }

    private static Map<String, Located> entries(Located table) {
        Map<String, Located> entries = new LinkedHashMap<>();
        if (table.value() instanceof Map<?, ?> map) {
            map.forEach((key, entry) -> entries.put(key.toString(), (Located) entry));
        }
        return entries;
    }

    private static Located with(Located place, Object value) {
        return new Located(value, place.source(), place.line(), place.folder());
    }
}
