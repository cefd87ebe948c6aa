// Expected cycles for a block: the decoder's operation counts times each arithmetic's prices. The
// prices were fitted on Zen 3, and those of AVX-512 and GFNI on Zen 5. NEON's are guesses.
#include "cost.h"

#include "cpu.h"
#include "plan/butterflies.h"
#include "plan/normal_bases.h"
#include "plan/sparse_moduli.h"

typedef struct prices {
  double term, sum;    // of a sum of products: for each term, and once
  double square, step; // `step` is the latency and bookkeeping of one term of the spectrum
  double entry;        // of a dense map
  double scaling;      // a product with a constant, and so also sigma or a change of basis
  double addition;
} prices;

static double coefficient_products(int width) {
  double size = width, products = 1;
  for (int rest = width; rest > 4; rest /= 2, size /= 2) products *= 3;
  return products * size * size;
}

static double rate_of_bits(const variant *v) {
  return v->isa == GABIDULIN_ISA_AVX512 || v->isa == GABIDULIN_ISA_AVX2 ? 1 : 1.15;
}

static prices of_normal_bits(const variant *v, const sizes *size) {
  double bits = size->bits, table = bits * NORMAL_BASES[size->bits].terms / 2;
  bool is_wide = size->bits > MAX_SMALL_NORMAL_BITS;
  double term = rate_of_bits(v) * (is_wide ? 0.7 * bits * bits + 4 * bits : 0.9 * bits * bits);
  double sum = is_wide ? 0.55 * table + 1.5 * bits * bits : 0.5 * table + 0.6 * bits * bits;
  double entry = (is_wide ? 0.3 : 0.2) * bits * bits + is_wide * sum / size->n;
  return (prices){term, sum, 1.5 * bits, 100, entry, (0.25 * bits + 4) * bits, 0.7 * bits};
}

static prices of_bits(const variant *v, double bits, int width) {
  // Other sizes reduce in loops.
  double looped = LEAST_KNOWN_MODULUS <= bits && bits <= MOST_KNOWN_MODULUS ? 1 : 1.4;
  double fixed = width == 16 ? 0.7 : 1; // those sizes have a kernel of their own
  double products = rate_of_bits(v) * looped * fixed * coefficient_products(width);
  double planes = looped * bits;
  return (prices){0.9 * products,      1.35 * products,
                  4 * fixed * planes,  100,
                  0.2 * bits * planes, (0.25 * bits + 4) * planes,
                  0.7 * bits};
}

static double groups_of(const variant *v) {
  return v->kernel->lanes / (v->isa == GABIDULIN_ISA_AVX512 ? 64.0 : 32.0);
}

static prices of_bytes(const variant *v, double bytes, int width) {
  // The sizes that are not unrolled reduce in loops.
  double looped = bytes <= 8 ? 1 : 1.7;
  double groups = groups_of(v), slices = groups * bytes * looped * looped;
  double term = 0.55 * groups * looped * coefficient_products(width);
  double blocks = 0.55 * groups * looped * bytes * bytes;
  return (prices){term,
                  2 * slices,
                  1.3 * slices,
                  35,
                  bytes <= AFFINE_BYTES ? blocks : term + slices,
                  blocks + (v->least_bits < v->most_bits ? slices + 10 : 0),
                  slices};
}

static prices of_limbs(const variant *v, int bits, double limbs) {
  double clmul = v->kernel->lanes > 1 ? 3.8 : v->needs & CPU_VPCLMUL ? 1.4 : v->needs ? 2.2 : 60;
  double term = clmul * limbs * (limbs + 1) / 2, reduction = clmul * (limbs > 1 ? limbs : 2);
  if (v->kernel->arithmetic == SPARSE_LIMBS) { // it reduces and squares beside the multiplier
    double shifts = v->least_bits == v->most_bits          ? limbs
                    : known_modulus(bits).tap[1] == NO_TAP ? 1.3
                                                           : 2.5;
    return (prices){term, 4 * shifts, 2 * shifts, 40, term / 2, term + 4 * shifts, limbs};
  }
  return (prices){term, reduction + 1, reduction + clmul * limbs * 0.7,
                  60,   term / 2,      term + reduction + 8,
                  limbs};
}

// Limbs change their basis lane by lane, through a table for each byte.
static double lookups_to_pack(const variant *v, const sizes *size) {
  arithmetic kind = v->kernel->arithmetic;
  bool changes = kind == SPARSE_LIMBS || (kind == CARRYLESS_LIMBS && size->bits > 64);
  return changes * (kind == SPARSE_LIMBS ? 0.7 : 1.5) * v->kernel->lanes * size->bytes *
         v->kernel->width(size);
}

static prices prices_of(const variant *v, const sizes *size) {
  int width = v->kernel->width(size);
  switch (v->kernel->arithmetic) {
    case NORMAL_BITS:
      return of_normal_bits(v, size);
    case TOWER_BYTES:
      return of_bytes(v, size->bytes, width);
    case SPARSE_LIMBS:
    case CARRYLESS_LIMBS:
      return of_limbs(v, size->bits, width);
    case LOGARITHMS:
      return (prices){2, 1, 1, 22, 1, 3, 1};
    default:
      return of_bits(v, size->bits, width);
  }
}

bool allows_butterflies(const variant *v, const sizes *size) {
  // A large odd part would need a binary matrix for each of its many factors.
  enum { MOST_BUTTERFLY_PRODUCTS = 5000 };
  return (size->bits > 8 || v->kernel->arithmetic != NORMAL_BITS) &&
         v->kernel->arithmetic != LOGARITHMS &&
         butterfly_products(size->bits) <= MOST_BUTTERFLY_PRODUCTS;
}

estimate estimate_cost(const variant *v, const sizes *size) {
  prices p = prices_of(v, size);
  double n = size->n, k = size->k, t = size->radius, bits = size->bits;
  double spreading = v->kernel->arithmetic == TOWER_BYTES
                         ? groups_of(v) * size->bytes * (bits * n / 12 + 2 * (bits + n))
                         : (bits + 16) * n / 4 * p.addition;
  bool by_shuffles = v->kernel->arithmetic == POLYNOMIAL_BITS && size->bits % 8 == 0 && bits <= 64;
  double scaling = by_shuffles ? p.scaling / 2 : p.scaling;
  double network = butterfly_products(size->bits) * (scaling + p.addition) + spreading;
  bool by_squares = takes_spectrum_by_squares(v->kernel->arithmetic, size);
  double row = by_squares ? (2.4 * bits + 0.25 * n) * bits : n * p.entry;
  double dense = min(size->n + size->radius, size->m) * row;
  butterfly_use use = {network < dense, !size->systematic && network < n * k * p.entry};
  if (!allows_butterflies(v, size)) use = (butterfly_use){0};

  int band = size->m - size->n;
  double solving =
      (band > 0) * k * k + min(size->k, band) * min(size->radius, band) + size->systematic * k * k;
  double inversion = 31 - __builtin_clz(size->bits) + __builtin_popcount(size->bits - 1);
  bool rotates = v->kernel->arithmetic == NORMAL_BITS;
  double twist = size->twist == 1 || rotates ? p.square : p.scaling;
  double squarings = rotates ? inversion : bits;
  if (v->kernel->arithmetic == TOWER_BYTES && size->bytes <= 2) squarings = inversion = size->bytes;
  if (v->kernel->arithmetic == LOGARITHMS) squarings = inversion = 1;
  double packing = p.scaling + lookups_to_pack(v, size);
  double cycles = (use.spectrum ? network : dense) + solving * p.entry + (n + k) * packing +
                  (4 * t * t + k * t + 2 * t + inversion) * p.term +
                  (t * t + 5 * t + k + inversion) * p.sum + (3 * t * t + k * t + 3 * t) * twist +
                  squarings * p.square + (n + t + inversion) * p.step;
  return (estimate){cycles, use};
}
