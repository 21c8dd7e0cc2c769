"""Runs the JMH benchmarks, and sets each kernel against a plain read."""
import json

from .processes import BENCHMARKS, BUILD, build_module, call

BYTES_PER_VALUE = 8


def run() -> None:
    build_module("benchmarks/kernels")
    target, results = BENCHMARKS / "kernels/target", BUILD / "kernels.json"
    call("java", "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages", "-Xmx4g",
         "-cp", f"{target / 'classes'}:{(target / 'classpath').read_text()}", "org.openjdk.jmh.Main",
         "-f", 1, "-wi", 2, "-w", "1s", "-i", 5, "-r", "1s", "-foe", "true", "-v", "SILENT", "-rf", "json",
         "-rff", results)
    speeds = {}
    for row in json.loads(results.read_text()):
        name = " ".join([row["benchmark"].rsplit(".", 1)[1], *row.get("params", {}).values()])
        speeds[name] = [BYTES_PER_VALUE * row["primaryMetric"][key] / 1e9 for key in ("score", "scoreError")]
    print("\n| Kernel | GB/s | Share of a plain read |\n|---|---|---|")
    for name, (speed, error) in speeds.items():
        print(f"| {name} | {speed:.1f} ± {error:.1f} | {speed / speeds['plainRead'][0]:.0%} |")
