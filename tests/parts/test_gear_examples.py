"""The worked examples of KHK and SDP/SI."""

import dataclasses
import math

import pytest

import geomgen
from geomgen import Gear, Pair, Rack
from tests import judge


def gear_from(given, number=""):
    return Gear(
        module=given.get("m", given.get("mn")),
        pressure_angle=given.get("alpha", given.get("alpha_n")),
        teeth=given[f"z{number}"],
        shift=given.get(f"x{number}", given.get(f"xn{number}")),
        helix_angle=float(given.get("beta", 0)) * (-1 if number == 2 else 1),
        internal=number == 2 and "ring_shift_sign" in given,
        pin=given.get("pin"),
        span_teeth=given.get("k"),
    )


def pair_figures(given, cut):
    gears = [gear_from(given, number) for number in (1, 2)]
    if "tips_shortened" in given:
        shortening = Pair(*gears).dimensions.tip_shortening
        gears = [dataclasses.replace(gear, addendum=1 - shortening / gear.module) for gear in gears]
    mesh = Pair(*gears).dimensions
    figures = {
        "centre_distance": mesh.center_distance,
        "alpha_w_deg": mesh.working_pressure_angle,
        "inv_alpha_w": geomgen.involute(mesh.working_pressure_angle),
        "alpha_t_deg": gears[0].dimensions.transverse_pressure_angle,
        "dw1": mesh.pinion_working_diameter,
        "dw2": mesh.wheel_working_diameter,
        "y": mesh.center_distance_shift,
        "whole_depth": gears[0].dimensions.whole_depth,
        "transverse_contact_ratio": mesh.contact_ratio,
    }
    for number, gear in enumerate(gears, 1):
        root, tip = sorted(cut(gear)[0].diameters, reverse=gear.internal)
        size = gear.dimensions
        figures |= {
            f"d{number}": size.pitch_diameter,
            f"db{number}": size.base_diameter,
            f"da{number}": tip,
            f"df{number}": root,
        }
    return figures


def gear_figures(given, example):
    gear = gear_from(given)
    if example == "pins_internal":
        gear = dataclasses.replace(gear, internal=True)
    size = gear.dimensions
    figures = {**vars(size), "d": size.pitch_diameter, "db": size.base_diameter, "da": size.tip_diameter}
    figures |= {"df": size.root_diameter, "alpha_t_deg": size.transverse_pressure_angle}
    if "pitch_line_height" in given:
        height = float(given["pitch_line_height"]) + gear.module
        rack = Rack(module=gear.module, teeth=20, height=height, helix_angle=-gear.helix_angle)
        figures |= vars(Pair(gear, rack).dimensions)
    if example.startswith("chordal"):
        virtual = gear.teeth / math.cos(math.radians(gear.helix_angle)) ** 3
        half_angle = math.degrees(math.asin(size.chordal_thickness / (virtual * gear.module)))
        figures |= {"arc_thickness": size.tooth_thickness, "zv": virtual, "half_angle_deg": half_angle}
    return figures


@pytest.mark.parametrize("row", judge.published("gear-examples"), ids=lambda row: f"{row['example']}-{row['quantity']}")
@pytest.mark.slow
def test_example(row, cut):
    given, quantity = dict(item.split("=") for item in row["inputs"].split()), row["quantity"]
    if "z1" in given:
        figures = pair_figures(given, cut)
    elif "z" in given:
        figures = gear_figures(given, row["example"])
    else:
        figures = {"chordal_thickness": Rack(module=given["m"], teeth=5, height=20).dimensions.tooth_thickness}
    last_digit = 10.0 ** -len(row["published"].partition(".")[2])
    assert figures[quantity] == pytest.approx(float(row["published"]), abs=1.5 * last_digit)

    if quantity in ("span", "over_pins", "between_pins") and "beta" not in given:
        gear = dataclasses.replace(gear_from(given), internal=quantity == "between_pins")
        (ring,) = cut(gear, tolerance=1e-4)
        if quantity == "span":
            measured = ring.span(gear.span_teeth, gear.teeth, gear.dimensions.form_diameter)
        else:
            measured = ring.across_pins(gear.pin, gear.teeth, gear.internal)
        assert measured == pytest.approx(float(row["published"]), abs=6e-4)
