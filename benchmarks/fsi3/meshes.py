"""The meshes of the channel and of the flag behind its cylinder, at any resolution."""
import math
from typing import Dict, Sequence, Tuple

CENTRE, RADIUS = 0.2, 0.05
HEIGHT, LENGTH = 0.41, 2.5
LOWER, UPPER, TIP = 0.19, 0.21, 0.6
DEPTH = 0.02


def on_cylinder(y: float) -> float:
    """The x of the cylinder's back."""
    return CENTRE + math.sqrt(RADIUS**2 - (y - CENTRE)**2)


def block_mesh(resolution: float) -> str:
    """A blockMeshDict: a ring of five blocks round the cylinder, two beside the flag's end, and three in its wake."""
    radial, ring, across, along, wake, thick = (max(1, round(resolution * n)) for n in (16, 14, 16, 16, 28, 4))
    d = RADIUS / math.sqrt(2)
    points = {"root+": (on_cylinder(UPPER), UPPER), "ne": (CENTRE + d, CENTRE + d), "nw": (CENTRE - d, CENTRE + d),
              "sw": (CENTRE - d, CENTRE - d), "se": (CENTRE + d, CENTRE - d), "root-": (on_cylinder(LOWER), LOWER),
              "in3": (0, HEIGHT), "in0": (0, 0)}
    for name, x in (("mid", 0.4), ("tip", TIP), ("out", LENGTH)):
        points.update({f"{name}{row}": (x, y) for row, y in enumerate((0, LOWER, UPPER, HEIGHT))})
    index = {name: k for k, name in enumerate(points)}

    def block(corners: str, cells: Tuple[int, int], first: float, second: Tuple[float, float]) -> str:
        """The second direction has one grading at the first one's start, and one at its end."""
        front = [index[name] for name in corners.split()]
        grading = [first] * 4 + [second[0], second[1], second[1], second[0]] + [1] * 4
        return f"hex {listed(front + [k + len(points) for k in front])} ({cells[0]} {cells[1]} 1)" \
               f" edgeGrading {listed(grading)}"

    def patch(name: str, kind: str, *paths: str) -> str:
        ends = [(index[a], index[b]) for path in paths for a, b in zip(path.split(), path.split()[1:])]
        faces = " ".join(listed([a, b, b + len(points), a + len(points)]) for a, b in ends)
        return f"{name} {{ type {kind}; faces ({faces}); }}"

    up, down = (7, 7), (1 / 7, 1 / 7)
    blocks = [block("root+ mid2 mid3 ne", (radial, across), 7, (1, 7)),
              block("ne mid3 in3 nw", (radial, ring), 7, (1, 1)),
              block("nw in3 in0 sw", (radial, ring), 7, (1, 1)),
              block("sw in0 mid0 se", (radial, ring), 7, (1, 1)),
              block("se mid0 mid1 root-", (radial, across), 7, (1, 1 / 7)),
              block("mid2 tip2 tip3 mid3", (along, across), 0.35, up),
              block("mid0 tip0 tip1 mid1", (along, across), 0.35, down),
              block("tip2 out2 out3 tip3", (wake, across), 35, up),
              block("tip1 out1 out2 tip2", (wake, thick), 35, (1, 1)),
              block("tip0 out0 out1 tip1", (wake, across), 35, down)]
    rim = "root+ ne nw sw se root-"
    arcs = [f"arc {index[a] + side * len(points)} {index[b] + side * len(points)}"
            f" origin ({CENTRE} {CENTRE} {side * DEPTH})"
            for a, b in zip(rim.split(), rim.split()[1:]) for side in (0, 1)]
    patches = [patch("inlet", "patch", "in3 in0"), patch("outlet", "patch", "out0 out1 out2 out3"),
               patch("walls", "wall", "in0 mid0 tip0 out0", "in3 mid3 tip3 out3"), patch("cylinder", "wall", rim),
               patch("flag", "wall", "root+ mid2 tip2 tip1 mid1 root-")]
    vertices = [listed([x, y, z]) for z in (0, DEPTH) for x, y in points.values()]
    parts = {"vertices": vertices, "blocks": blocks, "edges": arcs, "boundary": patches}
    return "FoamFile { version 2.0; format ascii; class dictionary; object blockMeshDict; }\n" \
           "defaultPatch { name sides; type empty; }\n" \
           + "".join(f"{name}\n(\n    " + "\n    ".join(lines) + "\n);\n" for name, lines in parts.items())


def listed(values: Sequence[float]) -> str:
    return "(" + " ".join(map(str, values)) + ")"


def flag_mesh(resolution: float) -> str:
    """The flag in quadratic elements of plane strain, with the node set ROOT and the surface WET."""
    columns, rows = max(1, round(14 * resolution)), max(1, int(resolution))
    numbers: Dict[Tuple[int, int], int] = {}
    nodes = []
    for i in range(2 * columns + 1):
        for j in range(0, 2 * rows + 1, 1 + i % 2):
            y = LOWER + (UPPER - LOWER) * j / (2 * rows)
            numbers[i, j] = len(numbers) + 1
            x = on_cylinder(y) + (TIP - on_cylinder(y)) * i / (2 * columns)
            nodes.append(f"{numbers[i, j]}, {x:.12g}, {y:.12g}")
    elements, faces = [], []
    for i in range(columns):
        for j in range(rows):
            number = i * rows + j + 1
            offsets = ((0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1))
            elements.append(f"{number}, " + ", ".join(str(numbers[2 * i + a, 2 * j + b]) for a, b in offsets))
            outer = {"S1": j == 0, "S2": i == columns - 1, "S3": j == rows - 1}
            faces += [f"{number}, {face}" for face in outer if outer[face]]
    root = [str(numbers[0, j]) for j in range(2 * rows + 1)]
    return "\n".join(["*NODE", *nodes, "*ELEMENT, TYPE=CPE8, ELSET=FLAG", *elements, "*NSET, NSET=ROOT", *root,
                      "*SURFACE, NAME=WET", *faces, ""])
