package dev.waveloom.precice.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Rewrites a configuration of preCICE 1 or 2 as one of version 3, and spells out the defaults that have changed. */
final class Version2Upgrade {
    private static final Map<String, String> VERSION_1_NAMES = Map.of(
            "timestep-length", "time-window-size",
            "max-timesteps", "max-time-windows",
            "timesteps-reused", "time-windows-reused");

    private final XmlElement root;
    private final ImportWarnings notes;

    private Version2Upgrade(XmlElement root, ImportWarnings notes) {
        this.root = root;
        this.notes = notes;
    }

    /** Upgrades the tree if it is of an older version, and returns whether it was. */
    static boolean apply(XmlElement root, ImportWarnings notes) {
        Optional<XmlElement> old = root.optional("solver-interface");
        old.ifPresent(new Version2Upgrade(root, notes)::upgrade);
        return old.isPresent();
    }

    private void upgrade(XmlElement old) {
        notes.add(
                old,
                "this configuration predates preCICE 3, and the programs must use the API of version 3: Participant"
                        + " for SolverInterface; names for mesh and data IDs; readData, with a time, and writeData for"
                        + " the block calls; getMaxTimeStepSize for what initialize and advance returned; the requires..."
                        + " calls for isActionRequired; and start values written before initialize, with no"
                        + " initializeData");
        int dimensions = old.find("dimensions").isPresent() ? old.whole("dimensions", 2) : 2;
        old.ignore("experimental");
        root.ignore("sync-mode");
        root.children().addAll(old.children());
        old.children().clear();
        renameVersion1(root);
        for (XmlElement data : root.peek("data:")) {
            data.put("waveform-degree", "0");
        }
        for (XmlElement mesh : root.peek("mesh")) {
            mesh.put("dimensions", Integer.toString(dimensions)).ignore("flip-normals");
        }
        for (XmlElement m2n : root.peek("m2n:")) {
            m2n.take("from").ifPresent(name -> m2n.put("acceptor", name));
            m2n.take("to").ifPresent(name -> m2n.put("connector", name));
        }
        root.peek("participant").forEach(this::upgradeParticipant);
        root.peek("coupling-scheme:").forEach(this::upgradeScheme);
    }

    private static void renameVersion1(XmlElement parent) {
        for (XmlElement tag : parent.children()) {
            if (tag.is("post-processing:")) {
                tag.rename("acceleration:" + tag.kind());
            } else if (tag.is("master:")) {
                tag.rename("intra-comm:" + tag.kind());
            } else if (VERSION_1_NAMES.containsKey(tag.kind())) {
                tag.rename(VERSION_1_NAMES.get(tag.kind()));
            }
            tag.take("timestep-interval").ifPresent(every -> tag.put("every-n-time-windows", every));
            renameVersion1(tag);
        }
    }

    private void upgradeParticipant(XmlElement participant) {
        for (XmlElement use : participant.peek("use-mesh")) {
            use.rename(use.flag("provide", false) ? "provide-mesh" : "receive-mesh");
        }
        for (XmlElement read : participant.peek("read-data")) {
            read.take("waveform-order")
                    .ifPresent(order -> root.peek("data:").stream()
                            .filter(data -> data.text("name").equals(read.text("name")))
                            .forEach(data -> data.put("waveform-degree", order)));
        }
        participant.peek("export:").forEach(export -> export.ignore("normals", "trigger-solver"));
        participant.peek("mapping:").forEach(this::upgradeMapping);
    }

    private void upgradeMapping(XmlElement mapping) {
        mapping.take("timing")
                .filter(timing -> !timing.equalsIgnoreCase("initial"))
                .ifPresent(timing -> notes.add(
                        mapping,
                        "timing=\"" + timing + "\" is left out; the mapping is computed again only after resetMesh"));
        if (mapping.find("constraint").equals(Optional.of("scaled-consistent"))) {
            mapping.put("constraint", "scaled-consistent-surface");
        }
        if (mapping.kind().matches("(pet)?rbf-.*")) {
            XmlElement basis = mapping.add("basis-function:" + mapping.kind().replaceFirst("(pet)?rbf-", ""));
            for (String parameter : List.of("support-radius", "shape-parameter")) {
                mapping.take(parameter).ifPresent(value -> basis.put(parameter, value));
            }
            mapping.rename("mapping:rbf-global-direct");
            mapping.ignore("use-qr-decomposition", "preallocation");
        }
    }

    private void upgradeScheme(XmlElement scheme) {
        scheme.peek("exchange").forEach(exchange -> exchange.put("substeps", "false"));
        scheme.peek("time-window-size").forEach(size -> size.ignore("valid-digits"));
        List<XmlElement> counting = scheme.all("min-iteration-convergence-measure");
        boolean measured = scheme.children().stream()
                .anyMatch(tag -> tag.kind().endsWith("-convergence-measure") && !counting.contains(tag));
        int least = 1;
        int most = scheme.count("max-iterations", 1).orElse(Integer.MAX_VALUE);
        for (XmlElement measure : counting) {
            int iterations = measure.whole("min-iterations", 1);
            if (measure.flag("suffices", false)) {
                most = Math.min(most, iterations);
            } else {
                least = Math.max(least, iterations);
            }
            measure.settle();
        }
        if (!counting.isEmpty()) {
            most = measured || least == 1 ? most : Math.min(most, least);
            scheme.children().removeAll(scheme.peek("max-iterations"));
            if (most < Integer.MAX_VALUE || !measured) {
                scheme.add("max-iterations").put("value", Integer.toString(most < Integer.MAX_VALUE ? most : least));
            }
            scheme.add("min-iterations").put("value", Integer.toString(Math.min(least, most)));
        }
        for (XmlElement acceleration : scheme.peek("acceleration:")) {
            if (!acceleration.kind().equals("constant")
                    && acceleration.peek("preconditioner").isEmpty()) {
                acceleration.add("preconditioner").put("type", "constant");
            }
            acceleration.peek("preconditioner").forEach(tag -> tag.put("update-on-threshold", "false"));
        }
    }
}
