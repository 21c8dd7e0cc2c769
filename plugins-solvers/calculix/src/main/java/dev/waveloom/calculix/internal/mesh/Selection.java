package dev.waveloom.calculix.internal.mesh;

import dev.waveloom.api.Option;
import dev.waveloom.api.SetupException;
import dev.waveloom.calculix.internal.deck.Card;
import dev.waveloom.calculix.internal.deck.Deck;
import dev.waveloom.calculix.internal.deck.Line;
import dev.waveloom.input.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The nodes and faces of a deck that a case names. */
public final class Selection {
    private static final int MAX_NAMES_SHOWN = 20;

    private final NavigableSet<Integer> nodes;
    private final List<Face> faces;

    private Selection(ElementMesh mesh, Set<Integer> nodes, List<Face> faces, Option<?> option) {
        this.nodes = new TreeSet<>(nodes);
        Set<List<Integer>> seen = new HashSet<>();
        // Both sides of a shell are one face.
        this.faces = faces.stream()
                .filter(face -> seen.add(Arrays.stream(face.nodes()).boxed().toList()))
                .toList();
        faces.forEach(face -> Arrays.stream(face.nodes()).forEach(this.nodes::add));
        if (this.nodes.isEmpty()) {
            throw new SetupException(option, "the deck leaves it empty; list the nodes or faces that are coupled");
        }
        for (int node : this.nodes) {
            if (!mesh.hasNode(node)) {
                throw new SetupException(option, "it has the node " + node + ", which no *NODE of the deck defines");
            }
        }
    }

    /** A set of nodes, with the outer faces that lie within it. */
    public static Selection ofNodes(ElementMesh mesh, String name, Option<?> option) {
        Set<Integer> nodes = mesh.nodeSets()
                .find(name)
                .orElseThrow(() -> unknown(option, "NSET", name, mesh.nodeSets().names()));
        return new Selection(mesh, nodes, mesh.facesWithin(nodes), option);
    }

    /** A surface, of faces or of nodes. */
    public static Selection ofSurface(Deck deck, ElementMesh mesh, String name, Option<?> option) {
        List<Card> all = deck.cards("SURFACE");
        List<Card> named = all.stream()
                .filter(card -> card.has("NAME", Line.normalised(name)))
                .toList();
        if (named.isEmpty()) {
            Set<String> names = new TreeSet<>();
            all.forEach(card -> card.value("NAME").ifPresent(names::add));
            throw unknown(option, "SURFACE", name, names);
        }
        Set<Integer> nodes = new HashSet<>();
        List<Face> faces = new ArrayList<>();
        for (Card card : named) {
            for (Line line : card.data()) {
                if (card.has("TYPE", "NODE")) {
                    nodes.addAll(mesh.nodeSets().resolve(line, line.field(0)));
                } else {
                    faces.addAll(mesh.faces(line));
                }
            }
        }
        return new Selection(mesh, nodes, faces.isEmpty() ? mesh.facesWithin(nodes) : faces, option);
    }

    /** The numbers of the nodes, in ascending order. */
    public NavigableSet<Integer> nodes() {
        return nodes;
    }

    List<Face> faces() {
        return faces;
    }

    private static SetupException unknown(Option<?> option, String keyword, String name, Collection<String> names) {
        String known = String.join(", ", names.stream().limit(MAX_NAMES_SHOWN).toList());
        return new SetupException(
                option,
                "the deck has no *" + keyword + " called '" + name + "'; it has " + (names.isEmpty() ? "none" : known)
                        + (names.size() > MAX_NAMES_SHOWN ? " and more" : "")
                        + Spelling.nearest(name, names)
                                .map(near -> "; did you mean '" + near + "'?")
                                .orElse(""));
    }
}
