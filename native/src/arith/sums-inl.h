// A binary matrix times a column of items, by the method of the four Russians: tabulate the 16 sums
// of each four items, then add one entry for each group of columns. The matrix is applied to
// several independent copies at once, which share the work of reading it.

#define HAS_BUTTERFLIES

enum {
  COPIES_AT_ONCE = 4,
  GROUPS_IN_PASS = 8,
  TABLE_VECTORS = GROUPS_IN_PASS * 16 * COPIES_AT_ONCE
};

typedef struct sums {
  const bit_matrix *matrix;
  int first_row, runs, run; // the rows, as `runs` runs of `run`
  int skipped_groups;       // of the last columns, which are zero in those rows
  bool adding;              // to what the output holds
  vec *out;
  ptrdiff_t run_step, row_step, out_copy_step;
  const vec *in;
  ptrdiff_t column_step, in_copy_step;
} sums;

// The items after the last column count as zero.
INLINE void tabulate(vec *table, const vec *in, ptrdiff_t step, int columns) {
  vec item[4] = {in[0]};
  UNROLL for (int i = 1; i < 4; i++) {
    if (i < columns) item[i] = in[i * step];
  }
  vec low[4] = {{0}, item[0], item[1], item[0] ^ item[1]};
  vec high[4] = {{0}, item[2], item[3], item[2] ^ item[3]};
  UNROLL for (int i = 0; i < 16; i++) table[i] = low[i % 4] ^ high[i / 4];
}

INLINE void look_up_row(vec *out, ptrdiff_t copy_step, bool adding, const vec *table,
                        const uint8_t *entries, int copies, int groups) {
  vec sum[COPIES_AT_ONCE] = {{0}};
  UNROLL for (int g = 0; g < groups; g++) {
    const vec *entry =
        (const vec *)((const char *)table + (size_t)entries[g] * (VEC_BYTES / ENTRY_SCALE));
    UNROLL for (int c = 0; c < copies; c++) sum[c] ^= entry[(g * copies + c) * 16];
  }
  UNROLL for (int c = 0; c < copies; c++) {
    out[c * copy_step] = adding ? out[c * copy_step] ^ sum[c] : sum[c];
  }
}

// Adds in some groups of columns, from the `first` on.
INLINE void pass(vec *table, const sums *s, int first_copy, int first, int copies, int groups) {
  const bit_matrix matrix = *s->matrix;
  const vec *in = s->in + first_copy * s->in_copy_step + 4 * first * s->column_step;
  for (int g = 0; g < groups; g++, in += 4 * s->column_step) {
    for (int c = 0; c < copies; c++) {
      tabulate(table + (g * copies + c) * 16, in + c * s->in_copy_step, s->column_step,
               matrix.columns - 4 * (first + g));
    }
  }
  const uint8_t *entries = matrix.entries + s->first_row * matrix.groups + first;
  ptrdiff_t row_step = s->row_step, copy_step = s->out_copy_step;
  bool adding = s->adding || first > 0;
  for (int run = 0; run < s->runs; run++) {
    vec *out = s->out + first_copy * copy_step + run * s->run_step;
    for (int rows = s->run; rows > 0; rows--, entries += matrix.groups, out += row_step) {
      look_up_row(out, copy_step, adding, table, entries, copies, groups);
    }
  }
}

INLINE void sum_copies(vec *table, const sums *s, int first_copy, int copies) {
  for (int first = 0, groups, end = s->matrix->groups - s->skipped_groups; first < end;
       first += groups) {
    int left = end - first;
    groups = left >= GROUPS_IN_PASS ? GROUPS_IN_PASS : min(left, 4);
    switch (groups) {
      CASE(1, pass, table, s, first_copy, first, copies);
      CASE(2, pass, table, s, first_copy, first, copies);
      CASE(3, pass, table, s, first_copy, first, copies);
      CASE(4, pass, table, s, first_copy, first, copies);
      default:
        pass(table, s, first_copy, first, copies, GROUPS_IN_PASS);
    }
  }
}

NOINLINE void sum_items(const context *x, const sums *s, int copies) {
  int done = 0;
  for (; done + COPIES_AT_ONCE <= copies; done += COPIES_AT_ONCE) {
    sum_copies(x->table, s, done, COPIES_AT_ONCE);
  }
  for (; done < copies; done++) sum_copies(x->table, s, done, 1);
}

// out[i] is the sum of the elements in[j] that row i of the matrix selects.
INLINE void sum_elements(const context *x, vec *out, const bit_matrix *matrix, const vec *in) {
  sums s = {.matrix = matrix,
            .runs = 1,
            .run = matrix->rows,
            .out = out,
            .row_step = stride(x),
            .out_copy_step = 1,
            .in = in,
            .column_step = stride(x),
            .in_copy_step = 1};
  sum_items(x, &s, width(x) * GROUPS);
}
