package dev.waveloom.precice.internal;

import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TextFile;
import dev.waveloom.input.internal.TomlNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Translates one configuration. Whatever no part of the translation reads ends up in the notes. */
public final class ConfigTranslator {
    /** Begins the remark on a setting that only keeps one of preCICE's defaults. */
    static final String DELETE = "as in preCICE; delete";

    /**
     * A case, and what it does not do as the configuration did.
     *
     * @param text the case file, whose header repeats the warnings
     * @param tables the same case, with the lines of the configuration
     * @param exchangeDirectories for each participant, the exchange directory of its first {@code <m2n:...>}
     */
    public record Result(
            String text, Supplier<TomlNode> tables, List<String> warnings, Map<String, String> exchangeDirectories) {}

    private final XmlElement root;
    private final ImportWarnings notes = new ImportWarnings();
    private final CaseFileBuilder text = new CaseFileBuilder();
    private final Map<String, Participant> participants = new LinkedHashMap<>();
    private final SchemeTranslator scheme;
    private final Map<String, FieldRoute> fields;

    private ConfigTranslator(XmlElement root) {
        this.root = root;
        Map<String, XmlElement> data = root.byName("data:scalar", "data:vector");
        Map<String, XmlElement> meshes = root.byName("mesh");
        for (XmlElement mesh : meshes.values()) {
            mesh.all("use-data").forEach(used -> used.refer("name", data, "data"));
        }
        root.byName("participant")
                .forEach((name, tag) -> participants.put(name, new Participant(tag, meshes, data, notes)));
        scheme = new SchemeTranslator(root, participants, notes);
        fields = new RouteTracer(participants, meshes, data, notes).trace(scheme.tags());
    }

    /** Translates a file, however an editor saved it. */
    public static Result translate(Path file) {
        return translate(
                TextFile.read(file),
                new Origin(file.toString(), 0, file.toAbsolutePath().resolveSibling("")));
    }

    static Result translate(String xml, Origin origin) {
        XmlElement root = XmlReader.read(xml, origin);
        if (!root.is("precice-configuration")) {
            throw root.error("expected <precice-configuration>; name preCICE's configuration file");
        }
        root.optional("solver-interface").ifPresent(old -> {
            throw old.error("this is a configuration of preCICE 1 or 2; port it, and the programs, to preCICE 3 first");
        });
        return new ConfigTranslator(root).write();
    }

    private Result write() {
        scheme.writeTime(text.from(scheme.leading()));
        List<Participant> coupled = writeSolvers();
        Optional<ConvergenceTranslator> convergence =
                scheme.implicit().map(tag -> new ConvergenceTranslator(tag, List.copyOf(fields.values()), notes));
        writeFields(convergence);
        text.from(scheme.leading())
                .table("coupling")
                .set("scheme", scheme.kind())
                .set("order", scheme.order());
        convergence.ifPresent(test -> test.write(text));
        scheme.implicit().ifPresent(this::writeAcceleration);
        OutputTranslator.writeProbes(coupled, fields, notes, text);
        OutputTranslator.writeExports(coupled, text);

        Map<String, String> directories = exchangeDirectories(coupled);
        List<String> needless = settleNeedless();
        root.noteUnread(notes);
        List<String> warnings = notes.all().stream()
                .map(note -> note.origin() + ": " + note.text())
                .toList();
        return new Result(header(needless) + text, text::tables, warnings, directories);
    }

    private List<Participant> writeSolvers() {
        List<Participant> coupled = new ArrayList<>();
        for (Participant participant : participants.values()) {
            if (scheme.order().contains(participant.name())) {
                participant.write(text.from(participant.tag()));
                coupled.add(participant);
            } else {
                notes.add(participant.tag(), "left out, since no scheme couples it");
                participant.tag().settle();
            }
        }
        return coupled;
    }

    private void writeFields(Optional<ConvergenceTranslator> convergence) {
        List<Map<String, Object>> interpolations = fields.values().stream()
                .map(route -> route.interpolation(notes))
                .distinct()
                .toList();
        MappingTranslator mappings = new MappingTranslator(notes);
        fields.forEach((name, route) -> {
            route.writeEnds(name, text.from(route.exchange()).table("fields", name));
            convergence.ifPresent(test -> test.write(route, text));
            Map<String, Object> mapping = mappings.table(route);
            if (!mapping.isEmpty()) {
                route.written().mapping().or(route.read()::mapping).ifPresent(text::from);
                text.table("fields", name, "mapping").setAll(mapping);
            }
            if (interpolations.size() > 1) {
                writeInterpolation(route.interpolation(notes), "fields", name, "interpolation");
            }
        });
        if (interpolations.size() == 1) {
            writeInterpolation(interpolations.get(0), "interpolation");
        }
    }

    private void writeInterpolation(Map<String, Object> table, String... path) {
        text.table(path);
        if (!table.containsKey("max-degree")) {
            text.comment(DELETE + " this table for a spline through every step, up to cubic");
        }
        text.setAll(table);
    }

    private void writeAcceleration(XmlElement implicit) {
        text.from(implicit.optional("acceleration:").orElse(implicit))
                .table("acceleration")
                .comment(DELETE + " this table and the next for fewer iterations, with no tuning");
        List<FieldRoute> iterated =
                fields.values().stream().filter(scheme::iterates).toList();
        implicit.optional("acceleration:")
                .ifPresentOrElse(
                        tag -> new AccelerationTranslator(tag, iterated, notes).write(text),
                        () -> text.set("type", "none"));
        text.table("predictor").set("type", "constant");
    }

    private Map<String, String> exchangeDirectories(List<Participant> coupled) {
        Map<String, String> directories = new LinkedHashMap<>();
        for (Participant participant : coupled) {
            Optional<String> name = Optional.of(participant.name());
            directories.put(
                    participant.name(),
                    root.all("m2n:").stream()
                            .filter(m2n -> m2n.find("acceptor").equals(name)
                                    || m2n.find("connector").equals(name))
                            .findFirst()
                            .flatMap(m2n -> m2n.find("exchange-directory"))
                            .filter(directory -> !directory.isEmpty())
                            .orElse("."));
        }
        return directories;
    }

    /** The tags that have no bearing on the result, since Waveloom connects the programs and keeps their logs. */
    private List<String> settleNeedless() {
        List<XmlElement> needless = new ArrayList<>(root.all("log", "profiling", "m2n:"));
        participants.values().forEach(owner -> needless.addAll(owner.tag().all("intra-comm:")));
        for (XmlElement tag : needless) {
            if (tag.find("network").filter(network -> !network.matches("lo0?")).isPresent()) {
                notes.add(
                        tag,
                        tag.quote("network")
                                + " is left out; for a program on another machine, set its transport = \"tcp\" and host");
            }
            tag.settle();
        }
        return needless.stream().map(XmlElement::toString).distinct().toList();
    }

    private String header(List<String> needless) {
        CaseFileBuilder header = new CaseFileBuilder()
                .comment("Imported from preCICE. Complete each place marked FILL IN, here or on the command line:")
                .comment("waveloom run CASE --set '"
                        + CaseFileBuilder.dotted("solvers", scheme.order().get(0), "command") + "=[\"./run.sh\"]' ...")
                .comment("Settings marked \"as in preCICE\" keep its behaviour. Delete them for better results.");
        if (!needless.isEmpty()) {
            header.comment("Not needed, since Waveloom connects, logs and times the programs: "
                    + String.join(", ", needless).replaceAll("\\p{Cc}", " "));
        }
        if (!notes.all().isEmpty()) {
            header.comment("").comment("NOT CARRIED OVER as it was:");
            notes.all().forEach(note -> header.comment("- line " + note.origin().line() + ", " + note.text()));
        }
        return header.toString();
    }
}
