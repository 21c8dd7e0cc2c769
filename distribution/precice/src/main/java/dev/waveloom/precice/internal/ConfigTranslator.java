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
import java.util.stream.Stream;

/** Translates one configuration. Whatever no part of the translation reads ends up in the notes. */
public final class ConfigTranslator {
    /** Begins the remark on a setting that only keeps one of preCICE's defaults. */
    static final String DELETE = "as in preCICE; delete";

    /**
     * A case, and what it does not do as the configuration did.
     *
     * @param text the case file, whose header repeats the warnings and the remarks
     * @param tables the same case, with the lines of the configuration
     * @param remarks what is carried over, but done in Waveloom's own way
     * @param exchangeDirectories for each participant, the exchange directory of its first {@code <m2n:...>}
     */
    public record Result(
            String text,
            Supplier<TomlNode> tables,
            List<String> warnings,
            List<String> remarks,
            Map<String, String> exchangeDirectories) {}

    private final XmlElement root;
    private final ImportWarnings notes = new ImportWarnings();
    private final CaseFileBuilder text = new CaseFileBuilder();
    private final Map<String, Participant> participants = new LinkedHashMap<>();
    private final boolean older;
    private final Definitions defined;
    private final MappingTranslator mappings;
    private final SchemeTranslator schemes;
    private final Map<String, FieldRoute> fields;

    private ConfigTranslator(XmlElement root) {
        this.root = root;
        older = Version2Upgrade.apply(root, notes);
        // The first only unlocks features, and Waveloom always waits for every program to end.
        root.ignore("experimental", "wait-in-finalize");
        defined = Definitions.of(root);
        mappings = new MappingTranslator(defined, notes);
        root.byName("participant").forEach((name, tag) -> participants.put(name, new Participant(tag, defined)));
        participants.values().forEach(participant -> participant.checkSources(participants));
        schemes = new SchemeTranslator(root, participants);
        fields = new RouteTracer(participants, defined, notes).trace(schemes.tags());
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
        return new ConfigTranslator(root).write();
    }

    private Result write() {
        TimeTranslator time = new TimeTranslator(schemes, notes);
        time.write(text);
        List<Participant> coupled = writeSolvers();
        Optional<ConvergenceTranslator> convergence =
                schemes.implicit().map(tag -> new ConvergenceTranslator(schemes, fields, defined, notes));
        writeFields(convergence);
        schemes.write(text, time);
        if (root.flag("allow-remeshing", false) && convergence.isPresent()) {
            text.set("reset-on-remesh", true, DELETE + " to keep the accelerator's history");
            notes.remark(
                    root,
                    "in a window that changes a mesh, the start values are mapped to the new one; preCICE sets them to zero");
        }
        convergence.ifPresent(test -> test.write(text));
        schemes.implicit().ifPresent(this::writeAcceleration);
        OutputTranslator.writeExports(coupled, notes, text);
        LogTranslator logs = new LogTranslator(participants, fields, defined, notes, text);
        coupled.forEach(logs::writeWatches);
        convergence.ifPresent(test -> logs.writeIterations(schemes, test));

        Map<String, String> directories = exchangeDirectories(coupled);
        List<String> needless = settleNeedless();
        root.noteUnread(notes);
        return new Result(
                header(coupled.get(0).name(), needless) + text,
                text::tables,
                notes.all().stream().map(Object::toString).toList(),
                notes.remarks().stream().map(Object::toString).toList(),
                directories);
    }

    private List<Participant> writeSolvers() {
        SolverTranslator solvers = new SolverTranslator(defined, fields.values(), mappings, notes);
        List<Participant> coupled = new ArrayList<>();
        for (Participant participant : participants.values()) {
            if (schemes.couples(participant.name())) {
                solvers.write(participant, network(participant), text);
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
        fields.forEach((name, route) -> {
            schemes.checkScheme(route, notes);
            route.writeEnds(name, text.from(route.exchange()).table("fields", name), notes);
            convergence.ifPresent(test -> test.write(name, text));
            if (interpolations.size() > 1) {
                writeInterpolation(route.interpolation(notes), "fields", name, "interpolation");
            }
            route.written().mapping().ifPresent(tag -> writeMapping(tag, name, "write-mapping"));
            route.read().mapping().ifPresent(tag -> writeMapping(tag, name, "mapping"));
        });
        if (interpolations.size() == 1) {
            text.from(fields.values().iterator().next().data());
            writeInterpolation(interpolations.get(0), "interpolation");
        }
    }

    private void writeMapping(XmlElement tag, String field, String key) {
        text.from(tag).table("fields", field, key).setAll(mappings.table(tag));
    }

    private void writeInterpolation(Map<String, Object> table, String... path) {
        text.table(path);
        if (!table.containsKey("max-degree")) {
            text.comment(DELETE + " this table for a spline through every step, up to cubic");
        }
        text.setAll(table);
    }

    private void writeAcceleration(XmlElement implicit) {
        Optional<XmlElement> acceleration = implicit.optional("acceleration:");
        text.from(acceleration.orElse(implicit))
                .table("acceleration")
                .comment(DELETE + " this table and the next for fewer iterations, with no tuning");
        acceleration.ifPresentOrElse(
                tag -> new AccelerationTranslator(tag, schemes, fields, defined, older, notes).write(text),
                () -> text.set("type", "none"));
        int order = older ? implicit.count("extrapolation-order", 0).orElse(0) : 0;
        text.table("predictor").set("type", order == 0 ? "constant" : "polynomial");
        if (order > 0) {
            text.set("degree", Math.min(order, 2));
        }
        if (order > 1) {
            notes.add(
                    implicit.one("extrapolation-order"),
                    "a parabola through the last three window ends gives the first guess, which differs from preCICE's");
        }
    }

    private Map<String, String> exchangeDirectories(List<Participant> coupled) {
        Map<String, String> directories = new LinkedHashMap<>();
        for (Participant participant : coupled) {
            directories.put(
                    participant.name(),
                    connections(participant)
                            .findFirst()
                            .flatMap(m2n -> m2n.find("exchange-directory"))
                            .filter(directory -> !directory.isEmpty())
                            .orElse("."));
        }
        return directories;
    }

    /** The first interface other than the loopback that a participant connects through. */
    private Optional<String> network(Participant participant) {
        return connections(participant)
                .flatMap(m2n -> m2n.find("network").stream())
                .filter(network -> !network.matches("(lo0?)?"))
                .findFirst();
    }

    private Stream<XmlElement> connections(Participant participant) {
        Optional<String> name = Optional.of(participant.name());
        return root.all("m2n:").stream()
                .filter(m2n -> m2n.find("acceptor").equals(name)
                        || m2n.find("connector").equals(name));
    }

    /** The tags that have no bearing on the result, since Waveloom connects the programs and keeps their logs. */
    private List<String> settleNeedless() {
        List<XmlElement> needless = new ArrayList<>(root.all("log", "profiling", "m2n:"));
        participants.values().forEach(owner -> needless.addAll(owner.tag().all("intra-comm:")));
        for (XmlElement tag : needless) {
            if (tag.is("m2n:")) {
                tag.refer("acceptor", participants, "participant");
                tag.refer("connector", participants, "participant");
            }
            tag.settle();
        }
        return needless.stream().map(XmlElement::toString).distinct().toList();
    }

    private String header(String solver, List<String> needless) {
        CaseFileBuilder header = new CaseFileBuilder()
                .comment("Imported from preCICE. Complete each place marked FILL IN, here or on the command line:")
                .comment("waveloom run CASE --set '" + CaseFileBuilder.dotted("solvers", solver, "command")
                        + "=[\"./run.sh\"]' ...")
                .comment("Settings marked \"as in preCICE\" keep its behaviour. Delete them for better results.");
        if (!needless.isEmpty()) {
            header.comment("Not needed, since Waveloom connects, logs and times the programs: "
                    + String.join(", ", needless).replaceAll("\\p{Cc}", " "));
        }
        list(header, "NOT CARRIED OVER as it was:", notes.all());
        list(header, "Carried over, and done in Waveloom's own way:", notes.remarks());
        return header.toString();
    }

    private static void list(CaseFileBuilder header, String title, List<ImportWarnings.Note> entries) {
        if (!entries.isEmpty()) {
            header.comment("").comment(title);
            entries.forEach(note -> header.comment("- line " + note.origin().line() + ", " + note.text()));
        }
    }
}
