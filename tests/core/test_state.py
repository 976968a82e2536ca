import gc

import numpy as np
import pytest

from bmi_copepod.core.compiled import kernel
from bmi_copepod.core.state import bind, make_state


@kernel
def combine(s, x):
    s.result[0] = s.cube[1, 2, 3] + s.counts[-1] + s.record[0].b + s.real + s.whole + x
    return s.cube.shape, s.yes, s.no, s.empty.size


def test_a_kernel_sees_every_kind_of_field_and_writes_through():
    result = np.zeros(1)
    state = make_state(
        {
            "result": result,
            "cube": np.arange(30.0).reshape(2, 3, 5),
            "counts": np.array([1, 100]),
            "record": np.array([(0.0, 1000.0)], [("a", "f8"), ("b", "f8")]),
            "empty": np.zeros(0),
            "real": 0.5,
            "whole": -10_000,
            "yes": True,
            "no": False,
        }
    )
    bound = bind(combine, state, floats=1)
    del state
    gc.collect()
    assert bound(0.25) == ((2, 3, 5), True, False, 0)
    assert result[0] == 28 + 100 + 1000 + 0.5 - 10_000 + 0.25


@pytest.mark.parametrize("field", [np.zeros((3, 4)).T, np.zeros(6)[::2], "text"])
def test_what_the_table_cannot_describe_is_refused(field):
    with pytest.raises(TypeError, match="C-contiguous"):
        make_state({"field": field})
