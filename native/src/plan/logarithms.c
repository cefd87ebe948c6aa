#include "plan/logarithms.h"

// Writes the powers until they return to 1, and returns how many there are.
static int fill_powers(uint16_t *power, const field *f, element base) {
  int count = 0;
  element a = element_of(1);
  do {
    power[count++] = a.limb[0];
    a = field_multiply(f, a, base);
  } while (!element_is(a, 1));
  return count;
}

log_field tabulate_logarithms(const code *c, arena *memory) {
  int order = (1 << c->size.bits) - 1;
  uint16_t *power = arena_array(memory, 4 * order + 1, sizeof *power);
  uint16_t *log = arena_array(memory, 2 * (order + 1), sizeof *log), *sigma = log + order + 1;
  element base = element_of(1);
  while (fill_powers(power, &c->field, base) < order) base.limb[0]++;
  log[0] = 2 * order;
  for (int i = 0; i < order; i++) {
    power[order + i] = power[i];
    log[power[i]] = i;
    sigma[power[i]] = power[(i << c->size.twist) % order];
  }
  return (log_field){order, log, power, sigma};
}
