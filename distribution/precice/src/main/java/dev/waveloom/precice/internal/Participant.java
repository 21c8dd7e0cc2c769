package dev.waveloom.precice.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A {@code <participant>}: its meshes, the data that it reads and writes on them, its mappings and its actions. */
final class Participant {
    /**
     * Data that the program reads or writes on a mesh, and what happens between there and an exchange.
     *
     * @param actions in the order in which they are applied
     */
    record Access(XmlElement tag, String data, String mesh, Optional<XmlElement> mapping, List<XmlElement> actions) {
        boolean isSummed() {
            return actions.stream().anyMatch(action -> action.is(SUMMATION));
        }

        List<XmlElement> scalings() {
            return actions.stream().filter(action -> !action.is(SUMMATION)).toList();
        }
    }

    private static final String SUMMATION = "action:summation";
    static final List<String> DIRECTIONS = List.of("write", "read");

    private final XmlElement tag;
    private final Definitions defined;
    private final Map<String, XmlElement> provided;
    private final Map<String, XmlElement> received;
    private final List<XmlElement> mappings;
    private final List<XmlElement> actions;

    Participant(XmlElement tag, Definitions defined) {
        this.tag = tag;
        this.defined = defined;
        if (!CaseFileBuilder.fileName(name()).equals(name())) {
            throw tag.error(
                    "a solver's name is also its log's; rename it to '" + CaseFileBuilder.fileName(name()) + "'");
        }
        provided = tag.byName("provide-mesh");
        received = tag.byName("receive-mesh");
        mappings = tag.all("mapping:");
        actions = tag.all(SUMMATION, "action:multiply-by-area", "action:divide-by-area");
        provided.values().forEach(mesh -> defined.mesh(mesh, "name"));
        for (XmlElement mesh : received.values()) {
            defined.mesh(mesh, "name");
            // These only spare a rank the parts of a mesh that it does not need.
            mesh.ignore("safety-factor", "geometric-filter");
        }
        for (XmlElement access : tag.all("write-data", "read-data")) {
            String mesh = usedMesh(access, "mesh");
            defined.dataOn(mesh, access, "name");
            if (!provides(mesh) && !accessedMeshes().containsKey(mesh)) {
                throw access.error("'" + name() + "' only receives the mesh '" + mesh
                        + "'; name a mesh that it provides, or set api-access=\"true\" on the <receive-mesh>");
            }
        }
        mappings.forEach(this::checkMapping);
        for (XmlElement action : actions()) {
            String mesh = usedMesh(action, "mesh");
            action.text("timing");
            defined.dataOn(mesh, action.one("target-data"), "name");
            action.all("source-data").forEach(source -> defined.dataOn(mesh, source, "name"));
        }
    }

    private void checkMapping(XmlElement mapping) {
        String own = ownEnd(mapping.choice("direction", DIRECTIONS));
        String other = usedMesh(mapping, own.equals("from") ? "to" : "from");
        if (!isJustInTime(mapping)) {
            usedMesh(mapping, own);
        } else if (!accessedMeshes().containsKey(other)) {
            throw mapping.error(
                    "a just-in-time mapping needs a received mesh with api-access=\"true\"; set that, or name both"
                            + " from and to");
        }
    }

    /** Checks that each mesh that it receives comes from the participant that provides it. */
    void checkSources(Map<String, Participant> all) {
        received.forEach((mesh, use) -> {
            Participant source = use.refer("from", all, "participant");
            if (!source.provides(mesh) || provides(mesh)) {
                throw use.error("'" + source.name() + "' must be the one participant that provides this mesh;"
                        + " correct from, or the <provide-mesh> tags");
            }
        });
    }

    /** The mesh that an attribute names, which it must provide or receive. */
    String usedMesh(XmlElement child, String attribute) {
        String mesh = defined.mesh(child, attribute);
        if (!provided.containsKey(mesh) && !received.containsKey(mesh)) {
            throw child.error("'" + name() + "' neither provides nor receives the mesh '" + mesh
                    + "'; name one of its meshes, or add a <provide-mesh> or <receive-mesh>");
        }
        return mesh;
    }

    XmlElement tag() {
        return tag;
    }

    String name() {
        return tag.text("name");
    }

    boolean provides(String mesh) {
        return provided.containsKey(mesh);
    }

    /** The participant that provides one of the meshes that it uses. */
    String ownerOf(String mesh) {
        XmlElement use = received.get(mesh);
        return use == null ? name() : use.text("from");
    }

    /** The actions that a case can do. */
    List<XmlElement> actions() {
        return actions;
    }

    /** What it writes that ends up in the data of an exchange: one thing, or the terms of a sum. */
    List<Access> writes(String data, String exchanged) {
        List<XmlElement> last = actionsOn("write", exchanged, data);
        Optional<XmlElement> sum =
                last.stream().filter(action -> action.is(SUMMATION)).reduce((a, b) -> b);
        if (sum.isEmpty()) {
            return writing(data, exchanged, last);
        }
        List<Access> terms = new ArrayList<>();
        for (XmlElement source : sum.get().all("source-data")) {
            List<XmlElement> applied = scalings(actionsOn("write", exchanged, source.text("name")));
            applied.addAll(last.subList(last.indexOf(sum.get()), last.size()));
            terms.addAll(writing(source.text("name"), exchanged, applied));
        }
        return terms;
    }

    /** The places where it reads the data of an exchange, as it is or within a sum. */
    List<Access> reads(String data, String exchanged) {
        List<Access> found = new ArrayList<>();
        for (XmlElement read : tag.all("read-data")) {
            String mesh = read.text("mesh");
            String name = read.text("name");
            if (!name.equals(data) && actions.stream().noneMatch(action -> action.is(SUMMATION))) {
                continue;
            }
            Optional<XmlElement> mapping = mapping("read", mesh, exchanged);
            List<XmlElement> applied = actionsOn("read", mesh, name);
            Optional<XmlElement> sum =
                    applied.stream().filter(action -> action.is(SUMMATION)).reduce((a, b) -> b);
            if (sum.isPresent()) {
                List<XmlElement> after = applied.subList(applied.indexOf(sum.get()), applied.size());
                applied = scalings(actionsOn("read", mesh, data));
                applied.addAll(after);
            }
            boolean fed = sum.map(action -> action.all("source-data").stream()
                            .anyMatch(source -> source.text("name").equals(data)))
                    .orElse(name.equals(data));
            if (fed && (mapping.isPresent() || mesh.equals(exchanged))) {
                found.add(new Access(read, name, mesh, mapping, applied));
            }
        }
        return found;
    }

    /** The place where it writes some data of an exchange, if there is one. */
    private List<Access> writing(String data, String exchanged, List<XmlElement> applied) {
        List<Access> found = new ArrayList<>();
        for (XmlElement access : tag.all("write-data")) {
            if (!access.text("name").equals(data)) {
                continue;
            }
            String mesh = access.text("mesh");
            Optional<XmlElement> mapping = mapping("write", mesh, exchanged);
            if (mapping.isPresent() || mesh.equals(exchanged)) {
                if (!found.isEmpty()) {
                    throw access.error("it reaches '" + data + "' on '" + exchanged + "', and so does line "
                            + found.get(0).tag().origin().line()
                            + "; remove one, or give them two names and add them by an <action:summation>");
                }
                found.add(new Access(access, data, mesh, mapping, applied));
            }
        }
        return found;
    }

    private static List<XmlElement> scalings(List<XmlElement> actions) {
        return new ArrayList<>(
                actions.stream().filter(action -> !action.is(SUMMATION)).toList());
    }

    private List<XmlElement> actionsOn(String direction, String mesh, String target) {
        return actions().stream()
                .filter(action -> action.text("timing").equalsIgnoreCase(direction + "-mapping-post")
                        && action.text("mesh").equals(mesh)
                        && action.one("target-data").text("name").equals(target))
                .toList();
    }

    private Optional<XmlElement> mapping(String direction, String own, String exchanged) {
        return mappings(direction)
                .filter(mapping -> mapping.find(ownEnd(direction)).equals(Optional.of(own))
                        && mapping.text(direction.equals("write") ? "to" : "from")
                                .equals(exchanged))
                .findFirst();
    }

    private Stream<XmlElement> mappings(String direction) {
        return mappings.stream()
                .filter(mapping -> mapping.choice("direction", DIRECTIONS).equals(direction));
    }

    private static String ownEnd(String direction) {
        return direction.equals("write") ? "from" : "to";
    }

    /** Whether a mapping lacks the participant's own mesh, so that the program gives coordinates with each call. */
    static boolean isJustInTime(XmlElement mapping) {
        return mapping.find(ownEnd(mapping.choice("direction", DIRECTIONS)))
                .orElse("")
                .isEmpty();
    }

    /** The meshes that it provides. */
    Set<String> providedMeshes() {
        return provided.keySet();
    }

    /** The meshes of others that the program itself uses, each with the participant that provides it. */
    Map<String, String> accessedMeshes() {
        Map<String, String> accessed = new LinkedHashMap<>();
        received.forEach((mesh, use) -> {
            boolean older = use.flag("direct-access", false);
            if (use.flag("api-access", false) || older) {
                accessed.put(mesh, use.text("from"));
            }
        });
        return accessed;
    }

    /** Its just-in-time mappings of one direction, by the mesh that they read from or write to. */
    Map<String, XmlElement> justInTimeMappings(String direction) {
        Map<String, XmlElement> byMesh = new LinkedHashMap<>();
        mappings(direction).filter(Participant::isJustInTime).forEach(mapping -> {
            XmlElement other = byMesh.put(mapping.text(direction.equals("write") ? "to" : "from"), mapping);
            if (other != null) {
                throw mapping.error("line " + other.origin().line() + " maps the same mesh; remove one");
            }
        });
        return byMesh;
    }
}
