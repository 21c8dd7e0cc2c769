"""Describes a coupled case, and turns it into a precice-config.xml and the flags of program.cpp."""
from __future__ import annotations

import copy
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element


def tag(kind: str, /, *children: Element, **attributes: Any) -> Element:
    """An XML element. An underscore in an attribute's name stands for a hyphen."""
    element = Element(kind, {
        key.rstrip("_").replace("_", "-"): str(value).lower() if isinstance(value, bool) else str(value)
        for key, value in attributes.items() if value is not None})
    element.extend(map(copy.deepcopy, children))
    return element


def value(kind: str, number: float, **attributes: Any) -> Element:
    return tag(kind, value=number, **attributes)


def measure(kind: str, data: str, **attributes: Any) -> Element:
    return tag(f"{kind}-convergence-measure", data=data, **attributes)


def acceleration(kind: str, data: str | dict[str, float], *children: Element, **attributes: Any) -> Element:
    """data: names with spaces between, or a dict from name to scaling."""
    scalings = list(data.items()) if isinstance(data, dict) else [(name, 1.0) for name in data.split()]
    listed = [tag("data", name=name, scaling=scaling) for name, scaling in scalings]
    return tag(f"acceleration:{kind}", *listed, *children, **attributes)


def mapping(kind: str, basis: str | None = None, radius: float | None = None, **attributes: Any) -> Element:
    children = [tag(f"basis-function:{basis}", support_radius=radius)] if basis else []
    return tag(f"mapping:{kind}", *children, **attributes)


def action(kind: str, timing: str, target: str, sources: str = "") -> Element:
    return tag(f"action:{kind}", *(tag("source-data", name=s) for s in sources.split()),
               tag("target-data", name=target), timing=f"{timing}-mapping-post")


@dataclass
class Solver:
    """A participant. Its mesh is NAMEMesh, and is there only if some flow uses it."""
    name: str
    shape: str = "curve"
    n: int = 5
    gain: float = 0.5
    flags: str = ""  # Further flags of program.cpp.
    ranks: int = 1
    x_max: float = 2  # Where its region of direct access ends.
    tags: list = field(default_factory=list)  # Actions and watches; on its own mesh unless they name one.


@dataclass
class Flow:
    """Data on its way from one solver to another.

    via says who bridges the two meshes: the reader ("read", "direct-read", "jit-read"), and then the data travels
    on the writer's mesh; or the writer ("write", "direct-write", "jit-write"), and then it travels on the reader's."""
    data: str
    writer: str
    reader: str
    via: str = "read"
    mapping: Element = field(default_factory=lambda: mapping("nearest-neighbor"))
    constraint: str = "consistent"
    vector: bool = False
    size: float = 1
    degree: int | None = None
    initialize: bool | None = None
    substeps: bool | None = None
    # What the writer writes and the reader reads, where an action stands between that and the data.
    writes: str | None = None
    reads: str | None = None

    @property
    def mesh(self) -> str:
        return (self.writer if self.via.endswith("read") else self.reader) + "Mesh"


@dataclass
class Scheme:
    """Exchanges all flows among its solvers. These are in order; the first one controls a multi scheme."""
    kind: str
    solvers: str
    tags: list = field(default_factory=list)  # Measures, acceleration and so on. Their meshes are filled in.
    window: object = 0.1  # Or "first-participant".
    end: float = 0.4
    windows: int | None = None  # Takes the place of end.


@dataclass
class Case:
    solvers: list
    flows: list
    schemes: list
    dimensions: int = 2
    root: dict = field(default_factory=dict)  # Attributes of the document's root.
    tolerance: float = 1e-9  # Of each line of the trace, relative to its largest number.
    slack: int = 0  # By how many iterations a window may differ.
    files: str = ""  # Patterns of preCICE's log files that are compared too.
    # Or "unconverged", where Waveloom may end with status 3; or "failure", which both must end in.
    outcome: str = "success"


def translate(case: Case) -> tuple[str, dict[str, list[str]]]:
    """Returns the XML text, and each solver's flags."""
    solvers = {s.name: s for s in case.solvers}
    declared: dict[str, Element] = {}
    used: dict[str, dict[str, None]] = {}
    inside: dict[str, dict[bytes, Element]] = {name: {} for name in solvers}  # Dicts serve as ordered sets.
    flags: dict[str, dict[tuple, None]] = {name: {} for name in solvers}

    def add(name: str, element: Element) -> None:
        inside[name][ElementTree.tostring(element)] = element

    def use(mesh: str, data: str, flow: Flow) -> None:
        declared[data] = tag("data:vector" if flow.vector else "data:scalar", name=data, waveform_degree=flow.degree)
        used.setdefault(mesh, {})[data] = None

    for flow in case.flows:
        how, _, direction = flow.via.rpartition("-")
        use(flow.mesh, flow.data, flow)
        for side, name, partner, names in (("write", flow.writer, flow.reader, flow.writes),
                                           ("read", flow.reader, flow.writer, flow.reads)):
            solver, bridges = solvers[name], side == direction
            mesh = flow.mesh if bridges and how else name + "Mesh"
            if mesh == name + "Mesh":
                add(name, tag("provide-mesh", name=mesh))
                flags[name]["--mesh", mesh, solver.shape, solver.n] = None
            elif how == "direct":
                flags[name]["--direct", mesh, solver.x_max] = None
            else:
                flags[name]["--just-in-time", mesh, solver.shape, solver.n] = None
            if bridges:
                add(name, tag("receive-mesh", name=flow.mesh, from_=partner, api_access=True if how else None))
            if bridges and how != "direct":
                ends = (flow.mesh, None if how else mesh)
                source, target = ends if side == "read" else ends[::-1]
                add(name, tag(flow.mapping.tag, *flow.mapping, direction=side, from_=source, to=target,
                              constraint=flow.constraint, **flow.mapping.attrib))
            use(mesh, flow.data, flow)
            for data in (flow.data if names is None else names).split():
                use(mesh, data, flow)
                add(name, tag(f"{side}-data", name=data, mesh=mesh))
                flags[name][f"--{side}", mesh, data, flow.size] = None

    root = tag("precice-configuration", tag("profiling", mode="off"), *declared.values(), **case.root)
    for mesh, held in used.items():
        root.append(tag("mesh", *(tag("use-data", name=n) for n in held), name=mesh, dimensions=case.dimensions))
    for name, solver in solvers.items():
        own = [tag(t.tag, *t, **{"mesh": name + "Mesh", **t.attrib}) for t in solver.tags]
        root.append(tag("participant", *inside[name].values(), *own, name=name))
    for pair in sorted({tuple(sorted((f.writer, f.reader))) for f in case.flows}):
        root.append(tag("m2n:sockets", acceptor=pair[0], connector=pair[1], network="lo"))
    root.extend(scheme_tag(scheme, case.flows) for scheme in case.schemes)
    ElementTree.indent(root)
    text = '<?xml version="1.0" encoding="UTF-8" ?>\n' + ElementTree.tostring(root, encoding="unicode") + "\n"
    return text, {name: ["--name", name, "--gain", str(s.gain), *(str(word) for flag in flags[name] for word in flag),
                         *s.flags.split()] for name, s in solvers.items()}


def scheme_tag(scheme: Scheme, flows: list[Flow]) -> Element:
    names = scheme.solvers.split()
    flows = [f for f in flows if f.writer in names and f.reader in names]
    meshes = {f.data: f.mesh for f in flows}

    def placed(element: Element) -> Element:
        data = element.get("name") if element.tag == "data" else element.get("data")
        return tag(element.tag, *map(placed, element), **{"mesh": meshes.get(data or ""), **element.attrib})

    if scheme.kind == "multi":
        who = [tag("participant", name=n, control=n == names[0] or None) for n in names]
    else:
        who = [tag("participants", first=names[0], second=names[1])]
    return tag(f"coupling-scheme:{scheme.kind}", *who,
               value("max-time-windows", scheme.windows) if scheme.windows else value("max-time", scheme.end),
               tag("time-window-size", **{"method" if isinstance(scheme.window, str) else "value": scheme.window}),
               *(tag("exchange", data=f.data, mesh=f.mesh, from_=f.writer, to=f.reader, initialize=f.initialize,
                     substeps=f.substeps) for f in flows),
               *map(placed, scheme.tags))
