"""Writes the example of a drive into weaker ground. Every reading in it is invented.

Usage: python3 scripts/invent_drive.py > assets/examples/invented-drive.json
"""

import json
import math
import random
from datetime import datetime, timedelta
from pathlib import Path

RADIUS_M = 5.0
ERROR_MM = 0.3
ADVANCE_M_PER_DAY = 5.0
START = datetime.fromisoformat("2026-03-02T03:00")
CHAINAGES_M = range(100, 300, 10)
LAST_DAY = 42
# The ground gets weaker between these chainages.
WEAK_FROM_M, WEAK_TO_M = 225.0, 265.0
TARGETS_DEG = {"Left": -80.0, "Crown": 0.0, "Right": 80.0}


def weakness(chainage_m: float) -> float:
    """From 0 in the designed ground to 1 in the weak one."""
    share = min(max((chainage_m - WEAK_FROM_M) / (WEAK_TO_M - WEAK_FROM_M), 0.0), 1.0)
    return share * share * (3.0 - 2.0 * share)


def progress(chainage_m: float, age_h: float, distance_m: float) -> float:
    """The law of Sulem, Panet and Guenot (1987), with more creep in the weak ground."""
    creep = 0.15 + 0.9 * weakness(chainage_m)
    return (1.0 - (6.0 / (distance_m + 6.0)) ** 2) * (1.0 + creep * (1.0 - (60.0 / (age_h + 60.0)) ** 0.3))


def movement_mm(chainage_m: float, position_deg: float, share: float) -> tuple[float, float, float]:
    """Downwards, to the right and towards the face. In weak ground the whole ring sinks as well."""
    inward_mm = (4.0 + 7.0 * weakness(chainage_m)) * share
    sinking_mm = 13.0 * weakness(chainage_m) * share
    down_mm = inward_mm * math.cos(math.radians(position_deg)) + sinking_mm
    # Ahead of weaker ground, the vectors lean further back from the face.
    lean_deg = -5.0 - 40.0 * (weakness(chainage_m + 20.0) - weakness(chainage_m))
    return down_mm, -inward_mm * math.sin(math.radians(position_deg)), down_mm * math.tan(math.radians(lean_deg))


def section(chainage_m: int, design: dict, noise: random.Random) -> dict:
    """It is read each morning for ten days, and then every fourth day."""
    first_day = round((chainage_m - CHAINAGES_M[0]) / ADVANCE_M_PER_DAY)
    days = [day for day in range(first_day, LAST_DAY + 1) if day - first_day <= 10 or (LAST_DAY - day) % 4 == 0]
    times = [(4 + 24 * (day - first_day), 1.5 + ADVANCE_M_PER_DAY * (day - first_day)) for day in days]
    targets = []
    for name, position_deg in TARGETS_DEG.items():
        readings = []
        for age_h, distance_m in times:
            share = progress(chainage_m, age_h, distance_m) - progress(chainage_m, *times[0])
            moved_mm = [
                mm + noise.gauss(0, ERROR_MM) * (share > 0) for mm in movement_mm(chainage_m, position_deg, share)
            ]
            keys = ("settlement_mm", "lateral_mm", "longitudinal_mm")
            values = {key: round(mm, 1) + 0.0 for key, mm in zip(keys, moved_mm, strict=True)}
            readings.append({"age_h": age_h, **values, "face_distance_m": distance_m})
        x_m, y_m = (round(RADIUS_M * part(math.radians(position_deg)), 2) for part in (math.sin, math.cos))
        targets.append({"name": name, "x_m": x_m, "y_m": y_m, "readings": readings})
    span_m = targets[2]["x_m"] - targets[0]["x_m"]
    line = [
        {
            "age_h": left["age_h"],
            "span_m": round(span_m + (right["lateral_mm"] - left["lateral_mm"]) / 1000, 4),
            "face_distance_m": left["face_distance_m"],
        }
        for left, right in zip(targets[0]["readings"], targets[2]["readings"], strict=True)
    ]
    monitoring = {
        "sprayed_at": (START + timedelta(days=first_day)).isoformat(timespec="minutes"),
        "triggers": {"amber_mm": 12, "red_mm": 24, "amber_settlement_mm": 10, "red_settlement_mm": 20},
        "rise_error_mm": 0.5,
        "span_error_mm": 0.5,
        "targets": targets,
        "segments": [{"name": "Left-Right", "position_deg": 0, "readings": line}],
    }
    return {"name": f"Ch {chainage_m}", "chainage_m": chainage_m, **design, "monitoring": monitoring}


def main() -> None:
    """One line for each case. The design is that of the example of three sections."""
    sections = json.loads((Path(__file__).parent.parent / "assets/examples/monitored-sections.json").read_text())
    design = {key: sections["cases"][0][key] for key in ("tunnel", "ground", "lining", "advance", "ccm")}
    noise = random.Random(1)
    cases = [json.dumps(section(chainage_m, design, noise), separators=(",", ":")) for chainage_m in CHAINAGES_M]
    print('{"format":1,"title":"A drive into weaker ground (invented readings)","cases":[')
    print(",\n".join(cases))
    print("]}")


main()
