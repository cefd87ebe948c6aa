#include "families.h"

#include "cpu.h"
#include "items.h"
#include "kernel/job.h"
#include "staging.h"
#include "wipe.h"

enum { MOST_STEPS = 4096 };

// Past this, a block's rows no longer lie in any cache, and fewer lanes are as quick.
static const size_t ROOMY_BYTES = (size_t)32 << 20, MOST_BYTES = (size_t)1 << 30;

static bool is_mv(const job *j) { return j->task == INTERPOLATE_MV || j->task == ENCODE_MV; }

static bool fits_its_plan(const job *j, const gabidulin_plan *plan) {
  const sizes *size = &plan->size;
  if (j->task == FIND_RANKS) return j->order == 1;
  if (j->task != INTERPOLATE_MV && j->pairs != size->n) return false;
  if (is_mv(j)) return j->task == ENCODE_MV || (j->turns > 0 && j->terms > 0);
  return j->k == size->k &&
         (!is_twisted(j) || (j->order == 1 && j->k < j->pairs && !size->systematic));
}

static gabidulin_status read_job(job *j, const family_request *r) {
  if (!r->plan || !r->plan->is_on_rows || r->task >= TASKS) return GABIDULIN_BAD_ARGUMENT;
  if (r->k > MAX_BITS || r->pairs > GABIDULIN_MOST_ENTRIES || r->order >= MOST_ROWS ||
      r->turns > MAX_BITS || r->terms > MAX_BITS + 1 || r->count > INT32_MAX) {
    return GABIDULIN_TOO_LARGE;
  }
  *j = (job){(task)r->task,         (int)r->k, (int)r->pairs, (int)r->order, .turns = (int)r->turns,
             .terms = (int)r->terms};
  if (!j->k || !j->pairs || !j->order || !fits_its_plan(j, r->plan)) return GABIDULIN_BAD_SIZE;
  bool is_large = steps_of(j) > MOST_STEPS || word_entries(j) > MOST_STEPS ||
                  (has_ranks(j) && highest_rank(j, r->plan->size.m) > MOST_RANK);
  return is_large ? GABIDULIN_TOO_LARGE : GABIDULIN_OK;
}

// The packed arrays of one block, which follow the kernel's own room.
typedef struct stage {
  uint8_t *x, *known, *in, *out;
  int8_t *ranks;
  size_t bytes;
} stage;

static stage lay_out(const job *j, const core *c, uintptr_t start) {
  size_t column = (size_t)c->kernel->lanes * c->size.bytes;
  uintptr_t next = start + c->kernel->rows_workspace_size(c, j);
  stage s;
  s.x = take_bytes(&next, c->size.n * column);
  s.known = take_bytes(&next, known_entries(j) * column);
  s.in = take_bytes(&next, input_entries(j) * column);
  s.out = take_bytes(&next, output_entries(j) * column);
  s.ranks = (int8_t *)take_bytes(&next, c->kernel->lanes);
  s.bytes = next - start;
  return s;
}

static const route *route_with_room(const gabidulin_plan *plan, const job *j, size_t count) {
  const route *r = route_for(plan, count);
  while (r + 1 < plan->routes + plan->route_count && lay_out(j, &r->core, 0).bytes > ROOMY_BYTES) {
    r++;
  }
  return r;
}

// The words that a route takes: its whole blocks, or else one padded block.
static size_t share_of(const route *r, size_t count) {
  size_t lanes = r->core.kernel->lanes;
  return count < lanes ? count : count - count % lanes;
}

static size_t workspace_bytes(const gabidulin_plan *plan, const job *j, size_t count) {
  size_t most = 0;
  while (count > 0) {
    const route *r = route_with_room(plan, j, count);
    size_t bytes = WORKSPACE_ALIGNMENT + lay_out(j, &r->core, 0).bytes;
    if (bytes > most) most = bytes;
    count -= share_of(r, count);
  }
  return most;
}

static void stage_constants(const stage *s, const family_request *r, const job *j, size_t lanes) {
  const gabidulin_plan *plan = r->plan;
  int bytes = plan->size.bytes;
  if (j->task == FIND_RANKS) return;
  gather(s->x, lanes, plan->size.n * bytes, plan->points, 0, lanes);
  if (!is_twisted(j)) return;
  uint8_t known[2 * MAX_BITS / 8];
  element trace_one = field_trace_one(&plan->field);
  memcpy(known, r->eta, bytes);
  for (int i = 0; i < bytes; i++) known[bytes + i] = element_byte(&trace_one, i);
  gather(s->known, lanes, 2 * bytes, known, 0, lanes);
}

static void run_share(const family_request *r, job j, const core *c, size_t first, size_t count) {
  uint8_t *room = aligned(r->workspace);
  stage s = lay_out(&j, c, (uintptr_t)room);
  size_t lanes = c->kernel->lanes, bytes = c->size.bytes, row_bytes = (j.order + 1) * bytes;
  size_t in_bytes = input_entries(&j) * bytes, out_bytes = output_entries(&j) * bytes;
  bool is_padded = count < lanes;
  stage_constants(&s, r, &j, lanes);
  if (is_padded) gather(s.in, lanes, in_bytes, r->in + first * in_bytes, in_bytes, count);
  j.x = s.x;
  j.known = s.known;
  j.trace_step = (r->count + MOST_LANES) * row_bytes;
  for (size_t at = first; at < first + count; at += lanes) {
    j.in = is_padded ? s.in : r->in + at * in_bytes;
    j.out = is_padded || !out_bytes ? s.out : r->out + at * out_bytes;
    j.ranks = is_padded || !has_ranks(&j) ? s.ranks : r->ranks + at;
    j.trace = r->trace ? r->trace + at * row_bytes : NULL;
    c->kernel->run_rows(c, &j, room);
  }
  if (is_padded && out_bytes) memcpy(r->out + first * out_bytes, s.out, count * out_bytes);
  if (is_padded && has_ranks(&j)) memcpy(r->ranks + first, s.ranks, count);
  if (c->size.constant_time) wipe(room, s.bytes);
}

NOINLINE int64_t serve(const family_request *r) {
  job j;
  gabidulin_status status = read_job(&j, r);
  if (status || r->count == 0) return status;
  size_t needed = workspace_bytes(r->plan, &j, r->count);
  if (needed > MOST_BYTES) return GABIDULIN_TOO_LARGE;
  if (needed > r->workspace_bytes) return -(int64_t)needed;
  if (!r->workspace || !r->in || (output_entries(&j) && !r->out) || (has_ranks(&j) && !r->ranks) ||
      (is_twisted(&j) && !r->eta)) {
    return GABIDULIN_BAD_ARGUMENT;
  }
  if (has_spare_bits(&r->plan->size, r->in, r->count * input_entries(&j)) ||
      has_spare_bits(&r->plan->size, r->eta, is_twisted(&j))) {
    return GABIDULIN_SPARE_BITS;
  }
  for (size_t first = 0, share; first < r->count; first += share) {
    const route *taken = route_with_room(r->plan, &j, r->count - first);
    share = share_of(taken, r->count - first);
    run_share(r, j, &taken->core, first, share);
  }
  return GABIDULIN_OK;
}

GABIDULIN_EXPORT int64_t gabidulin_request_family(const family_request *r) {
  int64_t answer = serve(r);
  forget_secrets(r->plan);
  return answer;
}

GABIDULIN_EXPORT int gabidulin_family_route(const family_request *r) {
  job j;
  gabidulin_status status = read_job(&j, r);
  if (status) return -(int)status;
  if (workspace_bytes(r->plan, &j, r->count) > MOST_BYTES) return -GABIDULIN_TOO_LARGE;
  const variant *v = route_with_room(r->plan, &j, r->count)->variant;
  return (int)(v->engine * 256 + v->isa);
}
