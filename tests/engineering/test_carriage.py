"""One rigid-body distribution against the ten cases that the catalogs table, each with formulas of its own."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.engineering.carriage import Force, Mass, Motion, block_positions, cycle, distribute, gravity, moments

L0, L1, L2, L3, L4, L5, H1 = 600, 400, 100, 50, 70, 130, 200
M, A1, A3 = 80, 10, 2.5
W = M * 9.80665
COS, SIN = W * math.cos(math.radians(25)), W * math.sin(math.radians(25))
BLOCKS = [(L0 / 2, -L1 / 2), (-L0 / 2, -L1 / 2), (-L0 / 2, L1 / 2), (L0 / 2, L1 / 2)]
"""In the catalogs' order."""
MOTION = Motion(1000, 0.5, accelerating_s=0.5 / A1, braking_s=0.5 / A3)


def tabled(even=0.0, along=0.0, across=0.0):
    """The form of every tabled formula: force / 4 ± moment / (2 L0) ± moment / (2 L1)."""
    signs = [(1, -1), (-1, -1), (-1, 1), (1, 1)]
    return pytest.approx([even / 4 + x * along / (2 * L0) + y * across / (2 * L1) for x, y in signs], abs=1e-9)


def shared(forces):
    loads = distribute(forces, BLOCKS)
    return [load.radial for load in loads], [load.lateral for load in loads]


def carrying(at, down, stage="run"):
    return shared(next(phase for phase in cycle(MOTION, [Mass(M, at)], [], down) if phase.stage == stage).forces)


def test_case_1_horizontal():
    assert carrying((L2, L3, H1), gravity()) == (tabled(W, W * L2, W * L3), tabled())


def test_case_2_horizontal_with_overhang():
    radial, lateral = carrying((500, -450, H1), gravity())
    assert (radial, lateral) == (tabled(W, W * 500, -W * 450), tabled())
    assert radial[2] < 0


def test_case_3_vertical():
    assert carrying((0, L3, L2), gravity(90)) == (tabled(along=-W * L2), tabled(along=W * L3))


def test_case_4_on_a_wall():
    assert carrying((L2, 0, L3), gravity(0, 90)) == (tabled(across=-W * L3), tabled(-W, -W * L2))


def test_case_5_with_moving_rails():
    phases = cycle(Motion(900, 0.5), [Mass(M)], [], gravity(), rails_move=True)
    by_block = list(zip(*(shared(phase.forces)[0] for phase in phases), strict=True))
    assert [max(loads) for loads in by_block] == pytest.approx([W / 4 + W * 450 / (2 * L0)] * 4)
    assert [min(loads) for loads in by_block] == pytest.approx([W / 4 - W * 450 / (2 * L0)] * 4)
    assert sum(phase.distance_mm for phase in phases) == pytest.approx(1800)


def test_case_6_tilted_across():
    expected = tabled(COS, COS * L2, COS * L3 - SIN * H1), tabled(-SIN, -SIN * L2)
    assert carrying((L2, L3, H1), gravity(0, 25)) == expected


def test_case_7_tilted_along():
    expected = tabled(COS, COS * L2 - SIN * H1, COS * L3), tabled(along=SIN * L3)
    assert carrying((L2, L3, H1), gravity(25, 0)) == expected


@pytest.mark.parametrize(("stage", "a"), [("accelerate", A1), ("run", 0), ("brake", -A3)])
def test_case_8_horizontal_with_inertia(stage, a):
    expected = tabled(W, -M * a * L2, W * L3), tabled(along=M * a * L3)
    assert carrying((0, L3, L2), gravity(), stage) == expected


@pytest.mark.parametrize(("stage", "a"), [("accelerate", A1), ("run", 0), ("brake", -A3)])
def test_case_9_vertical_with_inertia(stage, a):
    expected = tabled(along=-(W + M * a) * L2), tabled(along=(W + M * a) * L3)
    assert carrying((0, L3, L2), gravity(90), stage) == expected


def test_case_10_outside_forces():
    q = 900
    assert shared([Force((q, 0, 0), (0, -L4, L5))]) == (tabled(along=q * L5), tabled(along=q * L4))
    assert shared([Force((0, 0, -q), (L2, 0, L5))]) == (tabled(q, q * L2), tabled())
    assert shared([Force((0, q, 0), (L2, 0, L3))]) == (tabled(across=q * L3), tabled(q, q * L2))


def test_a_force_in_line_with_the_drive_loads_no_block():
    assert moments([Force((500, 0, 0), (30, 20, -40))], drive=(20, -40)) == (0, 0, 0)


number = st.floats(-2000, 2000)
vector = st.tuples(number, number, number)


@settings(deadline=None, derandomize=True)
@given(
    st.lists(st.builds(Force, vector, vector), min_size=1, max_size=4),
    st.integers(1, 2),
    st.integers(1, 5),
    st.floats(50, 1000),
    st.just(0) | st.floats(50, 1000),
    st.tuples(number, number),
)
def test_the_blocks_and_the_drive_balance_the_applied_forces_and_moments(forces, rails, count, across, along, drive):
    def resultant(pairs):
        return [
            sum(parts)
            for parts in zip(
                *((fx, fy, fz, y * fz - z * fy, z * fx - x * fz, x * fy - y * fx) for (fx, fy, fz), (x, y, z) in pairs),
                strict=True,
            )
        ]

    applied = resultant((force.newtons, force.at) for force in forces)
    blocks = block_positions(rails, count, across, along)
    loads = distribute(forces, blocks, drive)
    on_blocks = [((0, load.lateral, -load.radial), (x, y, 0)) for load, (x, y) in zip(loads, blocks, strict=True)]
    taken = resultant([*on_blocks, ((applied[0], 0, 0), (0, *drive))])
    for index, axis in enumerate(("roll", "pitch", "yaw"), 3):
        taken[index] += sum(getattr(load, axis) for load in loads)
    assert taken == pytest.approx(applied, abs=1e-4)
