// Inversion for an arithmetic that has `products` and `square_repeatedly`, which gives a^(2^times).

// a^(2^bits - 2), by Itoh and Tsujii's chain. Uses the three elements from `out` on.
INLINE void invert_by_powers(const context *x, vec *out, const vec *a) {
  vec *power = out + stride(x), *longer = power + stride(x);
  int goal = max(x->core->size.bits - 1, 1);
  copy(x, power, a, 1);
  // `power` is a^(2^ones - 1), where `ones` is the leading bits of the goal.
  for (int bit = 30 - __builtin_clz(goal); bit >= 0; bit--) {
    square_repeatedly(x, out, power, goal >> (bit + 1));
    products(x, longer, 1, (factors){power, out, 0, 0, 1});
    if (goal >> bit & 1) {
      square_repeatedly(x, out, longer, 1);
      products(x, power, 1, (factors){a, out, 0, 0, 1});
    } else {
      vec *shorter = power;
      power = longer;
      longer = shorter;
    }
  }
  square_repeatedly(x, out, power, 1);
}
