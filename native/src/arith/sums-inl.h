// A binary matrix times a column of items, by the method of the four Russians: tabulate the 16 sums
// of each four items, then add one entry for each group of columns. The matrix is applied to
// several independent copies at once, which share the work of reading it.

enum { COPIES_AT_ONCE = 4, TABLE_VECTORS = GROUPS_IN_PASS * 16 * COPIES_AT_ONCE };

typedef struct sums {
  const bit_matrix *matrix;
  int first_row, runs, run; // the rows, as `runs` runs of `run`
  bool adding;              // to what the output holds
  vec *out;
  ptrdiff_t run_step, row_step, out_copy_step;
  const vec *in;
  ptrdiff_t column_step, in_copy_step;
} sums;

INLINE void tabulate_group(vec *table, const sums *s, const vec *in, int columns, int copies) {
  for (int c = 0; c < copies; c++, in += s->in_copy_step) {
    vec item[4], low[4] = {{0}};
    UNROLL for (int i = 0; i < 4; i++) item[i] = i < columns ? in[i * s->column_step] : (vec){0};
    low[1] = item[0];
    low[2] = item[1];
    low[3] = item[0] ^ item[1];
    UNROLL for (int i = 0; i < 4; i++) {
      table[i * copies + c] = low[i];
      table[(i + 4) * copies + c] = low[i] ^ item[2];
      table[(i + 8) * copies + c] = low[i] ^ item[3];
      table[(i + 12) * copies + c] = low[i] ^ item[2] ^ item[3];
    }
  }
}

INLINE void look_up_row(vec *out, ptrdiff_t copy_step, bool adding, const vec *table,
                        const uint8_t *entries, int groups, int copies) {
  vec sum[COPIES_AT_ONCE] = {{0}};
  UNROLL for (int g = 0; g < GROUPS_IN_PASS; g++) {
    if (g == groups) break;
    const vec *entry = table + entries[g] * copies;
    UNROLL for (int c = 0; c < copies; c++) sum[c] ^= entry[c];
  }
  UNROLL for (int c = 0; c < copies; c++) {
    out[c * copy_step] = adding ? out[c * copy_step] ^ sum[c] : sum[c];
  }
}

INLINE void sum_copies(vec *table, const sums *s, int first_copy, int copies) {
  const bit_matrix matrix = *s->matrix;
  const vec *in = s->in + first_copy * s->in_copy_step;
  for (int first = 0; first < matrix.groups; first += GROUPS_IN_PASS) {
    int groups = min(GROUPS_IN_PASS, matrix.groups - first);
    for (int g = 0; g < groups; g++) {
      int column = 4 * (first + g);
      tabulate_group(table + 16 * g * copies, s, in + column * s->column_step,
                     matrix.columns - column, copies);
    }
    const uint8_t *entries = matrix.entries + s->first_row * matrix.groups + first;
    bool adding = s->adding || first > 0;
    for (int run = 0; run < s->runs; run++) {
      vec *out = s->out + first_copy * s->out_copy_step + run * s->run_step;
      for (int row = 0; row < s->run; row++, entries += matrix.groups, out += s->row_step) {
        look_up_row(out, s->out_copy_step, adding, table, entries, groups, copies);
      }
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
