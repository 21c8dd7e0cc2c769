"""The cases of conform.py; model.py explains Case, Solver, Flow and Scheme.

Unless a case says otherwise: A writes u and B writes f, on curves in 2D of 5 and 7 vertices; each reader maps by
nearest neighbour; there are four windows of 0.1. Exact cases have loose coupling limits, so that other iterates show.
"""
from __future__ import annotations

from typing import Any
from xml.etree.ElementTree import Element

from model import Case, Flow, Scheme, Solver, acceleration, action, mapping, measure, tag, value

EXPERIMENTAL: dict[str, Any] = dict(experimental=True)
# For a coupling limit of 1e-6, and the error that this leaves.
ITERATES_MAY_DIFFER: dict[str, Any] = dict(tolerance=1e-5, slack=1)
STRONG: dict[str, Any] = dict(a=dict(gain=1.2), b=dict(gain=-1.1))  # Plain iteration diverges.
SHEETS: dict[str, Any] = dict(shape="sheet", sizes=(4, 3), dimensions=3)
START = dict(initialize=True)
PROJECTION = mapping("nearest-projection")


def pair(kind: str, *tags: Element, a: dict = {}, b: dict = {}, u: dict = {}, f: dict = {}, more: list[Flow] = [],
         shape: str = "curve", sizes: tuple[int, int] = (5, 7), time: dict = {}, **case: Any) -> Case:
    """Two solvers. a, b, u, f and time change the solvers, the flows and the scheme."""
    a = {"shape": shape, "n": sizes[0], "gain": 0.6, **a}
    b = {"shape": shape, "n": sizes[1], "gain": -0.7, **b}
    return Case([Solver("A", **a), Solver("B", **b)],
                [Flow("u", "A", "B", **u), Flow("f", "B", "A", **f), *more],
                [Scheme(kind, "A B", list(tags), **time)], **case)


def chain(*schemes: Scheme, **case: Any) -> Case:
    """Three solvers: A and C are each coupled to B."""
    return Case([Solver("A", n=5, gain=0.6), Solver("B", n=7, gain=-0.7), Solver("C", n=4, gain=0.5)],
                [Flow("u", "A", "B"), Flow("f", "B", "A"), Flow("g", "B", "C"), Flow("w", "C", "B")], list(schemes),
                **case)


def until(data: str, limit: float = 1e-4, most: int = 40) -> list[Element]:
    return [*(measure("relative", name, limit=limit) for name in data.split()), value("max-iterations", most)]


def mapped(how: Element, **case: Any) -> Case:
    """Both flows have this mapping."""
    return pair("serial-explicit", u=dict(mapping=how), f=dict(mapping=how), **case)


def rbf(basis: str, radius: float | None = None, **attributes: Any) -> Element:
    return mapping("rbf-global-direct", basis, radius, **attributes)


def two_sizes(*tags: Element, **case: Any) -> Case:
    """A parallel coupling of data near 1e-3 with data near 1e5."""
    return pair("parallel-implicit", *until("u f", 1e-6, 100), *tags, u=dict(size=1e-3), f=dict(size=1e5),
                sizes=(21, 29), **ITERATES_MAY_DIFFER, **case)


def iqn_ils(preconditioner: str, data: str | dict[str, float] = "u f") -> Case:
    return two_sizes(acceleration("IQN-ILS", data, value("initial-relaxation", 0.3), value("max-used-iterations", 50),
                                  value("time-windows-reused", 0), tag("filter", type="QR2", limit=1e-2),
                                  tag("preconditioner", type=preconditioner)), **STRONG)


def multiscale(kind: str, way: str) -> Element:
    return mapping(f"{kind}-geometric-multiscale", multiscale_type=way, multiscale_axis="z", multiscale_radius=1)


CASES = {
    # The plain schemes
    "serial-explicit": pair("serial-explicit", f=START),
    "parallel-explicit": pair("parallel-explicit", u=dict(vector=True, **START),
                              f=dict(via="write", constraint="conservative")),
    "serial-implicit": pair("serial-implicit", *until("f"), f=START),
    "parallel-implicit": pair("parallel-implicit", *until("u f"), u=START, f=START),
    "multi": chain(Scheme("multi", "B A C", until("u f g w"))),
    "subcycling": pair("serial-implicit", *until("f"), a=dict(flags="--dt 0.03"), b=dict(flags="--dt 0.025"),
                       u=dict(degree=2, **START), f=dict(degree=3, **START)),

    # When a window is accepted
    "min-iterations": pair("serial-implicit", *until("f", 1e-1), value("min-iterations", 6)),
    "fixed-count": pair("serial-implicit", value("max-iterations", 3)),
    "max-iterations": pair("serial-implicit", *until("f", 1e-12, most=4), outcome="unconverged"),
    "suffices": pair("serial-implicit", measure("relative", "u", limit=1e-2, suffices=True), *until("f", 1e-8)),
    # Neither the loose measure that suffices nor the tight one decides, but the strict one between them.
    "strict": pair("parallel-implicit", measure("relative", "u", limit=1e-1, suffices=True),
                   measure("relative", "f", limit=1e-3, strict=True), *until("g", 1e-7, 60),
                   more=[Flow("g", "B", "A")]),
    # The coupling grows stronger, until a later window fails.
    "strict-stops": pair("serial-implicit", measure("absolute", "f", limit=1e-2, strict=True),
                         value("max-iterations", 12),
                         a=dict(gain=0.1, flags="--ramp 4"), outcome="failure"),
    # The measure and the relaxation act on the mesh that is exchanged, here after the writer's mapping.
    "measure-after-mapping": pair("serial-implicit", measure("absolute", "f", limit=1e-4), value("max-iterations", 40),
                                  tag("acceleration:constant", value("relaxation", 0.4)), f=dict(via="write"),
                                  sizes=(4, 30)),
    "residual-relative": pair("serial-implicit", measure("residual-relative", "f", limit=1e-3),
                              value("max-iterations", 40)),
    "absolute-or-relative": pair("parallel-implicit", *(measure("absolute-or-relative", d, abs_limit=1e-5,
                                                                rel_limit=1e-4) for d in "uf"),
                                 value("max-iterations", 60), u=dict(size=1e-3), f=dict(size=1e3)),

    # Time, and several schemes
    "first-participant": pair("serial-implicit", *until("f"), a=dict(flags="--dt 0.1,0.04,0.17"),
                              b=dict(flags="--dt 0.06"),
                              time=dict(window="first-participant", end=0.5)),
    "explicit-and-implicit": chain(Scheme("serial-explicit", "A B"), Scheme("serial-implicit", "B C", until("w"))),
    "explicit-chain": chain(Scheme("serial-explicit", "A B"), Scheme("parallel-explicit", "B C")),
    "two-window-sizes": chain(Scheme("serial-explicit", "A B", window=0.2),
                              Scheme("serial-explicit", "B C", window=0.1)),
    "read-at-end": pair("serial-explicit", a=dict(flags="--read-at-end"), b=dict(flags="--read-at-end")),
    "early-finalize": pair("parallel-explicit", a=dict(flags="--stop 3"), b=dict(flags="--stop 3"),
                           time=dict(windows=10)),

    # Acceleration
    "aitken-two-sizes": two_sizes(acceleration("aitken", "u f", value("initial-relaxation", 0.3))),
    "iqn-ils-residual-sum": iqn_ils("residual-sum"),
    "iqn-ils-constant": iqn_ils("constant", dict(u=1e-3, f=1e5)),
    "iqn-ils-value": iqn_ils("value"),
    "iqn-ils-residual": iqn_ils("residual"),
    "iqn-ils-one-field": two_sizes(acceleration("IQN-ILS", "f"), **STRONG),
    "iqn-ils-enforce": two_sizes(acceleration("IQN-ILS", "u f", value("initial-relaxation", 0.3, enforce=True)),
                                 **STRONG),
    "iqn-imvj": two_sizes(acceleration("IQN-IMVJ", "u f", value("time-windows-reused", 1)), **STRONG),

    # Mappings
    "nearest-projection": pair("serial-explicit", u=dict(mapping=PROJECTION), **SHEETS,
                               f=dict(mapping=PROJECTION, via="write", constraint="conservative")),
    "rbf-polynomial-separate": mapped(rbf("compact-polynomial-c2", 0.9), **SHEETS),  # This is the default.
    "rbf-polynomial-on": mapped(rbf("thin-plate-splines", polynomial="on"), **SHEETS),
    "rbf-polynomial-off": mapped(rbf("compact-polynomial-c4", 1.5, polynomial="off"), **SHEETS),
    "rbf-dead-axis": mapped(rbf("thin-plate-splines", polynomial="on", z_dead=True), **SHEETS),
    "rbf-clusters": mapped(mapping("rbf", "compact-polynomial-c6", 0.6), shape="sheet", sizes=(17, 14), dimensions=3),
    "rbf-clusters-on-grid": mapped(mapping("rbf-pum-direct", "compact-tps-c2", 0.2, vertices_per_cluster=12,
                                           relative_overlap=0.3, project_to_input=False), sizes=(60, 47)),
    "scaled-consistent-surface": pair("serial-explicit", u=dict(constraint="scaled-consistent-surface"), **SHEETS,
                                      f=dict(mapping=PROJECTION, constraint="scaled-consistent-surface")),
    "scaled-consistent-volume": pair("serial-explicit", u=dict(constraint="scaled-consistent-volume"),
                                     f=dict(constraint="scaled-consistent-volume"), shape="block", sizes=(3, 4),
                                     dimensions=3),
    "linear-cell": mapped(mapping("linear-cell-interpolation"), shape="block", sizes=(3, 4), dimensions=3),
    "nearest-neighbor-gradient": pair("serial-explicit",
                                      u=dict(mapping=mapping("nearest-neighbor-gradient"), vector=True),
                                      f=dict(mapping=mapping("nearest-neighbor-gradient")), root=EXPERIMENTAL),
    "multiscale-axial": pair("serial-explicit", a=dict(shape="point"), b=dict(shape="sheet", n=3), dimensions=3,
                             root=EXPERIMENTAL,
                             u=dict(mapping=multiscale("axial", "spread"), vector=True),
                             f=dict(mapping=multiscale("axial", "collect"), vector=True)),
    "multiscale-radial": pair("serial-explicit", a=dict(shape="axis", n=3), b=dict(shape="block", n=4), dimensions=3,
                              root=EXPERIMENTAL,
                              u=dict(mapping=multiscale("radial", "spread")),
                              f=dict(mapping=multiscale("radial", "collect"))),

    # Meshes that are a partner's, or that change
    "direct-read": pair("serial-explicit", u=dict(via="direct-read"), b=dict(x_max=0.6)),
    "direct-write": pair("serial-implicit", *until("f"), u=dict(via="direct-write"), f=dict(via="direct-read")),
    "just-in-time-read": pair("serial-explicit", u=dict(via="jit-read"), root=EXPERIMENTAL),
    "just-in-time-write": pair("serial-explicit", root=EXPERIMENTAL,
                               u=dict(via="jit-write", constraint="conservative", vector=True), f=dict(via="write")),
    "remeshing": pair("parallel-explicit", a=dict(flags="--remesh 1 8"), b=dict(flags="--remesh 3 4"),
                      time=dict(end=0.5),
                      root=dict(experimental=True, allow_remeshing=True)),
    # preCICE reads zeros at the start of a window in which a mesh has changed.
    "remeshing-implicit": pair("parallel-implicit", *until("u f", 1e-6, 60),
                               a=dict(flags="--remesh 1 8 --ends-only"), b=dict(flags="--ends-only"),
                               root=dict(experimental=True, allow_remeshing=True), **ITERATES_MAY_DIFFER),

    # Actions and files
    "summation": pair("serial-explicit", u=dict(writes="p q"), a=dict(tags=[action("summation", "write", "u", "p q")])),
    "scale-by-area": pair("serial-explicit", **SHEETS, a=dict(tags=[action("multiply-by-area", "write", "u")]),
                          b=dict(tags=[action("divide-by-area", "read", "u")], flags="--ends-only")),
    # A watch does not ask for connectivity. In these two cases a projection does, for one of the meshes.
    "watch-point": pair("serial-explicit", u=dict(vector=True), f=dict(mapping=PROJECTION),
                        files="precice-*-watchpoint-*.log",
                        a=dict(tags=[tag("watch-point", name="nearest", coordinate="0.42;0.35")]),
                        b=dict(tags=[tag("watch-point", name="between", coordinate="0.42;0.35")])),
    "watch-integral": pair("serial-explicit", u=dict(mapping=PROJECTION), **SHEETS,
                           files="precice-A-watchintegral-*.log",
                           a=dict(tags=[tag("watch-integral", name="area", scale_with_connectivity=True),
                                        tag("watch-integral", name="sum", scale_with_connectivity=False)])),
    "iterations-log": pair("serial-implicit", *until("f"), tag("acceleration:constant", value("relaxation", 0.7)),
                           files="precice-*-iterations.log"),
    "convergence-log": pair("serial-implicit", *until("u f"), measure("absolute", "f", limit=1e-3),
                            measure("residual-relative", "f", limit=1e-3), files="precice-B-convergence.log"),

    # Participants
    "receive-only": Case([Solver("A", "sheet", 3), Solver("B", "sheet", 4)], [Flow("u", "A", "B", vector=True)],
                         [Scheme("serial-explicit", "A B")]),
    "two-ranks": pair("serial-implicit", *until("f"), b=dict(ranks=2)),
}
