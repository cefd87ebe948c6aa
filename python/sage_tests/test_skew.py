"""The algebra, against Sage's skew polynomials and dual codes."""

from collections import Counter

import pytest
from sage.all import GF, codes, matrix, set_random_seed, vector

from gabidulin import Code, LinearizedRing

FIELDS = [(2, 1, 8, 1), (2, 1, 7, 3), (3, 1, 5, 2), (2, 2, 5, 1), (3, 2, 4, 3), (2, 1, 67, 2)]


@pytest.mark.parametrize(("p", "e", "m", "s"), FIELDS)
def test_polynomials_agree_with_sages(p, e, m, s):
    set_random_seed(1)
    field = GF(p ** (e * m), "a")
    sigma = field.frobenius_endomorphism(e * s)
    theirs, ring = field["x", sigma], LinearizedRing(field=field, q=p**e, s=s)

    def ours(*polynomials):
        return tuple(ring(f.list()) for f in polynomials)

    for _ in range(3):
        a, b, c = (theirs.random_element(degree=degree) for degree in (6, 3, 2))
        f, g = ours(a, b)
        x = field.random_element()
        assert (f * g, g * f, f - g) == ours(a * b, b * a, a - b)
        assert f(x) == a(x)
        assert f.left_divmod(g) == ours(*a.left_quo_rem(b))
        assert f.right_divmod(g) == ours(*a.right_quo_rem(b))
        left, right = (c * a, c * b), (a * c, b * c)
        assert ring(left[0].list()).left_gcd(*ours(left[1])) == ours(left[0].left_gcd(left[1]))[0]
        assert (
            ring(right[0].list()).right_gcd(*ours(right[1]))
            == ours(right[0].right_gcd(right[1]))[0]
        )

        points = [x * field.gen() ** i for i in range(3)]
        values = [field.random_element() for _ in points]
        vanishing = theirs.minimal_vanishing_polynomial(points)
        lagrange = theirs.lagrange_polynomial(list(zip(points, values, strict=True)))
        assert (ring.annihilator(points), ring.interpolate(points, values)) == ours(
            vanishing, lagrange
        )
        rooted = b * vanishing
        kernel = list(ring(rooted.list()).kernel())
        assert theirs.minimal_vanishing_polynomial(kernel) == rooted.right_gcd(
            theirs.gen() ** m - 1
        )
        assert len(kernel) == theirs.minimal_vanishing_polynomial(kernel).degree()
        assert ring.moore_matrix(points) == [
            vector((sigma**i)(y) for y in points) for i in range(3)
        ]


@pytest.mark.parametrize(("p", "e", "m", "s"), FIELDS[:5])
def test_duals_agree_with_sages(p, e, m, s):
    field = GF(p ** (e * m))
    for n, k in ((m, 1), (m, m - 1), (m - 1, 2)):
        theirs = codes.GabidulinCode(field, n, k, GF(p**e), field.frobenius_endomorphism(e * s))
        dual = matrix(Code(theirs).dual().generator_matrix()).row_space()
        assert dual == theirs.generator_matrix().right_kernel()
        assert dual == theirs.dual_code().generator_matrix().row_space()


def test_weights_agree_with_sages_ranks():
    theirs = codes.GabidulinCode(GF(2**4), 4, 2)
    space = theirs.generator_matrix().row_space()
    counted = Counter(theirs.rank_weight_of_vector(word) for word in space)
    assert Code(theirs).weight_distribution() == [counted[rank] for rank in range(5)]
