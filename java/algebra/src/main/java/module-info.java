/** Fields, linear algebra and skew polynomials. */
module org.gabidulin.algebra {
  requires static org.jspecify;

  exports org.gabidulin.algebra.cyclotomic;
  exports org.gabidulin.algebra.field;
  exports org.gabidulin.algebra.integer to
      org.gabidulin.codes;
  exports org.gabidulin.algebra.linear;
  exports org.gabidulin.algebra.linear.span to
      org.gabidulin.codes;
  exports org.gabidulin.algebra.modular to
      org.gabidulin.codes;
  exports org.gabidulin.algebra.notation to
      org.gabidulin.cli,
      org.gabidulin.settings;
  exports org.gabidulin.algebra.packed to
      org.gabidulin.codes;
  exports org.gabidulin.algebra.roots to
      org.gabidulin.codes;
  exports org.gabidulin.algebra.skew;
  exports org.gabidulin.algebra.numberfield;
}
