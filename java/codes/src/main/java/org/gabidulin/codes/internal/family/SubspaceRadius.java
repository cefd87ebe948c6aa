package org.gabidulin.codes.internal.family;

import java.util.Comparator;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.algebra.linear.span.Span;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.jspecify.annotations.Nullable;

/**
 * Interpolation credits a pair (x, f(x)) even if x is outside the span of a KK code's points, where
 * the sender had none. So for such pairs the added dimensions are counted anew, by a map whose
 * kernel is the codeword.
 */
public final class SubspaceRadius {
  private final PlainCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private volatile @Nullable SkewPolynomial<Element> annihilator;

  /** Takes the Gabidulin code that the KK code is made of. */
  public SubspaceRadius(PlainCode code) {
    this.code = code;
    this.field = code.field();
    this.model = code.model();
  }

  /** Pairs with x = 0 come first: the rows are still short then, and only one of them changes. */
  List<List<Element>> basis(List<List<Element>> pairs) {
    var span = new Span(field, Subfield.of(field).basis());
    pairs.forEach(span::add);
    return span.basis().stream()
        .sorted(Comparator.comparing(p -> !field.isZero(p.get(0))))
        .toList();
  }

  /** Returns the code's answer to some pairs, given that of their interpolation. */
  public DecodeResult<Element> confirm(DecodeResult<Element> found, List<List<Element>> pairs) {
    if (!(found instanceof DecodeResult.Decoded<Element> decoded)
        || code.n() == field.degree()
        || pairs.stream().allMatch(pair -> field.isZero(outside(pair.get(0))))) {
      return found;
    }
    SkewPolynomial<Element> f = model.polynomial(decoded.message());
    int added = basis(pairs.stream().map(pair -> miss(f, pair)).toList()).size();
    int lost = code.n() - (basis(pairs).size() - added);
    return lost + added <= code.n() - code.k()
        ? new DecodeResult.Decoded<>(decoded.message(), added)
        : new DecodeResult.Undecodable<>();
  }

  /** Is zero exactly on the span of the points. */
  private Element outside(Element x) {
    SkewPolynomial<Element> known = annihilator;
    if (known == null) {
      known = model.ring().annihilator(code.points());
      annihilator = known;
    }
    return model.ring().evaluate(known, x);
  }

  private List<Element> miss(SkewPolynomial<Element> f, List<Element> pair) {
    Element x = pair.get(0);
    return List.of(outside(x), field.subtract(pair.get(1), model.ring().evaluate(f, x)));
  }
}
