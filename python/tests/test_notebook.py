import json
from pathlib import Path


def test_the_notebook_draws_a_curve_that_follows_its_formula(monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "Agg")
    notebook = Path(__file__).parents[2] / "docs/failure-curve.ipynb"
    names = {}
    for cell in json.loads(notebook.read_bytes())["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    formula, simulated = (line.get_ydata() for line in names["axes"][1].lines)
    assert 0.1 < max(formula) < 0.2
    assert abs(formula - simulated).max() < 0.004
