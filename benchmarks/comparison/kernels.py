"""The JMH benchmarks against a plain read, and whole runs on each back end."""
import json

from .processes import BENCHMARKS, BUILD, build_module, call
from .rounds import PLUGINS, Contender, Rounds
from .tables import Verdicts, megabytes, print_table, seconds, spread, wall_ratios
from .workloads import Synthetic

BYTES_PER_VALUE = 8
ND4J_SHARE = 0.7
ND4J = Contender(backend="nd4j")

TITLES = {"plainRead": "Plain read", "dots": "Aᵀv", "product": "y += Ac", "norm": "Norm of a sample",
          "splineFit": "Fitting a cubic spline", "splineValue": "Evaluating it"}


def measured(workloads: list[Synthetic]) -> list[Synthetic]:
    """Those in which the products weigh most, which favours nd4j."""
    return [workload for workload in workloads if workload.reuse]


def plan(rounds: Rounds, workloads: list[Synthetic]) -> None:
    for workload in measured(workloads):
        rounds.ask(workload, PLUGINS, ND4J)


def speeds() -> dict[tuple[str, str], list[float]]:
    """GB/s and their error, by benchmark and back end. All run on one thread, as the plain read does."""
    build_module("benchmarks/kernels")
    target, results = BENCHMARKS / "kernels/target", BUILD / "kernels.json"
    call("java", "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages", "-Xmx4g", "-XX:ActiveProcessorCount=1",
         "-cp", f"{target / 'classes'}:{(target / 'classpath').read_text()}", "org.openjdk.jmh.Main",
         "-f", 1, "-wi", 2, "-w", "500ms", "-i", 6, "-r", "500ms", "-foe", "true", "-v", "SILENT", "-rf", "json",
         "-rff", results)
    return {(row["benchmark"].rsplit(".", 1)[1], row.get("params", {}).get("backend", "")):
            [BYTES_PER_VALUE * row["primaryMetric"][key] / 1e9 for key in ("score", "scoreError")]
            for row in json.loads(results.read_text())}


def show(rounds: Rounds, workloads: list[Synthetic], verdicts: Verdicts) -> None:
    found, rows = speeds(), []
    for name, backend in sorted(found, key=lambda key: list(TITLES).index(key[0])):
        speed, error = found[name, backend]
        share = speed / found["plainRead", ""][0]
        judged = [f"{ND4J_SHARE:.0%}", verdicts.judge(share >= ND4J_SHARE)] if backend == "nd4j" else ["", ""]
        title = TITLES[name] + (backend and f", {backend}")
        rows.append([title, f"{speed:.1f} ± {error:.1f}", f"{share:.0%}", *judged])
    print_table(["Kernel", "GB/s", "Share of a plain read", "Target", "Met"], rows)

    rows = []
    for workload in measured(workloads):
        native, chosen = rounds.of(workload, ND4J), rounds.of(workload, PLUGINS)
        ratios = wall_ratios(native, chosen)
        rows.append([str(workload), seconds(native), megabytes(native), seconds(chosen), megabytes(chosen),
                     spread(ratios, 2), *verdicts.at_least(1, ratios)])
    print_table(["Whole run", '`backend = "nd4j"`, s', "MB", '`"auto"`, s', "MB", "Wall ratio", "Target", "Met"], rows)
