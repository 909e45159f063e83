"""The code of examples/tour.ipynb."""

import json
from typing import Any

import pytest
from conftest import EXAMPLES


@pytest.mark.notebook
def test_the_notebooks_detectors_do_what_it_says() -> None:
    import matplotlib

    matplotlib.use("agg")
    names: dict[str, Any] = {"__name__": "__main__"}
    for number, cell in enumerate(json.loads((EXAMPLES / "tour.ipynb").read_bytes())["cells"]):
        if cell["cell_type"] == "code":
            exec(compile("".join(cell["source"]), f"<cell {number}>", "exec"), names)

    own, learned = (
        names[name].results.pivot(index="launch_power_dbm", columns="receiver", values="rate_bpcu")
        for name in ("own", "learned")
    )
    assert own.window[-3] > own.awgn[-3]
    assert (learned.neural > learned.sic - 0.05).all()
    assert learned.neural[0] > learned.awgn[0] + 0.3
