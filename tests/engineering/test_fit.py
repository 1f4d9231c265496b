import pytest

from pipeline.engineering.fit import compare
from tests.engineering.parts import guide, screw

FLANGELESS = {
    **dict.fromkeys(("flange_diameter_mm", "bolt_circle_mm", "bolt_size_mm")),
    "absent_columns": ["flange_diameter_mm", "bolt_circle_mm", "bolt_hole_diameter_mm"],
}


@pytest.mark.parametrize(
    ("change", "fit", "differences"),
    [
        ({}, "drop_in", ""),
        ({"height_mm": 36.1}, "drop_in", ""),
        ({"height_mm": 36.2}, "rework", "height_mm 36 → 36.2"),
        ({"length_mm": 84}, "drop_in", "length_mm 80 → 84"),
        ({"length_mm": 60}, "drop_in", "length_mm 80 → 60"),
        ({"length_mm": 84.1}, "check_clearance", "length_mm 80 → 84.1"),
        ({"length_mm": None}, "check_clearance", "length_mm 80 → unknown"),
        ({"rail_bolt_mm": None}, "unverified", "rail_bolt_mm 6 → unknown"),
        ({"rail_bolt_mm": None, "length_mm": 99}, "unverified", "rail_bolt_mm 6 → unknown; length_mm 80 → 99"),
        ({"rail_bolt_mm": None, "height_mm": 33}, "rework", "height_mm 36 → 33; rail_bolt_mm 6 → unknown"),
        ({"dynamic_load_n": 1}, "drop_in", ""),
    ],
)
def test_fit_follows_from_the_dimensions(change, fit, differences):
    comparison = compare(guide(), guide(**change))
    assert (comparison.fit, comparison.text) == (fit, differences)


def test_two_unknowns_do_not_agree():
    assert compare(guide(rail_bolt_mm=None), guide(rail_bolt_mm=None)).fit == "unverified"


def test_two_nuts_with_no_flange_agree():
    assert compare(screw(**FLANGELESS), screw(**FLANGELESS)).fit == "drop_in"


def test_a_nut_with_no_flange_does_not_replace_one_with():
    comparison = compare(screw(), screw(**FLANGELESS))
    assert comparison.fit == "rework"
    assert "bolt_circle_mm 58 → none" in comparison.text


@pytest.mark.parametrize(
    ("original", "substitute", "fit"),
    [
        ({"flange_width_mm": 48}, {"flange_width_mm": 48}, "drop_in"),
        ({"flange_width_mm": 48}, {"flange_width_mm": 56}, "check_clearance"),
        ({"flange_width_mm": 48}, {}, "check_clearance"),
        ({"flange_width_mm": 48}, {"absent_columns": ["flange_width_mm"]}, "check_clearance"),
        ({}, {"flange_width_mm": 48}, "drop_in"),
    ],
)
def test_a_flange_must_stay_within_the_originals_flats(original, substitute, fit):
    assert compare(screw(**original), screw(**substitute)).fit == fit


@pytest.mark.parametrize(
    ("original", "substitute", "fit"),
    [
        ({"keyway_width_mm": 4}, {"keyway_width_mm": 4}, "drop_in"),
        ({"keyway_width_mm": 4}, {"keyway_width_mm": 5}, "rework"),
        ({"keyway_width_mm": 4}, {"mounting_thread": "M40x1.5P"}, "unverified"),
        ({"mounting_thread": "M40×1.5"}, {"mounting_thread": "M40x1.5P"}, "drop_in"),
        ({"mounting_thread": "M35x1.5P"}, {"mounting_thread": "M40x1.5P"}, "rework"),
    ],
)
def test_nuts_with_no_flange_must_be_held_in_the_same_way(original, substitute, fit):
    assert compare(screw(**FLANGELESS, **original), screw(**FLANGELESS, **substitute)).fit == fit


def test_a_rail_with_one_row_of_holes_does_not_replace_one_with_two():
    comparison = compare(guide(rail_hole_row_spacing_mm=23), guide(absent_columns=["rail_hole_row_spacing_mm"]))
    assert (comparison.fit, comparison.text) == ("rework", "rail_hole_row_spacing_mm 23 → none")


def test_an_inch_lead_is_not_the_metric_one_beside_it():
    assert compare(screw(lead_mm=5), screw(lead_mm=5.08)).fit == "rework"
