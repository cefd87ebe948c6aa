import pickle

import numpy as np
import pytest

from gabidulin import Code, LinearizedRing

RINGS = [{"m": 8}, {"m": 67, "s": 3}, {"q": 9, "m": 4, "s": 3}]


@pytest.mark.parametrize("settings", RINGS)
def test_products_compose_and_divide_on_both_sides(settings):
    ring = LinearizedRing(**settings)
    f, d, rest = ring([3, 0, 7, 200]), ring([5, 11, 2]), ring([9, 4])
    assert (f * d)(77) == f(d(77)) == f(d)(77)
    assert (f * d)([[1, 2], [3, 77]]).tolist()[1][1] == f(d(77))
    assert f * d != d * f
    assert (d * f + rest).left_divmod(d) == (f * d + rest).right_divmod(d) == (f, rest)
    assert (f**3, f - f, (-f + f).degree) == (f * f * f, ring([0]), -1)
    assert pickle.loads(pickle.dumps(f)) == eval(repr(f)) == f


@pytest.mark.parametrize("settings", RINGS)
def test_roots_give_annihilators_gcds_and_kernels(settings):
    ring = LinearizedRing(**settings)
    a, b, c = Code(k=1, **settings).points[:3]
    shared = ring.annihilator([b])
    assert ring.annihilator([a, b]).right_gcd(ring.annihilator([b, c])) == shared
    assert (shared * ring([1, 1])).left_gcd(shared * ring([0, 1])) == shared
    assert ring.annihilator(ring.annihilator([a, b, a]).kernel()) == ring.annihilator([b, a])
    assert ring.interpolate([a, b, c], [5, 6, 7])([a, b, c]).tolist() == [5, 6, 7]


def test_a_code_is_the_values_of_its_polynomials():
    code = Code(m=7, n=6, k=3, s=2)
    assert code.ring([1, 2, 3])(code.points).tolist() == code.encode([1, 2, 3]).tolist()
    assert code.ring.moore_matrix(code.points, 3).tolist() == code.generator_matrix().tolist()
    assert code.dual().decode(code.parity_check_matrix())[1].tolist() == [0, 0, 0]


@pytest.mark.parametrize("settings", [{"m": 4}, {"q": 3, "m": 4, "eta": 3}])
def test_the_weights_are_those_of_all_codewords(settings):
    code = Code(k=2, **settings)
    messages = np.indices((code.q**4,) * 2).reshape(2, -1).T
    assert np.bincount(code.rank(code.encode(messages))).tolist() == code.weight_distribution()


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda ring: ring([256]), ValueError, "not an element"),
        (lambda ring: ring([1]).left_divmod(ring([])), ZeroDivisionError, None),
        (lambda ring: ring([1]) * LinearizedRing(m=8, s=3)([1]), ValueError, "s=3"),
        (lambda ring: ring([1]) + 1, TypeError, "polynomial"),
        (lambda ring: ring.interpolate([1, 2, 3], [1, 1, 1]), ValueError, "point 3 depends"),
        (lambda _: LinearizedRing(m=8, s=2), ValueError, "coprime"),
        (lambda _: LinearizedRing(q=257, m=3), ValueError, "need a modulus"),
        (lambda _: Code(m=8, k=8).dual(), ValueError, "only the zero word"),
        (lambda _: Code(family="kk", m=8, k=4).dual(), ValueError, "plain Gabidulin"),
    ],
)
def test_bad_algebra_is_refused_with_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call(LinearizedRing(m=8))
