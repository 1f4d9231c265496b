"""Parts for tests that need no warehouse."""

from schemas.families import FAMILIES

KGF = 9.80665


def part(family, sku_id="acme:X", **values):
    catalog, model = sku_id.split(":")
    element = values.get("rolling_element", "ball" if "ball" in FAMILIES[family].bases else "roller")
    basis = FAMILIES[family].bases.get(element)
    row = dict.fromkeys(FAMILIES[family].table.by_name)
    row |= {"sku_id": sku_id, "catalog": catalog, "brand": catalog, "maker": catalog, "model": model}
    row |= {"family": family, "series": model, "rolling_element": element, "absent_columns": []}
    row |= {"basis_distance": basis and basis.distance, "basis_unit": basis and basis.unit}
    return row | {"exponent": basis and basis.exponent, "basis_assumed": False} | values


def guide(sku_id="acme:G25", **values):
    dimensions = {
        **{"nominal_size": 25, "height_mm": 36, "width_mm": 70, "length_mm": 80, "side_offset_mm": 23.5},
        **{"hole_pitch_across_mm": 57, "hole_pitch_along_mm": 45, "block_thread_mm": 8},
        **{"rail_width_mm": 23, "rail_hole_pitch_mm": 60, "rail_bolt_mm": 6},
        **{"dynamic_load_n": 25000, "static_load_n": 40000},
        **{"moment_roll_nm": 500, "moment_pitch_nm": 400, "moment_yaw_nm": 400},
    }
    return part("linear_guide", sku_id, **dimensions | values)


def screw(sku_id="acme:S2510", **values):
    dimensions = {
        **{"nominal_diameter_mm": 25, "lead_mm": 10, "ball_diameter_mm": 4.762, "nut_diameter_mm": 46},
        **{"nut_length_mm": 85, "flange_diameter_mm": 72, "bolt_circle_mm": 58, "bolt_size_mm": 6},
        **{"dynamic_load_n": 30000, "static_load_n": 70000, "rigidity_n_per_um": 400},
    }
    return part("ball_screw", sku_id, **dimensions | values)
