"""Writes the drawings of tests/drawings with ezdxf, which must be installed. The tests do not run this."""

import math
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing

FOLDER = Path(__file__).parent.parent / "tests" / "drawings"


def save(drawing: Drawing, name: str, form: str = "asc") -> None:
    drawing.saveas(FOLDER / f"{name}.dxf", fmt=form)


def walls(*, has_floor: bool = True, right_m: float = 2.5) -> Drawing:
    """A semicircle on walls, away from the origin, with a centre line and a note."""
    drawing = ezdxf.new("R12")
    space = drawing.modelspace()
    space.add_line((97.5, 20), (97.5, 23))
    space.add_arc((100, 23), 2.5, 0, 180)
    space.add_line((100 + right_m, 20), (102.5, 23))
    if has_floor:
        space.add_line((97.5, 20), (100 + right_m, 20))
    space.add_line((100, 19), (100, 27))
    space.add_text("Excavation line")
    return drawing


def polyline(vertices: list[tuple[float, float, float]]) -> Drawing:
    """Each vertex is x, y and the bulge of the arc that leaves it."""
    drawing = ezdxf.new("R12")
    drawing.modelspace().add_polyline2d(vertices, format="xyb", close=True)
    return drawing


def arcs(stretches: list[tuple[float, float]]) -> tuple[Drawing, float, float]:
    """Both halves, from each radius and the slope at which it ends. Also gives the right end of the last arc."""
    drawing = ezdxf.new("R12")
    x_m = y_m = from_deg = 0.0
    for given_m, to_deg in stretches:
        start, end = math.radians(from_deg), math.radians(to_deg)
        radius_m = given_m or x_m / math.sin(start)
        centre_x_m, centre_y_m = x_m - radius_m * math.sin(start), y_m - radius_m * math.cos(start)
        drawing.modelspace().add_arc((centre_x_m, centre_y_m), radius_m, 90 - to_deg, 90 - from_deg)
        drawing.modelspace().add_arc((-centre_x_m, centre_y_m), radius_m, 90 + from_deg, 90 + to_deg)
        x_m, y_m, from_deg = centre_x_m + radius_m * math.sin(end), centre_y_m + radius_m * math.cos(end), to_deg
    return drawing, x_m, y_m


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    save(walls(), "walls-lines-r12")
    save(walls(has_floor=False), "open")
    save(walls(right_m=2.2), "skew")

    in_mm = ezdxf.new("R2010", units=ezdxf.units.MM)
    in_mm.modelspace().add_lwpolyline([(0, 0, 0), (5000, 0, 0), (5000, 3000, 1), (0, 3000, 0)], "xyb", close=True)
    save(in_mm, "walls-polyline-mm")

    mirrored = ezdxf.new("R2010")
    mirrored.modelspace().add_lwpolyline([(5, 3), (5, 0), (10, 0), (10, 3)])
    mirrored.modelspace().add_arc((-7.5, 3), 2.5, 0, 180, dxfattribs={"extrusion": (0, 0, -1)})
    save(mirrored, "walls-mirrored-binary", "bin")

    # A radius of 0 stands for the invert that closes the ring with no corner.
    save(arcs([(5.5, 70), (8, 105), (1.8, 160), (0, 180)])[0], "five-centre")
    save(polyline([(-4, -3, 0.125), (4, -3, 2)]), "corner-invert")
    save(polyline([(-3, 0, 0), (3, 0, 0), (3, 4, 0), (-3, 4, 0)]), "box")
    angles = [step * math.tau / 72 for step in range(72)]
    save(polyline([(3 * math.cos(angle), 3 * math.sin(angle), 0) for angle in angles]), "chords")

    roofed, x_m, y_m = arcs([(6, 30), (2, 90)])
    roofed.modelspace().add_polyline2d([(-x_m, y_m), (-x_m, y_m - 3), (x_m, y_m - 3), (x_m, y_m)])
    save(roofed, "flat-roof")

    two = ezdxf.new("R12")
    two.modelspace().add_circle((0, 0), 3.3, dxfattribs={"layer": "EXCAVATION"})
    two.modelspace().add_circle((0, 0), 3, dxfattribs={"layer": "INTRADOS"})
    save(two, "two-lines")


if __name__ == "__main__":
    main()
