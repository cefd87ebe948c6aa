import gc
import os
import pickle
import signal
import threading

import pytest
from sage.all import GF, Integer, codes, matrix, polygen, random_vector, set_random_seed, vector

from gabidulin import Code


def error_of_rank(code, rank):
    """Makes an error with Sage alone."""
    field, subfield = code.base_field(), code.sub_field()
    while True:
        error = sum(
            field.random_element() * random_vector(subfield, code.length()).change_ring(field)
            for _ in range(rank)
        )
        if code.rank_weight_of_vector(error) == rank:
            return error


def assert_decodes(theirs):
    set_random_seed(1)
    ours = Code(theirs)
    radius = (theirs.length() - theirs.dimension()) // 2
    messages = [random_vector(theirs.base_field(), theirs.dimension()) for _ in range(4)]
    words = [theirs.encode(message) + error_of_rank(theirs, radius) for message in messages]
    assert ours.encode(messages) == [theirs.encode(message) for message in messages]
    message, rank = ours.decode(words[0])
    assert (message, rank) == (messages[0], radius)
    assert message.base_ring() is theirs.base_field()
    decoded, ranks = ours.decode(matrix(words))
    assert (decoded, ranks.tolist()) == (messages, [radius] * 4)


@pytest.mark.parametrize(("q", "m"), [(2, 8), (2, 20), (3, 6), (3, 13), (4, 6), (9, 5)])
def test_words_of_sages_own_code_decode(q, m):
    assert_decodes(codes.GabidulinCode(GF(q**m), 5, 1, GF(q)))
    assert_decodes(codes.GabidulinCode(GF(q**m), 5, 3, GF(q)))


@pytest.mark.parametrize(("p", "modulus"), [(2, [1, 1, 0, 1, 1, 0, 0, 0, 1]), (3, [1, 0, 1, 1, 1])])
def test_a_modulus_that_is_not_conways_is_read(p, modulus):
    m = len(modulus) - 1
    field = GF(p**m, "b", modulus=modulus)
    assert field.modulus() != GF(p**m).modulus()
    assert_decodes(codes.GabidulinCode(field, m, 2))
    with pytest.raises(ValueError, match="not this code's field"):
        Code(q=p, m=m, k=2).encode(vector([field.gen(), 1]))


def test_points_and_the_twisting_homomorphism_are_read():
    field = GF(2**7)
    points = [field.gen() ** i for i in range(30, 36)]
    twist = field.frobenius_endomorphism(3)
    assert_decodes(codes.GabidulinCode(field, 6, 2, GF(2), twist, points))


def test_a_field_serves_other_families_erasures_and_lists():
    field = GF(3**4, "a")
    a = field.gen()
    message = vector([a, a + 2])
    twisted = pickle.loads(pickle.dumps(Code(field=field, k=Integer(2), eta=a)))
    assert twisted.decode(twisted.damage(twisted.encode(message), Integer(1))) == (message, 1)
    kk = Code(family="kk", field=field, k=2)
    assert kk.decode(kk.encode(message)[1:])[0] == message
    plain = Code(field=field, k=2)
    word = plain.encode(message)
    received = [None, word[1] + a, word[2] + a, word[3]]
    assert plain.decode(received, known_locations=[vector(GF(3), [0, 1, 1, 0])]) == (message, 0)
    assert plain.decode(**plain.erase(word, erasures=1, known_values=1)._asdict()) == (message, 0)
    assert (message, 2) in plain.list_decode(plain.damage(word, 2), 2)
    assert plain.simulate(rank=[Integer(0), Integer(1)], words=Integer(9))[1]["decoded"] == 9


def test_a_code_made_without_sage_answers_in_its_elements():
    a = GF(2**8, "a").gen()
    code = Code(m=8, k=1, modulus=polygen(GF(2)) ** 8 + polygen(GF(2)).parent()([1, 0, 1, 1, 1]))
    assert code.encode([a]) == vector(a ** (i + 1) for i in range(8))


def test_what_is_not_of_the_field_is_refused():
    code = Code(field=GF(2**4, "a"), k=1)
    with pytest.raises(ValueError, match="and not of"):
        code.encode([GF(2**5, "b").gen()])
    with pytest.raises(ValueError, match="m is 5"):
        Code(field=GF(2**4), m=5, k=1)
    with pytest.raises(ValueError, match="no extension"):
        Code(field=GF(2**5), q=4, k=1)


def test_no_garbage_is_collected_on_another_thread():
    threads = set()
    gc.callbacks.append(lambda *_: threads.add(threading.current_thread()))
    try:
        Code(m=16, k=8).decode([[1] * 16] * 100, trace=True)
        gc.collect()
    finally:
        gc.callbacks.pop()
    assert threads == {threading.main_thread()}
    assert gc.isenabled()


def test_ctrl_c_stops_a_simulation():
    code = Code(m=16, k=8)
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        code.simulate(words=10**14)
    assert code.decode([0] * 16)[1] == 0


def test_the_manuals_example_runs(run_examples):
    assert run_examples("docs/python.md", "sage") > 0
