"""Checks that each peer gives our answer, then times both sides. scripts/bench builds ours and runs this."""

import argparse
import json
import math
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import designs
import numpy as np
import peers
import staged_mesh
from peers import Case

ROOT = Path(__file__).resolve().parent.parent
NATIVE = [ROOT / "target/release/examples/kernels"]
COMMAND = ROOT / "target/release/intrados"
WASM = ["node", ROOT / "benches/wasm.mjs", ROOT / "target/bench/kernels.js"]

Row = dict[str, Any]
Work = Callable[[], Any]

ROUNDS = 5


def problem_case(name: str) -> Case:
    return json.loads((ROOT / f"tests/problems/{name}.json").read_text())["project"]["cases"][0]


def ring_case(elements: int) -> Case:
    loads = {"vertical_load_mpa": 0.06, "horizontal_load_mpa": 0.03, "horizontal_load_limit_deg": 90}
    return {
        "tunnel": {"shape": "circle", "radius_m": 5.25},
        "lining": {"layers": [{"thickness_m": 0.25, "modulus_mpa": 15000, "poisson": 0}]},
        "hrm": {**loads, "elements": elements, "springs": {"stiffness_mpa_per_m": 200, "limit_mpa": 1.7}},
    }


def ours(command: list[Any], **request: Any) -> Row:
    answer = subprocess.run(command, input=json.dumps(request), stdout=subprocess.PIPE, text=True, check=True)
    return json.loads(answer.stdout)


def time_ms(work: Work) -> float:
    """The quickest of 10 runs."""
    times_ms = []
    for _ in range(10):
        start = time.perf_counter()
        work()
        times_ms.append(1000 * (time.perf_counter() - start))
    return min(times_ms)


def race(name: str, peer: str, target: int, miss: tuple[float, float, str], theirs: Work, **request: Any) -> Row:
    """`miss` is the difference between the two answers, the most allowed, and what it is measured in."""
    if not miss[0] <= miss[1]:
        sys.exit(f"{name}: {peer} differs from us by {miss[0]:.3g} {miss[2]}, so nothing is compared.")
    # In turns, so that a busy spell of the machine does not fall on one side alone.
    sides = (
        lambda: time_ms(theirs),
        lambda: ours(WASM, **request)["time_ms"],
        lambda: ours(NATIVE, **request)["time_ms"],
    )
    peer_ms, wasm_ms, native_ms = np.min([[side() for side in sides] for _ in range(ROUNDS)], axis=0).tolist()
    times = {"peer_ms": peer_ms, "wasm_ms": wasm_ms, "native_ms": native_ms}
    ratios = {"times_faster": peer_ms / wasm_ms, "target": target, "wasm_over_native": wasm_ms / native_ms}
    return {"work": name, "peer": peer, "difference": f"{miss[0]:.2g} {miss[2]}", **times, **ratios}


def beams() -> Row:
    case = ring_case(200)
    result = ours(WASM, work="hrm", case=case)["result"]
    expected = np.array([result[place]["moment_knm_per_m"] for place in ("foot", "crown", "min", "max")])
    solved = {name: peers.opensees_ring(case, name) for name in ("Newton", "KrylovNewton", "NewtonLineSearch")}
    times_ms = {name: time_ms(lambda name=name: peers.opensees_ring(case, name)) for name in solved if solved[name]}
    fastest = min(times_ms, key=times_ms.__getitem__)
    moments = solved[fastest]
    miss = np.abs([moments[0], moments[-1], min(moments), max(moments)] - expected).max() / np.abs(expected).max()
    peer, miss = f"OpenSeesPy ({fastest})", (miss, 1e-4, "of the peak moment")
    return race("hrm, 200 elements", peer, 150, miss, lambda: peers.opensees_ring(case, fastest), work="hrm", case=case)


def farthest(points: np.ndarray, outline: np.ndarray) -> float:
    """How far any point lies from a closed outline."""
    chords = np.roll(outline, -1, axis=0) - outline
    offsets = points[:, None] - outline
    along = np.clip((offsets * chords).sum(-1) / np.maximum((chords**2).sum(-1), 1e-300), 0, 1)
    return float(np.linalg.norm(offsets - along[..., None] * chords, axis=-1).min(axis=1).max())


def envelope() -> Row:
    case = problem_case("section-single-symmetric")

    def our_outline(tolerance: float) -> np.ndarray:
        points = ours(NATIVE, work="envelope", case=case, tolerance=tolerance)["result"]
        return np.array([[point["axial_kn_per_m"], point["moment_knm_per_m"]] for point in points])

    sections = {name: peers.structuralcodes_section(case, name) for name in ("marin", "fiber")}
    times_ms = {name: time_ms(lambda own=own: peers.structuralcodes_envelope(own)) for name, own in sections.items()}
    fastest = min(times_ms, key=times_ms.__getitem__)
    exact = our_outline(1e-7)
    size = np.ptp(exact, axis=0)
    theirs, marin = (peers.structuralcodes_envelope(sections[name]) / size for name in (fastest, "marin"))
    # Marin's integrator is exact, where the error of the fibres would hide a fault of ours.
    miss = (farthest(marin, exact / size), 1e-4, "of the envelope's size")
    # The same accuracy: our outline strays from the true one no farther than theirs.
    accuracy = farthest(exact / size, theirs)
    tolerances = (accuracy / 2**halvings for halvings in range(8))
    tolerance = next(tried for tried in tolerances if farthest(exact / size, our_outline(tried) / size) <= accuracy)
    peer, request = f"structuralcodes ({fastest})", {"work": "envelope", "case": case, "tolerance": tolerance}
    return race("N-M envelope", peer, 3000, miss, lambda: peers.structuralcodes_envelope(sections[fastest]), **request)


def monte_carlo() -> Row:
    case = problem_case("monitoring-stiff-ground-crown")
    # This leaves out the creep sweep, which the peer does not do either.
    case["monitoring"]["modulus_kind"] = "reduced"
    readings = ours(WASM, work="monitoring", case=case)["result"]["segments"][0]["readings"][1:]
    chances = np.array([[reading[model]["pf"] for model in ("proportional", "independent")] for reading in readings])
    samples, theirs = case["monitoring"]["samples"], np.array(peers.numpy_failures(case))
    errors = np.sqrt((chances * (1 - chances) + theirs * (1 - theirs) + 1 / samples) / samples)
    miss = (float((np.abs(theirs - chances) / errors).max()), 4.0, "standard errors")
    return race(
        "monitoring, 100,000 × 13", "NumPy", 3, miss, lambda: peers.numpy_failures(case), work="monitoring", case=case
    )


def excavation(takes_every_step: bool) -> Row:
    case = problem_case("sequence-opensees")
    model = ours(WASM, work="sequence", case=case)["model"]
    result = designs.run(COMMAND, case, "normal")["results"]["sequence"]
    # The banded solvers take up to 200 times as long.
    system = "SparseSYM"

    def theirs() -> dict[str, float]:
        return staged_mesh.solve(case, model, system, takes_every_step) or sys.exit("OpenSees found no solution.")

    misses = [abs(result[at.split("/")[0]][at.split("/")[1]] / value - 1) for at, value in theirs().items()]
    peer = f"OpenSeesPy ({system}), {'in the same steps' if takes_every_step else 'in one step for each stage'}"
    name, miss = f"sequence, {len(model['elements'])} elements", (max(misses), 0.01, "of movement or thrust")
    return race(name, peer, 10, miss, theirs, work="sequence", case=case)


def sequence_growth() -> list[Row]:
    """The power of the elements with which the time of an iteration grows, and the memory of a whole run."""
    rows = []
    for name in ("sequence-horseshoe-sets", "sequence-heading-bench-invert"):
        case = problem_case(name)
        fine = case | {"sequence": case["sequence"] | {"fineness": "fine"}}
        runs = [ours(WASM, work="sequence", case=own) for own in (case, fine)]
        elements = [len(run["model"]["elements"]) for run in runs]
        each_ms = [run["time_ms"] / run["result"] for run in runs]
        row = {"problem": name, "elements": elements, "iterations": [run["result"] for run in runs]}
        row |= {"native_iterations": ours(NATIVE, work="sequence", case=case)["result"]}
        row |= {"normal_ms": runs[0]["time_ms"], "fine_ms": runs[1]["time_ms"]}
        row |= {"power": math.log(each_ms[1] / each_ms[0]) / math.log(elements[1] / elements[0])}
        rows.append(row | {"normal_mb": runs[0]["memory_bytes"] / 1e6, "fine_mb": runs[1]["memory_bytes"] / 1e6})
    return rows


def growth() -> list[Row]:
    """Time and memory of the wasm at ten times each size."""

    def monitored(samples: int, count: int) -> Row:
        case = problem_case("monitoring-stiff-ground-crown")
        ages_h = np.linspace(6, 672, count).tolist()
        readings = [{"age_h": age, "rise_m": 2.75 - 0.008 * math.tanh(age / 150), "span_m": 9.527} for age in ages_h]
        case["monitoring"] |= {"samples": samples, "segments": [{"readings": readings}]}
        return {"work": "monitoring", "case": case}

    def project(count: int) -> Row:
        return {"work": "project", "project": {"format": 1, "cases": [ring_case(200)] * count}}

    sizes: dict[str, tuple[int, Callable[[int], Row]]] = {
        "elements": (500, lambda count: {"work": "hrm", "case": ring_case(count)}),
        "samples": (100_000, lambda count: monitored(count, 13)),
        "readings": (100, lambda count: monitored(10_000, count)),
        "cases": (100, project),
    }
    rows = []
    for name, (count, request) in sizes.items():
        small, large = (ours(WASM, **request(size)) for size in (count, 10 * count))
        memory = {"small_mb": small["memory_bytes"] / 1e6, "large_mb": large["memory_bytes"] / 1e6}
        rows.append({"of": name, "from": count, "time_ratio": large["time_ms"] / small["time_ms"], **memory})
    return rows


def table(rows: list[Row]) -> str:
    def text(value: Any) -> str:
        if isinstance(value, float):
            return f"{value:.0f}" if value >= 100 else f"{value:.3g}"
        return "" if value is None else str(value)

    cells = [[key.replace("_", " ") for key in rows[0]]] + [[text(value) for value in row.values()] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in cells)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description="Times Intrados against its peers.")
    parser.add_argument("--json", action="store_true", help="print JSON in place of tables")
    parser.add_argument("--browser", action="store_true", help="also time the site in Chromium")
    parser.add_argument("--designs", action="store_true", help="also run 300 designs of the sequence on both meshes")
    arguments = parser.parse_args()
    found = {"peers": [beams(), envelope(), monte_carlo(), excavation(True), excavation(False)], "growth": growth()}
    found["sequence"] = sequence_growth()
    if arguments.designs:
        found["designs"] = designs.survey(COMMAND)
    if arguments.browser:
        found["browser"] = ours(["node", ROOT / "tests/e2e/bench.js"])
    print(json.dumps(found, indent=2) if arguments.json else "\n\n".join(map(table, found.values())))


if __name__ == "__main__":
    main()
