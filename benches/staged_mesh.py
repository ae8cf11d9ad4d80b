"""Our mesh of a closed tunnel in elastic, weightless ground, dug and lined in OpenSeesPy. Units are m, MN and MPa."""

from itertools import groupby
from operator import itemgetter

import numpy as np
import openseespy.opensees as ops
from peers import Case

# Beams this much softer than the lining hold the turns of its nodes until it is placed.
PLACEHOLDER_SHARE = 1e-9


def forces_at_rest(corners_m: np.ndarray, stress_mpa: np.ndarray) -> np.ndarray:
    """What triangles under a uniform compression put on their six nodes: the pressure on each parabolic side."""
    forces_mn = np.zeros_like(corners_m)
    for side in range(3):
        nodes = [side, 3 + side, (side + 1) % 3]
        start, middle, end = (corners_m[:, node] for node in nodes)
        ways_m = (-start / 2 + 2 * middle / 3 - end / 6, 2 * (end - start) / 3, start / 6 - 2 * middle / 3 + end / 2)
        for node, way_m in zip(nodes, ways_m, strict=True):
            forces_mn[:, node] += stress_mpa * np.column_stack([way_m[:, 1], -way_m[:, 0]])
    return forces_mn


class StagedMesh:
    """The ground is of SixNodeTri elements. The lining is of two straight beams to each edge, tied to the ground."""

    def __init__(self, case: Case, model: Case) -> None:
        ground, layer = case["ground"], case["lining"]["layers"][0]
        self.model, self.nodes_m = model, np.array(model["nodes_m"])
        self.stress_mpa = ground["stress_mpa"] * np.array([ground["k0"], 1])
        self.depth_m, self.modulus_mpa = layer["thickness_m"], layer["modulus_mpa"] / (1 - layer["poisson"] ** 2)
        self.outline = [node for edge in model["edges"] for node in edge["nodes"][:2]] + [
            model["edges"][-1]["nodes"][2]
        ]
        self.standing = {tag: one for tag, one in enumerate(model["elements"]) if one["part"] != 0}
        self.nodes = {node for one in self.standing.values() for node in one["nodes"]}
        self.diggings: list[tuple[np.ndarray, np.ndarray]] = []
        self.next_element, self.last_pattern = len(model["elements"]), 0
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 2)
        ops.nDMaterial("ElasticIsotropic", 1, ground["modulus_mpa"], ground["poisson"])
        for node in self.nodes:
            ops.node(node, *model["nodes_m"][node])
        for node in self.nodes:
            if not all(model["is_free"][node]):
                ops.fix(node, *(int(not is_free) for is_free in model["is_free"][node]))
        for tag, one in self.standing.items():
            ops.element("tri6n", tag, *one["nodes"], 1.0, "PlaneStrain", 1)
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        for index, node in enumerate(self.outline):
            own, is_on_axis = len(self.nodes_m) + index, index in (0, len(self.outline) - 1)
            ops.node(own, *model["nodes_m"][node])
            ops.equalDOF(node, own, *([2] if is_on_axis else [1, 2]))
            if is_on_axis:
                ops.fix(own, 1, 0, 1)
        self.add_beams(range(len(self.outline) - 1), PLACEHOLDER_SHARE)

    def add_beams(self, beams: range | list[int], share: float) -> None:
        for beam in beams:
            first, self.next_element = len(self.nodes_m) + beam, self.next_element + 1
            sizes = (self.depth_m, share * self.modulus_mpa, self.depth_m**3 / 12)
            ops.element("elasticBeamColumn", self.next_element, first, first + 1, *sizes, 1)

    def line(self, part: int) -> list[int]:
        """Gives the tags of its beams, from the lowest up."""
        beams = [beam for beam in range(len(self.outline) - 1) if self.model["edges"][beam // 2]["part"] == part]
        self.add_beams(beams, 1)
        return list(range(self.next_element + 1 - len(beams), self.next_element + 1))

    def dig(self, part: int) -> None:
        dug = {tag: one["nodes"] for tag, one in enumerate(self.model["elements"]) if one["part"] == part}
        nodes = np.array(list(dug.values()))
        at_rest_mn = np.zeros_like(self.nodes_m)
        np.add.at(at_rest_mn, nodes, forces_at_rest(self.nodes_m[nodes], self.stress_mpa))
        now_mn = at_rest_mn.copy()
        for tag in dug.keys() & self.standing.keys():
            now_mn[dug[tag]] -= np.reshape(ops.eleForce(tag), (6, 2))
            ops.remove("ele", tag)
            del self.standing[tag]
        left = {node for one in self.standing.values() for node in one["nodes"]}
        for node in self.nodes - left:
            if not all(self.model["is_free"][node]):
                ops.remove("sp", node, 1)
            ops.remove("node", node)
        self.nodes = left
        self.diggings.append((at_rest_mn, now_mn))

    def load(self, shares: np.ndarray) -> None:
        """Puts on the loads of one stage. `shares` has a row for each of its steps."""
        for tag in ops.getPatterns():
            ops.remove("loadPattern", tag)
        ops.setTime(0.0)
        fading = [(now_mn, shares[:, part]) for part, (_, now_mn) in enumerate(self.diggings)]
        for loads_mn, factors in [(-sum(at_rest for at_rest, _ in self.diggings), np.ones(len(shares))), *fading]:
            self.last_pattern += 1
            ops.timeSeries("Path", self.last_pattern, "-dt", 1.0, "-values", 0.0, *factors.tolist(), "-useLast")
            ops.pattern("Plain", self.last_pattern, self.last_pattern)
            for node in self.nodes.intersection(np.flatnonzero(np.abs(loads_mn).sum(axis=1) > 1e-10).tolist()):
                ops.load(node, *loads_mn[node].tolist())


def thrust_kn_per_m(beams: list[int]) -> float:
    return 1000 * float(np.mean([ops.eleResponse(tag, "localForce")[0] for tag in beams]))


def solve(case: Case, model: Case, system: str, takes_every_step: bool) -> dict[str, float] | None:
    """Factorises once for each change of the structure. All is elastic, so the last step of each stage would do."""
    mesh, lined = StagedMesh(case, model), []
    ops.system(system)
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    for (dug_parts, lined_parts), steps in groupby(model["steps"], itemgetter("dug_parts", "lined_parts")):
        for part in range(len(mesh.diggings), dug_parts):
            mesh.dig(part)
        lined += [mesh.line(part) for part in range(len(lined), lined_parts)]
        shares = np.array([step["shares"] for step in steps])[0 if takes_every_step else -1 :]
        mesh.load(shares)
        ops.algorithm("Linear", "-factorOnce")
        if ops.analyze(len(shares)) != 0:
            return None
    return {
        "crown/displacement_mm": -1000 * ops.nodeDisp(mesh.outline[-1], 2),
        "invert/displacement_mm": 1000 * ops.nodeDisp(mesh.outline[0], 2),
        "crown/axial_kn_per_m": thrust_kn_per_m(lined[0][-2:]),
        "invert/axial_kn_per_m": thrust_kn_per_m(lined[-1][:2]),
    }
