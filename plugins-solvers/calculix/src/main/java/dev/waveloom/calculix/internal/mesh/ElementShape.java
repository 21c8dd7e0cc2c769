package dev.waveloom.calculix.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The corners, edges and faces of an element, numbered as in CalculiX's manual. A plane element's faces are edges. */
enum ElementShape {
    HEXAHEDRON(8, "12 23 34 41 56 67 78 85 15 26 37 48", "1234 5876 1562 2673 3784 4851"),
    WEDGE(6, "12 23 31 45 56 64 14 25 36", "123 465 1452 2563 3641"),
    TETRAHEDRON(4, "12 23 31 14 24 34", "123 142 243 341"),
    QUADRILATERAL(4, "12 23 34 41", "12 23 34 41"),
    TRIANGLE(3, "12 23 31", "12 23 31"),
    QUADRILATERAL_SHELL(4, "12 23 34 41", "1234"),
    TRIANGULAR_SHELL(3, "12 23 31", "123");

    private static final Pattern TYPE = Pattern.compile("D?(C3D|CPS|CPE|C2D|S|M3D)(\\d{1,2})[A-Z]*");

    private final int corners;
    private final String edges;
    private final String faces;

    /** An element type that has faces. */
    record Type(ElementShape shape, int nodes) {}

    ElementShape(int corners, String edges, String faces) {
        this.corners = corners;
        this.edges = edges;
        this.faces = faces;
    }

    /** The type of a name such as C3D20R; empty for beams, springs and the like. */
    static Optional<Type> type(String name) {
        Matcher matcher = TYPE.matcher(name);
        if (!matcher.matches()) {
            return Optional.empty();
        }
        int nodes = Integer.parseInt(matcher.group(2));
        List<ElementShape> family = switch (matcher.group(1)) {
            case "C3D" -> List.of(HEXAHEDRON, WEDGE, TETRAHEDRON);
            case "S", "M3D" -> List.of(QUADRILATERAL_SHELL, TRIANGULAR_SHELL);
            default -> List.of(QUADRILATERAL, TRIANGLE);
        };
        return family.stream()
                .filter(shape -> nodes == shape.corners
                        || nodes == shape.corners + words(shape.edges).size())
                .findFirst()
                .map(shape -> new Type(shape, nodes));
    }

    boolean isShell() {
        return this == QUADRILATERAL_SHELL || this == TRIANGULAR_SHELL;
    }

    int faceCount() {
        return words(faces).size();
    }

    int faceCorners(int face) {
        return words(faces).get(face).length();
    }

    /** The nodes of an element's face, which counts from 0: the corners, and then any between them. */
    int[] faceNodes(int face, int[] element) {
        String loop = words(faces).get(face);
        IntStream nodes = loop.chars().map(digit -> element[digit - '1']);
        if (element.length == corners) {
            return nodes.toArray();
        }
        IntStream middles = IntStream.range(0, loop.length() == 2 ? 1 : loop.length())
                .map(k -> element[corners + edge(loop.charAt(k), loop.charAt((k + 1) % loop.length()))]);
        return IntStream.concat(nodes, middles).toArray();
    }

    private int edge(char from, char to) {
        List<String> all = words(edges);
        return Math.max(all.indexOf("" + from + to), all.indexOf("" + to + from));
    }

    private static List<String> words(String text) {
        return Arrays.asList(text.split(" ", -1));
    }
}
