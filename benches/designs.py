"""Runs seeded, realistic designs of the excavation sequence through the command, on the normal and the fine mesh."""

import json
import os
import random
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

Block = dict[str, Any]

COUNT = 300


def outline(pick: random.Random) -> tuple[Block, float]:
    """One of all the shapes, and about how high it is."""
    radius_m = round(pick.uniform(2, 7), 2)
    three = {"crown_angle_deg": 60, "side_radius_m": 1.5 * radius_m, "foot_angle_deg": 115}
    five = {"crown_angle_deg": 100, "shoulder_radius_m": 0.83 * radius_m, "shoulder_angle_deg": 115}
    five |= {"side_radius_m": 0.42 * radius_m, "foot_angle_deg": 152}
    wall_m = pick.uniform(0.4, 1.0) * radius_m
    shapes: list[tuple[str, Block, float]] = [
        ("circle", {}, 2 * radius_m),
        ("arch", {"half_angle_deg": 120}, 1.5 * radius_m),
        ("arch_walls", {"wall_height_m": wall_m}, radius_m + wall_m),
        ("arch_invert", {"invert_radius_m": 1.5 * radius_m, "centre_distance_m": 0.75 * radius_m}, 1.75 * radius_m),
        ("arch_walls_invert", {"wall_height_m": wall_m, "invert_radius_m": 2 * radius_m}, 1.27 * radius_m + wall_m),
        ("three_centre", three, 1.85 * radius_m),
        ("three_centre_invert", three | {"invert_radius_m": 2 * radius_m}, 2.1 * radius_m),
        ("five_centre", five, 1.55 * radius_m),
        ("five_centre_invert", five | {"invert_radius_m": 1.6 * radius_m}, 1.75 * radius_m),
    ]
    name, sizes, height_m = pick.choice(shapes)
    return {"shape": name, "radius_m": radius_m, **sizes}, height_m


def ground(pick: random.Random, height_m: float) -> tuple[Block, bool]:
    """Rock, weak rock, stiff clay or dense soil, and whether it is soft."""
    kind = pick.choice(["rock", "rock", "weak rock", "weak rock", "clay", "soil"])
    if kind in ("rock", "weak rock"):
        is_weak = kind == "weak rock"
        depth_m = pick.uniform(25, 150 if is_weak else 500)
        strength = {"criterion": "gsi", "gsi": pick.uniform(20, 40) if is_weak else pick.uniform(40, 70)}
        strength |= {"intact_strength_mpa": pick.uniform(10, 40) if is_weak else pick.uniform(40, 120)}
        strength |= {"mi": pick.uniform(7, 25)}
        own = {"modulus_from": "hoek_diederichs", "poisson": 0.28, "k0": pick.uniform(0.6, 1.4)}
        own |= {"dilatancy_deg": pick.choice([0, 0, 5, 10])}
    elif kind == "clay":
        depth_m = height_m / 2 + pick.uniform(8, 25)
        cohesion_mpa = 0.02 * depth_m / pick.uniform(1.5, 3.5)
        strength = {"criterion": "mohr_coulomb", "cohesion_mpa": cohesion_mpa, "friction_deg": 0}
        own = {"modulus_mpa": pick.uniform(400, 800) * cohesion_mpa, "poisson": 0.5, "k0": pick.uniform(0.7, 1.3)}
    else:
        depth_m = height_m / 2 + pick.uniform(8, 30)
        strength = {"criterion": "mohr_coulomb", "cohesion_mpa": pick.uniform(0.03, 0.12)}
        strength |= {"friction_deg": pick.uniform(27, 38)}
        own = {"modulus_mpa": pick.uniform(60, 300), "poisson": 0.3, "k0": pick.uniform(0.5, 0.8)}
    overburden = {"depth_m": depth_m, "unit_weight_kn_per_m3": 26 if "rock" in kind else 20}
    return {"overburden": overburden, "strength": strength, **own}, kind != "rock"


def lining(pick: random.Random, radius_m: float, is_soft: bool) -> Block:
    thickness_m = round(min(pick.uniform(0.18, 0.35) if is_soft else pick.uniform(0.08, 0.2), radius_m / 8), 2)
    layer: Block = {"thickness_m": thickness_m, "modulus_mpa": pick.uniform(15000, 28000), "poisson": 0.2}
    layer |= {"strength_mpa": 38, "fck_mpa": 30}
    layer["hardening"] = {"modulus_rate_per_h": pick.uniform(0.04, 0.08), "strength_rate_per_h": 0.04}
    if thickness_m >= 0.15 and pick.random() < 0.6:
        layer["bars"] = [{"depth_m": depth_m, "area_cm2_per_m": 3.85} for depth_m in (0.05, thickness_m - 0.05)]
    else:
        layer["fibre_tension_mpa"] = pick.uniform(0.4, 0.9)
    if pick.random() < 0.4:
        layer["creep"] = {"coefficient": 1.2, "time_h": 35}
    if pick.random() < 0.25:
        layer["shrinkage"] = {"strain_permille": pick.uniform(0.2, 0.8), "half_time_h": 200}
    block: Block = {"layers": [layer], "rebar": {"fyk_mpa": 500}}
    if thickness_m >= 0.2 and pick.random() < 0.3:
        sizes = {"area_m2": 0.00543, "inertia_m4": 2.492e-5, "height_m": 0.16}
        block["steel_sets"] = sizes | {"spacing_m": 1.2, "yield_mpa": 355}
    return block


def design(seed: int) -> Block:
    pick = random.Random(seed)
    tunnel, height_m = outline(pick)
    own_ground, is_soft = ground(pick, height_m)
    radius_m = tunnel["radius_m"]
    lag_m = pick.uniform(3, 12) if is_soft else pick.uniform(10, 60)
    heading, bench = {"down_to_m": 0.55 * height_m}, {"down_to_m": 0.83 * height_m, "behind_m": lag_m}
    ways = [[], [heading, {"behind_m": lag_m}], [heading, bench, {"behind_m": 1.5 * lag_m}]]
    sequence: Block = {"parts": pick.choice(ways[: 2 if radius_m < 3.5 else 3]), "hinges": pick.random() < 0.7}
    if own_ground["strength"]["criterion"] == "gsi" and pick.random() < 0.7:
        spacing_m = pick.uniform(1.2, 2)
        sequence["bolts"] = {"length_m": min(max(2.4, 0.9 * radius_m), 6), "diameter_mm": 25, "capacity_kn": 250}
        sequence["bolts"] |= {"ring_spacing_m": spacing_m, "axial_spacing_m": spacing_m}
    round_m = pick.uniform(0.8, 1.5) if is_soft else pick.uniform(2, 4)
    advance = {"round_length_m": round_m, "rate_m_per_day": pick.uniform(2, 5) * round_m, "dead_time_h": 4}
    blocks = {"lining": lining(pick, radius_m, is_soft), "advance": advance, "sequence": sequence, "ultimate": {}}
    return {"tunnel": tunnel, "ground": own_ground, **blocks}


def run(command: Path, case: Block, fineness: str) -> Block:
    """How one design ends, and how long it takes."""
    project = {"format": 1, "cases": [case | {"sequence": case["sequence"] | {"fineness": fineness}}]}
    start = time.perf_counter()
    arguments = [command, "run", "--json", "-"]
    answer = subprocess.run(arguments, input=json.dumps(project), capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if not answer.stdout:
        raise RuntimeError(f"{answer.stderr}\n{json.dumps(project)}")
    results = json.loads(answer.stdout)["cases"][0]
    unrest = (results["sequence"] or {"unrest": {"kind": "no_mesh"}})["unrest"]
    # The face is not part of these designs, so a pass that waits only for it counts as one.
    fails = results["verdict"]["status"] == "fail"
    return {"seconds": seconds, "unrest": unrest and unrest["kind"], "fails": fails, "results": results}


def survey(command: Path) -> list[Block]:
    """A row for each mesh."""
    cases = [design(seed) for seed in range(COUNT)]
    rows, normal = [], []
    for fineness in ("normal", "fine"):
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            ends = list(pool.map(lambda case, fineness=fineness: run(command, case, fineness), cases))
        normal = normal or ends
        standing = [end for end in ends if end["unrest"] != "collapse"]
        pairs = list(zip(normal, ends, strict=True))
        rows.append(
            {
                "mesh": fineness,
                "designs": COUNT,
                "collapse": COUNT - len(standing),
                "no_solution": sum(end["unrest"] is not None for end in standing),
                "fail": sum(end["fails"] for end in ends),
                "now_fail": sum(own["fails"] and not first["fails"] for first, own in pairs),
                "no_longer_fail": sum(first["fails"] and not own["fails"] for first, own in pairs),
                "median_s": sorted(end["seconds"] for end in ends)[COUNT // 2],
                "longest_s": max(end["seconds"] for end in ends),
            }
        )
    return rows
