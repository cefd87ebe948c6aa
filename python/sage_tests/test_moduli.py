"""Wherever the command has a default modulus, it is Sage's."""

import json
import re
import subprocess
from pathlib import Path

from sage.all import GF

ROOT = Path(__file__).resolve().parents[2]
TABLE = ROOT / "java/algebra/src/main/resources/org/gabidulin/algebra/field/conway.txt"
ROWS = [line.split() for line in TABLE.read_text().splitlines() if not line.startswith("#")]
FIELDS = [(int(p), int(degree)) for p, degree, _ in ROWS if degree != "1"]


def top_powers(fields):
    """Has the command print a^degree, which determines the modulus."""
    lines = [{"q": p, "m": d, "k": 1, "points": [f"a^{d}"], "message": [1]} for p, d in fields]
    return subprocess.run(
        [ROOT / "build/bin/gabidulin", "encode", "--engine=reference"],
        input="\n".join(map(json.dumps, lines)),
        capture_output=True,
        text=True,
        check=False,
    )


def sages(p, degree):
    return (GF((p, degree), "a").gen() ** degree).to_integer()


def test_every_modulus_of_the_table_is_sages():
    printed = top_powers(FIELDS).stdout.split()
    assert [int(entry, 0) for entry in printed] == [sages(*field) for field in FIELDS]


def test_other_binary_fields_are_refused_just_where_sage_differs():
    for degree in (d for d in range(2, 257) if (2, d) not in FIELDS):
        run = top_powers([(2, degree)])
        if run.returncode == 0:
            assert int(run.stdout, 0) == sages(2, degree)
        else:
            offered = int(re.search(r"--modulus (\w+)", run.stderr)[1], 0)
            assert offered - 2**degree != sages(2, degree)


def test_other_odd_fields_are_refused():
    for field in [(257, 2), (257, 3), (3, 100), (65537, 2), (2**31 - 1, 2)]:
        assert "--modulus" in top_powers([field]).stderr
