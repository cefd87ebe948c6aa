import os
import re
from pathlib import Path

import pytest

# GABIDULIN_MANUAL names the folder of a release's manual, to run in place of today's.
ROOT = Path(os.environ.get("GABIDULIN_MANUAL", Path(__file__).parents[1]))


@pytest.fixture
def run_examples(tmp_path, monkeypatch, capsys):
    """Runs a page's blocks of one language in order, and counts them; "# prints X" is a promise."""

    def run(page, language):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setenv("MPLBACKEND", "Agg")
        text = (ROOT / page).read_text(encoding="utf-8")
        blocks = re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
        names = {}
        for block in blocks:
            exec(block, names)
            assert capsys.readouterr().out.splitlines() == re.findall("# prints (.*)", block)
        return len(blocks)

    return run
