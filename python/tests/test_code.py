import json
import pickle
import re
import subprocess
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import gabidulin
from gabidulin import Code

ROOT = Path(__file__).parents[2]
WORD = [0xFB, 0xD6, 0x48, 0xEE, 0x2E, 0xE7, 0x48, 0xEB]
MESSAGE = [0x35, 0x9B, 0xA6, 0xF3]


@pytest.fixture(scope="module")
def code():
    return Code(m=8, k=4)


@pytest.mark.parametrize("dtype", ["u1", "i2", ">u2", "u4", "i8", "u8", object])
def test_arrays_of_any_integer_type_decode(code, dtype):
    messages, ranks = code.decode(np.array([WORD, WORD], dtype))
    assert messages.dtype == np.uint8
    assert messages.tolist() == [MESSAGE, MESSAGE]
    assert ranks.tolist() == [1, 1]


def test_any_layout_of_memory_decodes(code):
    words = np.array([WORD] * 3000, np.uint8)
    frozen = np.frombuffer(words.tobytes(), np.uint8).reshape(-1, 8)
    for layout in (np.asfortranarray(words), words[::-2], np.repeat(words, 2, 1)[:, ::2], frozen):
        assert code.decode(layout)[0].tolist() == [MESSAGE] * len(layout)


def test_no_words_give_no_messages(code):
    messages, ranks = code.decode(np.empty((0, 8), np.uint8))
    assert (messages.shape, ranks.shape) == ((0, 4), (0,))
    assert code.encode(np.empty((0, 4))).shape == (0, 8)
    assert Code(family="cyclotomic", p=5, k=2).decode(np.empty((0, 4, 4)))[0].shape == (0, 2, 4)


def test_a_packed_array_is_not_copied():
    code = Code(m=16, k=1, n=8)
    words = np.zeros((200_000, 8), np.uint16)
    code.decode(words[:1])
    tracemalloc.start()
    code.decode(words)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < words.nbytes / 2


@pytest.mark.parametrize(
    ("q", "m"), [(2, 5), (2, 16), (2, 24), (2, 41), (2, 64), (2, 67), (4, 6), (3, 7), (251, 8)]
)
def test_the_packed_route_agrees_with_the_reference_model(q, m):
    code = Code(q=q, m=m, n=5, k=2)
    sent = [[q**m - 1, 1], [0, q**m // 2]]
    words = code.damage(code.encode(sent), 1, seed=1)
    for messages, ranks in (code.decode(words), code.decode(words, algorithm="gao")):
        assert (messages.tolist(), ranks.tolist()) == (sent, [1, 1])


def test_an_undecodable_word_gives_zeros_and_minus_one():
    for settings in ({}, {"algorithm": "gao"}):
        message, rank = Code(m=4, k=2).decode([0, 0, 1, 3], **settings)
        assert (message.tolist(), rank) == ([0, 0], -1)


def test_errors_have_their_rank_and_follow_their_seed(code):
    zeros = np.zeros((50, 8), int)
    errors = code.damage(zeros, 3, seed=7)
    assert code.rank(errors).tolist() == [3] * 50
    assert (errors == code.damage(zeros, 3, seed=7)).all()
    assert (errors != code.damage(zeros, 3, seed=8)).any()


def test_each_word_has_its_own_erasures(code):
    words = np.ma.array(code.encode([MESSAGE, MESSAGE]))
    words[0, :4] = np.ma.masked
    words[1, :3] ^= np.array([1, 2, 4], np.uint8)
    messages, ranks = code.decode(words, known_values=[[], [1, 2]])
    assert (messages.tolist(), ranks.tolist()) == ([MESSAGE, MESSAGE], [0, 1])


@pytest.mark.parametrize("known", [{}, {"known_values": 1}, {"known_locations": 1}])
def test_random_erasures_come_as_decode_takes_them(code, known):
    for sent in (MESSAGE, [MESSAGE] * 3):
        received = code.erase(code.encode(sent), 1, erasures=1, seed=1, **known)
        assert np.ma.count_masked(received.words) == received.words.size // 8
        assert code.decode(**received._asdict())[0].tolist() == sent


def test_a_simulation_sweeps_erasures(code):
    rows = code.simulate(rank=1, erasures=range(4), words=50)
    assert [row["decoded"] for row in rows] == [50, 50, 50, 0]


def test_an_undecodable_word_of_any_family_has_a_message_of_zeros():
    for code, shape in (
        (Code(family="interleaved", m=16, k=2, order=3), (3, 2)),
        (Code(family="cyclotomic", p=7, k=2), (2, 6)),
    ):
        zeros = np.zeros(shape, int)
        message, rank = code.decode(code.damage(code.encode(zeros), code.n, seed=1))
        assert (message.tolist(), rank) == (zeros.tolist(), -1)


HALF = Fraction(1, 2)


@pytest.mark.parametrize(
    ("settings", "message", "damage"),
    [
        (
            {"m": 7, "k": 2, "s": 3, "systematic": True, "points": [3, 4, 8, 16]},
            [5, 6],
            {"rank": 1},
        ),
        ({"q": 3, "m": 6, "k": 2, "eta": 3}, [5, 7], {"rank": 2}),
        ({"family": "kk", "m": 8, "k": 4}, MESSAGE, {"lose": 2, "inject": 2}),
        ({"family": "augmented", "m": 8, "n": 10, "k": 4}, MESSAGE, {"rank": 2}),
        ({"family": "interleaved", "m": 7, "k": 2, "order": 2}, [[1, 2], [3, 4]], {"rank": 3}),
        (
            {
                "family": "numberfield",
                "minimal_polynomial": [1, 0, 0, 0, 0, 0, 0, 0, 1],
                "automorphism": [0, 0, 0, 0, 0, 1],
                "k": 2,
            },
            [[HALF] * 8, [1, 0] * 4],
            {"rank": 1},
        ),
        ({"family": "cyclotomic", "p": 5, "k": 1}, [[HALF, 0, -3, 1]], {"rank": 1}),
    ],
)
def test_every_family_corrects_one_word_and_many(settings, message, damage):
    code = Code(**settings)
    for sent in (message, [message] * 3):
        assert code.decode(code.damage(code.encode(sent), seed=1, **damage))[0].tolist() == sent


def test_lists_come_for_each_word():
    lists = Code(m=3, k=2).closest([[3, 0, 2], [0, 0, 0]])
    assert [len(found) for found in lists] == [7, 1]
    assert (lists[1][0].message.tolist(), lists[1][0].distance) == ([0, 0], 0)


def test_a_search_past_its_budget_says_what_it_needs():
    with pytest.raises(gabidulin.SearchTooLargeError, match="budget=256"):
        Code(m=4, k=2).closest([0, 0, 1, 3], budget=10)


def test_shards_merge_into_the_whole_simulation(code, tmp_path):
    plan = {"rank": range(2, 4), "words": 2e4, "seed": 3}
    files = [tmp_path / f"shard {i}.csv" for i in range(2)]
    for i, file in enumerate(files):
        code.simulate(shard=f"{i}/2", csv=file, **plan)
    whole = code.simulate(**plan)
    assert [row["decoded"] for row in whole] == [20_000, 0]
    assert gabidulin.simulate(merge=files) == whole
    rows = [code.simulate(shard=f"{i}/2", **plan) for i in range(2)]
    assert gabidulin.simulate(merge=rows) == whole
    command = [ROOT / "build/bin/gabidulin", "simulate", "--format=json", "--merge", *files]
    printed = subprocess.run(command, capture_output=True, check=True).stdout.splitlines()
    assert list(map(json.loads, printed)) == whole
    with pytest.raises(ValueError, match="no input"):
        gabidulin.simulate(merge=files, csv=files[0])


def test_a_number_fields_experiment_keeps_the_name_that_stored_shards_have():
    rows = Code(family="cyclotomic", p=5, k=2).simulate(rank=1, words=1)
    assert rows[0]["experiment"] == "cyclotomic n=4 k=2 code=#b186cda7"


def test_the_verilog_is_the_commands(code, tmp_path):
    flags = ["--m=8", "--k=4", "--symbols-per-beat=4", "--id-bits=3", "--out", tmp_path]
    subprocess.run([ROOT / "build/bin/gabidulin", "rtl", *flags], capture_output=True, check=True)
    written = {
        str(f.relative_to(tmp_path)): f.read_text() for f in tmp_path.rglob("*") if f.is_file()
    }
    assert code.verilog(symbols_per_beat=4, id_bits=3) == written


def test_packets_are_simulated_and_drawn(tmp_path):
    rows = gabidulin.simulate(packets=True, inject=1, generations=5, plot=tmp_path / "a.png")
    assert [row["delivered"] for row in rows if row["scheme"] == "gabidulin"] == [5]
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_threads_share_a_code_and_a_pickle_restores_it(code):
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(pickle.loads(pickle.dumps(code)).decode, [WORD] * 16))
    assert [message.tolist() for message, _ in results] == [MESSAGE] * 16


def test_a_code_is_read_from_its_file(tmp_path):
    twisted = Code(q=3, m=4, k=2, eta=3, twist=1)
    (tmp_path / "code.json").write_text(json.dumps(twisted.info))
    read = Code(code=tmp_path / "code.json")
    assert read == twisted
    (tmp_path / "code.json").write_text('{"m": 8, "k": 4, "polynomial": "0x11B"}')
    with pytest.raises(ValueError, match="'polynomial' is no setting"):
        Code(code=tmp_path / "code.json")


def test_words_need_a_modulus_where_ours_is_not_sages():
    code = Code(q=257, m=3, k=1)
    for call in (code.rank, code.decode, lambda word: code.decode(word, trace=True)):
        with pytest.raises(ValueError, match=f"give modulus={code.modulus}$"):
            call([1, 2, 3])
    assert code.simulate(rank=1, words=5)[0]["decoded"] == 5
    assert Code(q=257, m=3, k=1, modulus=code.modulus).rank([1, 2, 3]) == 1


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda _: Code(m=8, k=9), "k"),
        (lambda _: Code(m=8, k=4, modulus=0x100), "reducible"),
        (lambda _: Code(m=8, k=1, points=[1, 2, 3]), "dependent"),
        (lambda _: Code(m=8), "^k is missing$"),
        (lambda _: Code(family="mv", m=8, k=2), "^list_size is missing$"),
        (lambda _: Code(m=8, k=4, list_size=3), "^list_size does not apply to a plain"),
        (lambda _: Code(m=8, k=4, constant_time=True, variable_time=True), "constant_time or var"),
        (lambda _: Code(family="cyclotomic", p=5, k=1, threads=2), "^threads 2 does not apply"),
        (lambda _: Code(m=8.5, k=4), "m: "),
        (lambda _: Code(field=256, k=4), "no finite field"),
        (lambda _: Code(family="kk", m=8, k=4).decode([[1, 2]], error=True), "no subspace"),
        (lambda _: Code(family="kk", m=8, k=4).decode([[1, 2]], algorithm="gao"), "algorithm gao"),
        (lambda _: Code(family="kk", m=8, k=4).decode([[1, 2, 3]]), r"shape \(any, 2\)"),
        (lambda _: Code(family="kk", m=8, k=4).damage([[1, 2]], 1), "lose, inject"),
        (lambda _: Code(q=3, m=4, k=2, eta=3).decode([None, 0, 0, 0]), "plain Gabidulin"),
        (lambda _: Code(m=8, k=4, constant_time=True).decode(WORD, trace=True), "constant_time"),
        (lambda code: code.decode(WORD, algorithm="euclid"), "interpolation, gao"),
        (lambda code: code.decode([None, *WORD[1:]], algorithm="gao"), "no erasures"),
        (lambda code: code.decode(WORD, known_locations=[[2] * 8]), "location"),
        (lambda code: code.damage(WORD, 1, lose=1), "do not apply"),
        (lambda code: code.decode(np.zeros(8, "V8")), "has 1 bytes, not 8"),
        (lambda code: code.decode([*WORD[:7], [1]]), "a sequence in place of an element"),
        (lambda code: code.damage(WORD, 1.5), "must be an integer"),
        (lambda code: code.erase(WORD, known_values=10**9), "at most m = 8"),
        (lambda code: code.simulate(rank=9), "^rank must lie in 0..8"),
        (lambda code: code.verilog(core="serial", erasures=True), "two decoders"),
        (lambda code: code.simulate(log=True), "only to a plot"),
        (lambda code: gabidulin.simulate(merge=[], words=5), "words does not apply"),
        (lambda _: Code(m=8, k=4, family="hamming"), "family must be one of"),
        (lambda _: Code(q=3, m=4, k=2, engine="clmul"), "characteristic 2"),
        (lambda _: Code(8), "by name"),
        (lambda code: code.decode(WORD[:7]), "8 entries, but has 7"),
        (lambda code: code.decode([WORD, WORD[:7]]), r"word 1 \(counting from 0\).*7"),
        (lambda code: code.decode([WORD, [*WORD[:7], 256]]), "word 1 .* entry 7: 256"),
        (lambda code: code.decode(np.full(8, -1, np.int8)), "-1 is not an element"),
        (lambda code: code.decode(np.ones(8)), "integer, not the float"),
        (lambda code: code.decode("12345678"), "not the str"),
        (lambda code: code.decode(np.zeros((2, 2, 8), int)), "dimension"),
        (lambda code: code.decode([WORD, WORD], known_values=[1, 2]), "one list for each"),
        (lambda code: code.encode([1, 2, 3, None]), "missing"),
        (lambda code: code.damage(WORD, 9), "rank must be from 0 to 8"),
        (lambda code: code.list_decode(WORD), "radius"),
        (lambda code: code.simulate(rank=[1, 3]), "consecutive"),
    ],
)
def test_bad_input_is_refused_with_its_cause(code, call, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        call(code)
    assert not re.search(r"--|\bjava\.|gabidulin\.", str(refusal.value))
