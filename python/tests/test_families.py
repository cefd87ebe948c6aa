"""Arrays of every family over a finite field, against the reference model."""

import pickle
import tracemalloc

import numpy as np
import pytest

from gabidulin import Code

FAMILIES = [
    ({"m": 24, "k": 12}, {"rank": 6}),
    ({"m": 41, "n": 9, "k": 3}, {"rank": 3}),
    ({"m": 67, "n": 6, "k": 2}, {"rank": 2}),
    ({"q": 4, "m": 4, "k": 2, "eta": 2}, {"rank": 1}),
    ({"family": "kk", "m": 8, "k": 4}, {"lose": 1, "inject": 3}),
    ({"family": "kk", "q": 3, "m": 4, "k": 2}, {"inject": 2}),
    ({"family": "augmented", "m": 8, "n": 12, "k": 2}, {"rank": 5}),
    ({"family": "augmented", "q": 3, "m": 5, "n": 7, "k": 1}, {"rank": 3}),
    ({"family": "interleaved", "m": 7, "k": 2, "order": 2}, {"rank": 3}),
]


def messages_of(code, count):
    order = code.settings.get("order")
    shape = (count, code.k) if order is None else (count, order, code.k)
    return np.random.default_rng(1).integers(min(code.q**code.m, 2**62), size=shape)


@pytest.mark.parametrize(("settings", "damage"), FAMILIES)
def test_an_array_decodes_as_its_words_do_on_the_model(settings, damage):
    code = Code(**settings)
    sent = messages_of(code, 100)
    words = code.damage(code.encode(sent), seed=1, **damage)
    messages, ranks = code.decode(words)
    assert (messages[ranks >= 0] == sent[ranks >= 0]).all()
    assert (ranks >= 0).mean() > 0.5
    for i in (0, 31, 32, 99):
        for message, rank, *_ in (code.decode(words[i]), code.decode(words[i], trace=True)):
            assert (message.tolist(), rank) == (messages[i].tolist(), ranks[i])
    assert pickle.loads(pickle.dumps(code)) == Code(**code.settings) == code
    assert code.decode(words[:0])[0].shape == (0, *sent.shape[1:])


def test_subspaces_may_differ_in_their_dimensions():
    code = Code(family="kk", m=8, k=4)
    pairs = code.encode([1, 2, 3, 4])
    spaces = [[], pairs[:4], pairs.tolist(), pairs[:3]]
    messages, ranks = code.decode(spaces)
    assert (messages[1:3].tolist(), ranks.tolist()) == ([[1, 2, 3, 4]] * 2, [-1, 0, 0, -1])
    assert code.rank(spaces).tolist() == [0, 4, 8, 3]
    assert code.decode([])[1] == -1
    again = code.damage(spaces[1:], lose=1, inject=2, seed=1)
    assert [code.rank(space) for space in again] == [5, 9, 4]


def test_an_mv_code_lists_its_messages():
    code = Code(family="mv", m=8, k=2, list_size=3)
    sent = np.random.default_rng(1).integers(2, size=(70, 2))
    words = code.damage(code.encode(sent), inject=1, seed=1)
    lists = code.list_decode(words)
    for found, room, length in zip(lists, *code.list_decode(words, as_arrays=True), strict=True):
        assert [candidate.message.tolist() for candidate in found] == room[:length].tolist()
    for message, found in zip(sent.tolist(), lists, strict=True):
        assert message in [candidate.message.tolist() for candidate in found]
    sent[69, 1] = 2
    with pytest.raises(ValueError, match="message 69 "):
        Code(**code.settings).encode(sent)


@pytest.mark.parametrize(
    "settings", [{"m": 16, "k": 8}, {"m": 19, "n": 13, "k": 5}, {"q": 9, "m": 9, "k": 1}]
)
def test_erasures_of_every_kind_decode_in_arrays(settings):
    code = Code(**settings)
    sent = messages_of(code, 70)
    told = {"erasures": 2, "known_values": 1, "known_locations": 1}
    received = code.erase(code.encode(sent), 2, seed=1, **told)
    messages, ranks = code.decode(**received._asdict())
    assert (messages.tolist(), set(ranks.tolist())) == (sent.tolist(), {2})


def test_what_lies_under_a_mask_is_never_read():
    code = Code(m=8, k=4)
    word = code.encode([1, 2, 3, 4]).astype(int)
    word[2] = -1
    assert code.decode(np.ma.masked_less(word, 0))[0].tolist() == [1, 2, 3, 4]


@pytest.mark.parametrize("family", ["gabidulin", "kk"])
def test_many_words_take_no_more_memory_than_their_arrays(family):
    code = Code(family=family, m=16, k=8)
    words = code.encode(messages_of(code, 50_000))
    if family == "gabidulin":
        words = code.erase(words, erasures=2, seed=1).words
    tracemalloc.start()
    code.decode(words)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < words.nbytes


def test_a_number_field_takes_erasures():
    code = Code(family="cyclotomic", p=5, k=2)
    message = [[1, 0, 0, 2], [0, 3, 0, 0]]
    word = code.encode(message).tolist()
    word[0] = None
    word[1][0] += 1
    assert code.decode(word, known_values=[[1, 0, 0, 0]])[0].tolist() == message


@pytest.mark.parametrize("m", [16, 17, 33, 48, 53, 67])
def test_packed_elements_are_answered_packed(m):
    code = Code(m=m, n=7, k=3)
    for count in (1, 2, 3, 41):
        sent = messages_of(code, count)
        packed = code.pack(sent)
        assert packed.tobytes() == b"".join(
            int(x).to_bytes((m + 7) // 8, "little") for x in sent.flat
        )
        assert code.unpack(code.encode(packed)).tolist() == code.encode(sent).tolist()
        for words in (
            code.damage(code.encode(packed), 2),
            code.erase(code.encode(packed), 1, erasures=2).words,
        ):
            assert code.decode(words)[0].tobytes() == packed.tobytes()
    assert code.unpack(code.pack(5)) == 5
    if m % 8:
        with pytest.raises(ValueError, match="message 0"):
            code.encode(np.frombuffer(b"\xff" * packed[0].nbytes, packed.dtype))
