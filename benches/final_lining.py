"""Writes the problems of the permanent lining: forces by OpenSees, and crack widths by structuralcodes."""

import itertools
import json
import math
import os
from pathlib import Path
from typing import Any

import openseespy.opensees as ops
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import ElasticMaterial, GenericMaterial
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection

Case = dict[str, Any]
Point = tuple[float, float]

STEPS = 120
ANCHORS = 14
STEEL_MPA = 200_000
FORCES = "OpenSees 3.7.1, on a mesh of its own"
CRACKS = "structuralcodes 0.7.2, under the forces of OpenSees"


def half_outline(tunnel: Case) -> list[Point]:
    """From the foot, or the centre of the invert, to the crown."""

    def arc(centre_y_m: float, radius_m: float, from_rad: float, to_rad: float) -> list[Point]:
        angles = [from_rad + (to_rad - from_rad) * step / STEPS for step in range(STEPS + 1)]
        return [(radius_m * math.cos(angle), centre_y_m + radius_m * math.sin(angle)) for angle in angles]

    radius_m = tunnel["radius_m"]
    below = arc(0, radius_m, -math.pi / 2, 0)
    if tunnel["shape"] != "circle":
        below = [(radius_m, tunnel["wall_height_m"] * (step / STEPS - 1)) for step in range(STEPS + 1)]
    if tunnel["shape"] == "arch_walls_invert":
        invert_m = tunnel["invert_radius_m"]
        rise_m = math.sqrt(invert_m**2 - radius_m**2)
        below = arc(rise_m + below[0][1], invert_m, -math.pi / 2, -math.asin(rise_m / invert_m))[:-1] + below
    return below[:-1] + arc(0, radius_m, 0, math.pi / 2)


def converges(algorithm: str) -> bool:
    ops.algorithm(algorithm)
    return ops.analyze(1) == 0


def forces(case: Case, above_crown_m: float | None, has_ground: bool) -> list[Point]:
    """N, kN/m, and M, kNm/m, at each node."""
    block, layer, points = case["final_lining"], case["lining"]["layers"][1], half_outline(case["tunnel"])
    crown, depth_m, springs, is_closed = len(points) - 1, layer["thickness_m"], block["springs"], "foot" not in block
    chords = [(end[0] - start[0], end[1] - start[1]) for start, end in itertools.pairwise(points)]
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    for node, point in enumerate(points):
        adjoining, ground = chords[max(node - 1, 0) : node + 1], 10_000 + node
        x = sum(dy / math.hypot(dx, dy) for dx, dy in adjoining)
        y = sum(-dx / math.hypot(dx, dy) for dx, dy in adjoining)
        x = 0.0 if node == crown or (node == 0 and is_closed) else x
        served_m = sum(math.hypot(*chord) for chord in adjoining) / 2
        stiffness = springs["stiffness_mpa_per_m"] * served_m
        limit = (springs["limit_mpa"] or math.inf) * served_m
        strains = [-(1.05**-step) for step in range(-100, 250)] + [0.0, 1.0]
        stresses = [stiffness * min(strain, 0) / (1 - stiffness * min(strain, 0) / limit) for strain in strains]
        ops.node(node, *point)
        ops.node(ground, *point)
        ops.fix(ground, 1, 1, 1)
        ops.uniaxialMaterial("ElasticMultiLinear", ground, 0.0, "-strain", *strains, "-stress", *stresses)
        ops.element("zeroLength", ground, node, ground, "-mat", ground, "-dir", 1, "-orient", x, y, 0, -y, x, 0)
    ops.fix(crown, 1, 0, 1)
    ops.fix(0, *((1, 0, 1) if is_closed else (1, 1, 0)))
    # A ring that touches nothing would make the matrix singular. So springs hold its crown, and go one by one.
    for anchor in range(1, ANCHORS + 1):
        ops.uniaxialMaterial("Elastic", anchor, 1000 / 3**anchor)
        ops.element("zeroLength", 20_000 + anchor, crown, 10_000 + crown, "-mat", anchor, "-dir", 2)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    modulus_mpa = layer["modulus_mpa"] / (1 - layer["poisson"] ** 2)
    for beam, (dx, dy) in enumerate(chords):
        ops.element("elasticBeamColumn", beam, beam, beam + 1, depth_m, modulus_mpa, depth_m**3 / 12, 1)
        head_m = -math.inf if above_crown_m is None else points[crown][1] + above_crown_m - points[beam][1] - dy / 2
        water_mpa = 0.01 * max(head_m, 0)
        vertical_mpa = block["vertical_load_mpa"] if dx < 0 else block.get("floor_load_mpa", 0)
        x = -(water_mpa + has_ground * block["horizontal_load_mpa"]) * dy
        y = (water_mpa + has_ground * vertical_mpa) * dx - 0.025 * depth_m * math.hypot(dx, dy)
        for node in (beam, beam + 1):
            ops.load(node, x / 2, y / 2, 0.0)
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-6, 500)
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    for anchor in range(1, ANCHORS + 1):
        if not any(map(converges, ("KrylovNewton", "NewtonLineSearch", "Newton"))):
            raise RuntimeError("OpenSees did not converge")
        if anchor < ANCHORS:
            ops.remove("ele", 20_000 + anchor)
    ends = [ops.eleResponse(beam, "localForce") for beam in range(crown)]
    return [(1000 * end[0], 1000 * end[2]) for end in ends] + [(1000 * ends[-1][0], -1000 * ends[-1][5])]


def crack_width_mm(layer: Case, axial_kn: float, moment_knm: float) -> float:
    """Of a layer with one row of bars at each face."""
    depth_mm, fck_mpa = 1000 * layer["thickness_m"], layer["fck_mpa"]
    if 6e3 * abs(moment_knm) / depth_mm**2 - axial_kn / depth_mm < ec2.fctm(fck_mpa):
        return 0.0
    modulus_mpa = ec2.Ecm(ec2.fcm(fck_mpa))
    law = UserDefined([-1.0, 0.0, 1.0], [-modulus_mpa, 0.0, 0.0])
    geometry = RectangularGeometry(1000, depth_mm, GenericMaterial(2400, law))
    for row in layer["bars"]:
        as_one_mm = row["diameter_mm"] * math.sqrt(1000 / row["spacing_mm"])
        at_mm = (0, depth_mm / 2 - 1000 * row["depth_m"])
        geometry = add_reinforcement(geometry, at_mm, as_one_mm, ElasticMaterial(STEEL_MPA, 7850))
    found = BeamSection(geometry).section_calculator.calculate_strain_profile(-1e3 * axial_kn, -1e6 * moment_knm, 0)
    row = layer["bars"][moment_knm > 0]
    arm_mm = depth_mm / 2 - 1000 * row["depth_m"]
    stress_mpa = STEEL_MPA * (found.eps_a + found.chi_y * arm_mm)
    if stress_mpa <= 0:
        return 0.0
    compressed_mm, inset_mm = depth_mm / 2 - found.eps_a / abs(found.chi_y), depth_mm / 2 - abs(arm_mm)
    size_mm, cover_mm = row["diameter_mm"], inset_mm - row["diameter_mm"] / 2
    ratio = math.pi * size_mm**2 / 4 / row["spacing_mm"] / ec2.hc_eff(depth_mm, depth_mm - inset_mm, compressed_mm)
    strain = ec2.eps_sm_eps_cm(stress_mpa, STEEL_MPA / modulus_mpa, ratio, ec2.kt("long"), ec2.fctm(fck_mpa), STEEL_MPA)
    if row["spacing_mm"] > ec2.w_spacing(cover_mm, size_mm):
        return ec2.wk(ec2.sr_max_far(depth_mm, compressed_mm), strain)
    return ec2.wk(ec2.sr_max_close(cover_mm, size_mm, ratio, ec2.k1("bond"), ec2.k2(0)), strain)


def write_problem(name: str, title: str, tunnel: Case, thickness_m: float, rows: list[Point], block: Case) -> None:
    """`rows` has the size and the spacing of the outer and of the inner bars, in mm."""
    bars = [
        {"depth_m": depth_m, "mesh": "by_size", "diameter_mm": size_mm, "spacing_mm": spacing_mm}
        for depth_m, (size_mm, spacing_mm) in zip((0.05, round(thickness_m - 0.05, 3)), rows, strict=True)
    ]
    layer = {"thickness_m": thickness_m, "modulus_mpa": 33000, "poisson": 0.2, "fck_mpa": 30, "bars": bars}
    lining = {"layers": [{"thickness_m": 0.2}, layer], "rebar": {"fyk_mpa": 500}}
    case, water = {"tunnel": tunnel, "lining": lining, "final_lining": block}, block.get("water", {})
    checks, widest_mm = [], 0.0

    def expect(path: str, value: float, tolerance: float, source: str) -> None:
        numbers = {"value": round(value, 4), "tolerance": float(f"{tolerance:.2g}")}
        checks.append({"path": f"/cases/0/final_lining/{path}", **numbers, "source": source})

    for key, level_m in (("high_water", water.get("above_crown_m")), ("low_water", water.get("lowest_above_crown_m"))):
        loaded, bare = forces(case, level_m, True), forces(case, level_m, False)
        for index, quantity in enumerate(("axial_kn_per_m", "moment_knm_per_m")):
            values = [node[index] for node in loaded]
            places = {"crown": values[-1], "springline": values[-1 - STEPS], "foot": values[0]}
            for place, value in (places | {"min": min(values), "max": max(values)}).items():
                expect(f"{key}/{place}/{quantity}", value, 0.01 * max(map(abs, values)), FORCES)
        for nodes in (loaded, bare):
            peaks = [min(nodes, key=lambda node: node[1]), max(nodes, key=lambda node: node[1])]
            widest_mm = max(widest_mm, *(crack_width_mm(layer, *node) for node in peaks + nodes[::10]))
    expect("crack_width_mm", widest_mm, 0.02 * widest_mm, CRACKS)
    note = "benches/final_lining.py writes this problem. Forces must agree to 1 % of their peak, and the crack to 2 %."
    problem = {"title": title, "note": note, "project": {"format": 1, "cases": [case]}, "checks": checks}
    Path(f"tests/problems/final-lining-{name}.json").write_text(json.dumps(problem, indent=1) + "\n")


def loads(vertical_mpa: float, horizontal_mpa: float, stiffness_mpa_per_m: float, limit_mpa: float | None) -> Case:
    springs = {"stiffness_mpa_per_m": stiffness_mpa_per_m, "limit_mpa": limit_mpa}
    return {"vertical_load_mpa": vertical_mpa, "horizontal_load_mpa": horizontal_mpa, "springs": springs}


if __name__ == "__main__":
    ops.logFile(os.devnull, "-noEcho")
    write_problem(
        "floating",
        "A ring that floats up against stiff rock",
        {"shape": "circle", "radius_m": 5},
        0.3,
        [(12, 150), (12, 150)],
        loads(0, 0, 3000, None) | {"water": {"above_crown_m": 40, "lowest_above_crown_m": 2}},
    )
    write_problem(
        "ring",
        "A ring in soft ground that cracks when it is dry",
        {"shape": "circle", "radius_m": 5},
        0.35,
        [(12, 150), (16, 150)],
        loads(0.15, 0.05, 30, 0.8) | {"water": {"above_crown_m": 15}},
    )
    write_problem(
        "horseshoe",
        "A horseshoe whose invert bends under water",
        {"shape": "arch_walls_invert", "radius_m": 4, "wall_height_m": 2, "invert_radius_m": 5},
        0.45,
        [(20, 125), (20, 125)],
        loads(0.08, 0.03, 200, 2) | {"floor_load_mpa": 0.02, "water": {"above_crown_m": 20, "lowest_above_crown_m": 5}},
    )
    write_problem(
        "drained",
        "A drained arch with bars far apart",
        {"shape": "arch_walls", "radius_m": 5, "wall_height_m": 3},
        0.3,
        [(20, 300), (20, 300)],
        loads(0.08, 0.06, 100, None) | {"foot": "hinged"},
    )
