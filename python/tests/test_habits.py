"""What a user of Python, NumPy, pandas and galois takes for granted."""

import array
import inspect
import io
import pickle
import re
import sys
from fractions import Fraction
from pathlib import Path

import galois
import numpy as np
import pandas as pd
import pytest

import gabidulin
from gabidulin import Code, _jvm, _work

WORD = [0xFB, 0xD6, 0x48, 0xEE, 0x2E, 0xE7, 0x48, 0xEB]
MESSAGE = [0x35, 0x9B, 0xA6, 0xF3]
MESSAGES = np.random.default_rng(1).integers(256, size=(5, 4))


@pytest.fixture(scope="module")
def code():
    return Code(m=8, k=4)


@pytest.fixture(scope="module")
def aes():
    return galois.GF(2**8, irreducible_poly=0x11B, compile="python-calculate")


def test_a_table_is_taken_for_its_data(code):
    assert code.encode(pd.DataFrame(MESSAGES)).tolist() == code.encode(MESSAGES).tolist()
    table = pd.DataFrame([WORD, WORD], dtype="Int64")
    table.iloc[0, 0] = pd.NA
    assert code.decode(table)[0].tolist() == [MESSAGE] * 2


class OffersAnArray:
    def __array__(self, dtype=None, copy=None):
        return np.array(WORD)


@pytest.mark.parametrize(
    "word",
    [
        tuple(WORD),
        bytes(WORD),
        memoryview(bytes(WORD)),
        array.array("H", WORD),
        pd.Series(WORD, index=range(8, 0, -1)),
        list(np.array(WORD)),
        OffersAnArray(),
    ],
    ids=type,
)
def test_whatever_makes_an_array_is_a_word(code, word):
    assert code.decode(word)[0].tolist() == MESSAGE
    assert code.decode([word, word])[0].tolist() == [MESSAGE] * 2


def test_an_array_of_galois_brings_its_own_field(code, aes):
    theirs = Code(field=aes, k=4)
    assert theirs == Code(m=8, k=4, modulus=0x11B) == Code(points=aes(code.points), k=4)
    words = aes(MESSAGES) @ theirs.generator_matrix()
    for given in (words, words[0], list(words), list(words[0]), np.ma.array(words)):
        with pytest.raises(ValueError, match="not this code's field"):
            code.decode(given)
    for same in (theirs, pickle.loads(pickle.dumps(theirs)), Code(**theirs.settings)):
        messages, _ = same.decode(same.damage(words, 2))
        assert (type(messages), messages.tolist()) == (aes, MESSAGES.tolist())
    assert type(theirs.decode(np.asarray(words))[0]) is np.ndarray
    assert not (words @ theirs.dual().generator_matrix().T).any()


def test_files_go_to_the_current_folder(code, tmp_path, monkeypatch):
    for folder in ("old", "new"):
        (tmp_path / folder).mkdir()
        monkeypatch.chdir(tmp_path / folder)
        code.simulate(rank=1, words=len(folder + "s" * (folder == "new")), csv="out.csv")
    counts = [pd.read_csv(tmp_path / folder / "out.csv").words[0] for folder in ("old", "new")]
    assert counts == [3, 4]
    with pytest.raises(ValueError, match="rank"):
        code.simulate(rank=99, csv="out.csv")
    assert [file.name for file in Path().iterdir()] == ["out.csv"]
    assert pd.read_csv("out.csv").words[0] == 4


@pytest.mark.parametrize("how", [{}, {"algorithm": "gao"}])
def test_the_error_is_given_when_asked_for(code, how):
    error, rank = code.decode(WORD, error=True, **how)
    assert (error.tolist(), rank) == ((code.encode(MESSAGE) ^ WORD).tolist(), 1)
    odd = Code(q=3, m=5, k=2)
    errors = odd.damage(np.zeros((4, 5), int), 1, seed=1)
    assert odd.decode(errors, error=True, **how)[0].tolist() == errors.tolist()
    assert Code(m=4, k=2).decode([0, 0, 1, 3], error=True, **how)[0].tolist() == [0] * 4


def test_the_trace_is_given_when_asked_for(code):
    message, rank, steps = code.decode(WORD, trace=True)
    assert (message.tolist(), rank) == (MESSAGE, 1)
    assert [step.point for step in steps] == [[1 << i, entry] for i, entry in enumerate(WORD)]
    assert sum(row.degree for row in steps[-1].rows) == code.n + code.k - 1
    erased = code.decode([[None, *WORD[1:]], WORD], trace=True)[2]
    assert [len(steps) for steps in erased] == [7, 8]
    remainders = code.decode(WORD, algorithm="gao", trace=True)[2]
    assert remainders[0].remainder == code.ring.annihilator(code.points).coefficients.tolist()


def test_codes_are_equal_by_their_words(code):
    same = Code(q=2, m=8, n=8, k=4, modulus="x^8+x^4+x^3+x^2+1", engine="java")
    assert same == code
    assert len({code, same, Code(m=8, k=4, s=3), Code(family="kk", m=8, k=4)}) == 3
    assert eval(repr(same)) == code != "a code"


def test_a_code_has_properties_and_the_package_a_version(code):
    assert (code.family, code.q, code.m, code.n, code.k) == ("gabidulin", 2, 8, 8, 4)
    assert (code.distance, code.radius, code.modulus, code.s) == (5, 2, 0x11D, 1)
    assert (code.points.tolist(), code.systematic) == ([1 << i for i in range(8)], False)
    with pytest.raises(AttributeError):
        code.k = 5
    pom = (Path(__file__).parents[2] / "pom.xml").read_text()
    assert gabidulin.__version__ == re.search(r"(?m)^  <version>(.*)<", pom)[1]


def test_every_setting_is_a_documented_keyword():
    with pytest.raises(TypeError, match="keyword argument 'N'"):
        Code(m=8, k=4, N=6)
    with pytest.raises(TypeError, match="keyword argument 'N'"):
        gabidulin.simulate(m=8, k=4, N=6)
    names = {_jvm.snake_case(str(n)) for n in _jvm.java("org.gabidulin.settings.NamedCode").names()}
    assert inspect.signature(Code).parameters.keys() == names | {"sage_code", "field", "code"}
    assert all(re.search(rf"\b{name}[,:]", Code.__init__.__doc__) for name in names)


def test_a_rational_may_have_5000_digits():
    code = Code(family="cyclotomic", p=3, k=1)
    message = [[Fraction(10**5000 + 1, 3), 7**5900]]
    assert code.decode(code.encode(message))[0].tolist() == message


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("stream", "shown"), [(Terminal, True), (io.StringIO, False)])
def test_long_work_shows_a_bar_on_a_terminal(code, monkeypatch, stream, shown):
    monkeypatch.setattr(_work, "_SILENT_SECONDS", 0)
    monkeypatch.setattr(_work, "_POLL_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", stream())
    code.simulate(rank=1, words=3e6)
    Code(m=8, k=4).rank(np.zeros((2000, 8), np.uint8))
    assert ["/3.00M" in sys.stderr.getvalue(), "/2.00k" in sys.stderr.getvalue()] == [shown] * 2
