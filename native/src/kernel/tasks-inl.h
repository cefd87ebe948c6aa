// The kernel on rows: the step, and each task that stands on it.
#include "kernel/step-inl.h"

#include "kernel/messages-inl.h"

#include "kernel/pairs-inl.h"

#ifndef GABIDULIN_SMALL
#include "kernel/interleaved-inl.h"
#include "kernel/mv-inl.h"
#include "kernel/ranks-inl.h"
#include "kernel/twisted-inl.h"
#endif

static void run_rows(const core *c, const job *j, void *workspace) {
  rows r;
  lay_out_rows(&r, c, j, (uintptr_t)workspace);
  broadcast(&r.x, r.one, &c->one);
  if (j->task == DECODE_PAIRS) decode_pairs(&r);
  if (j->task == ENCODE_PAIRS) {
    load_exactly(&r, r.f, j->in, message_entries(j));
    write_codewords(&r, j->k);
  }
#ifndef GABIDULIN_SMALL
  if (j->task == DECODE_SHARED_LOCATIONS) decode_shared_locations(&r);
  if (j->task == DECODE_TWISTED) decode_twisted(&r);
  if (j->task == ENCODE_TWISTED) encode_twisted(&r);
  if (j->task == INTERPOLATE_MV) interpolate_mv(&r);
  if (j->task == ENCODE_MV) encode_mv(&r);
  if (j->task == FIND_RANKS) find_ranks(&r);
#endif
}
