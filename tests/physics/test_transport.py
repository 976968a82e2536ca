import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from bmi_copepod.physics.transport import factorise, transport, work_array

DAY = 86400


def moved(c, thickness, diffusivity, speed, dt, steps=1):
    c, work = np.array(c, float), work_array(len(c))
    factorise(work, thickness, np.broadcast_to(diffusivity, len(c) + 1).copy(), speed, dt)
    return c, sum(transport(c, thickness, work) for _ in range(steps))


@st.composite
def columns(draw):
    n = draw(st.integers(1, 30))
    return (
        draw(arrays(float, n, elements=st.just(0.0) | st.floats(1e-6, 50))),
        draw(arrays(float, n, elements=st.floats(0.01, 500))),
        10 ** draw(arrays(float, n + 1, elements=st.floats(-9, 2))),
        draw(st.just(0.0) | st.floats(0.01, 1000)),
        draw(st.floats(1e-4, 1)),
    )


@given(columns())
def test_conserves_and_stays_positive(column):
    c, thickness, *_ = column
    after, lost = moved(*column, steps=5)
    assert after.min() >= 0
    assert after @ thickness + lost == pytest.approx(c @ thickness, rel=1e-13, abs=0)


@given(columns())
def test_solves_the_backward_euler_equations(column):
    c, thickness, diffusivity, speed, dt = column
    after, _ = moved(*column)
    conductance = diffusivity[1:-1] * DAY / ((thickness[1:] + thickness[:-1]) / 2)
    downward = np.concatenate([[0], speed * after])
    downward[1:-1] -= conductance * np.diff(after)
    residual = thickness * (after - c) + dt * np.diff(downward)
    scale = c.max() * (thickness.sum() + dt * (speed + conductance.sum()))
    assert np.abs(residual).max() <= 1e-13 * scale


@pytest.mark.parametrize("minutes", [10, 30, 60])
def test_rounding_does_not_add_up_in_a_deep_slab(minutes):
    thickness, diffusivity = np.ones(800), np.where(np.arange(801) < 650, 1000.0, 1e-5)
    after, _ = moved(np.linspace(9, 11, 800), thickness, diffusivity, 0.0, minutes / 1440, 20_000)
    assert abs(math.fsum(after) / 8000 - 1) < 1e-14


def error_of_decaying_cosine(layers, steps):
    """Against the analytic solution for 100 m, 1e-3 m2 s-1 and 10 days."""
    thickness = np.full(layers, 100 / layers)
    mode = np.cos(np.pi * (np.cumsum(thickness) - thickness / 2) / 100)
    after, _ = moved(1 + mode, thickness, 1e-3, 0.0, 10 / steps, steps)
    return np.abs(after - 1 - mode * np.exp(-1e-3 * 10 * DAY * (np.pi / 100) ** 2)).max()


def test_diffusion_is_first_order_in_time_and_second_in_depth():
    error = error_of_decaying_cosine
    assert error(400, 20) / error(400, 40) == pytest.approx(2, rel=0.05)
    assert error(10, 50_000) / error(20, 50_000) == pytest.approx(4, rel=0.05)


def test_a_patch_sinks_at_its_speed():
    thickness, c = np.ones(400), np.zeros(400)
    c[10] = 1
    after, _ = moved(c, thickness, 0.0, 40.0, 1 / 24, steps=48)
    assert after @ np.arange(400) == pytest.approx(10 + 80, rel=1e-12)
