package dev.waveloom.calculix.internal.mesh;

import dev.waveloom.calculix.internal.deck.Card;
import dev.waveloom.calculix.internal.deck.Deck;
import dev.waveloom.calculix.internal.deck.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The nodes, elements and sets of a deck. Elements without faces, such as beams, are known only by their numbers. */
public final class ElementMesh {
    private record Element(ElementShape.Type type, int[] nodes) {}

    private final TreeMap<Integer, double[]> nodes = new TreeMap<>();
    private final TreeMap<Integer, Optional<Element>> elements = new TreeMap<>();
    private final Map<Integer, Double> thicknesses = new HashMap<>();
    private final NamedSets nodeSets = new NamedSets("NSET", nodes.navigableKeySet());
    private final NamedSets elementSets = new NamedSets("ELSET", elements.navigableKeySet());

    /** Reads the cards in CalculiX's order, whatever theirs is. */
    public ElementMesh(Deck deck) {
        deck.cards("NODE").forEach(this::readNodes);
        deck.cards("ELEMENT").forEach(this::readElements);
        deck.cards("NSET").forEach(nodeSets::read);
        deck.cards("ELSET").forEach(elementSets::read);
        for (Card section : deck.cards("SOLID SECTION")) {
            if (!section.data().isEmpty()) {
                double thickness = section.data().get(0).real(0, 1);
                elementSets.of(section).forEach(element -> thicknesses.put(element, thickness));
            }
        }
    }

    public NamedSets nodeSets() {
        return nodeSets;
    }

    boolean hasNode(int number) {
        return nodes.containsKey(number);
    }

    double[] position(int node) {
        return Objects.requireNonNull(nodes.get(node));
    }

    /** The outer faces whose nodes all belong to a set. */
    List<Face> facesWithin(Set<Integer> set) {
        Map<List<Integer>, Optional<Face>> found = new LinkedHashMap<>();
        elements.forEach((number, known) -> known.filter(
                        element -> Arrays.stream(element.nodes).anyMatch(set::contains))
                .ifPresent(element -> {
                    for (int k = 0; k < element.type.shape().faceCount(); k++) {
                        Face face = face(number, element, k);
                        List<Integer> key =
                                Arrays.stream(face.nodes()).sorted().boxed().toList();
                        if (set.containsAll(key)) {
                            found.merge(key, Optional.of(face), (one, neighbour) -> Optional.empty());
                        }
                    }
                }));
        return found.values().stream().flatMap(Optional::stream).toList();
    }

    /** The faces in a line of a {@code *SURFACE}. */
    List<Face> faces(Line line) {
        List<Face> faces = new ArrayList<>();
        String label = line.field(1);
        for (int number : elementSets.resolve(line, line.field(0))) {
            Element element = elements.getOrDefault(number, Optional.empty())
                    .orElseThrow(() -> line.problem("there is no solid, plane or shell element " + number));
            ElementShape shape = element.type.shape();
            int index = label.matches("S[1-6]") ? label.charAt(1) - '1' : shape.faceCount();
            if (shape.isShell() && label.matches("SPOS|SNEG|S1|S2")) {
                index = 0;
            }
            if (index >= shape.faceCount()) {
                throw line.problem("'" + label + "' is no face of element " + number + " that can be coupled; use "
                        + (shape.isShell() ? "SPOS or SNEG" : "S1 to S" + shape.faceCount()));
            }
            faces.add(face(number, element, index));
        }
        return faces;
    }

    private Face face(int number, Element element, int index) {
        ElementShape shape = element.type.shape();
        double thickness = thicknesses.getOrDefault(number, 1.0);
        return new Face(shape.faceNodes(index, element.nodes), shape.faceCorners(index), thickness);
    }

    private void readNodes(Card card) {
        Set<Integer> set = nodeSets.of(card);
        for (Line line : card.data()) {
            int number = line.whole(line.field(0));
            nodes.put(number, new double[] {line.real(1, 0), line.real(2, 0), line.real(3, 0)});
            set.add(number);
        }
    }

    private void readElements(Card card) {
        Set<Integer> set = elementSets.of(card);
        Optional<ElementShape.Type> type = card.value("TYPE").flatMap(ElementShape::type);
        for (Iterator<Line> lines = card.data().iterator(); lines.hasNext(); ) {
            Line first = lines.next();
            int number = first.whole(first.field(0));
            elements.put(number, type.map(known -> new Element(known, connectivity(first, lines, known.nodes()))));
            set.add(number);
        }
    }

    /** An element's nodes, which may go on over the next lines. */
    private static int[] connectivity(Line first, Iterator<Line> more, int count) {
        List<Integer> numbers = new ArrayList<>();
        for (Line line = first; ; line = more.next()) {
            for (String entry : line.fields()) {
                numbers.add(line.whole(entry));
            }
            if (numbers.size() > count) {
                return numbers.subList(1, count + 1).stream()
                        .mapToInt(Integer::intValue)
                        .toArray();
            }
            if (!more.hasNext()) {
                throw first.problem("this element needs " + count + " nodes, but has " + (numbers.size() - 1));
            }
        }
    }
}
