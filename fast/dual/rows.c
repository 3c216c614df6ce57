// Adding rows, and ageing them out as branch-and-cut solvers do.
#include "fast/dual/rows.h"

#include <string.h>

#include "fast/dual/bound.h"

enum { TERM_COUNTS = 3 };

// The same for any order of the members, and never 0. A collision only costs a row.
static uint64_t fingerprint_of(const Member *members, uint32_t count) {
  uint64_t sum = 0;
  for (uint32_t i = 0; i < count; i++) sum += scramble(members[i].edge) * members[i].coefficient;
  return scramble(sum) | 1;
}

static size_t home_slot(const Rows *rows, uint64_t fingerprint) {
  return (fingerprint >> 1) & (rows->fingerprint_slots - 1);
}

static uint64_t *slot_of(const Rows *rows, uint64_t fingerprint) {
  size_t slot = home_slot(rows, fingerprint);
  while (rows->fingerprints[slot] && rows->fingerprints[slot] != fingerprint)
    slot = (slot + 1) & (rows->fingerprint_slots - 1);
  return &rows->fingerprints[slot];
}

bool rows_knows(const Rows *rows, const Member *members, uint32_t member_count) {
  return rows->fingerprints && *slot_of(rows, fingerprint_of(members, member_count)) != 0;
}

static void remember(Rows *rows, const Row *row) {
  const uint64_t fingerprint = fingerprint_of(rows->members + row->first_member, row->member_count);
  *slot_of(rows, fingerprint) = fingerprint;
}

static Status rebuild_fingerprints(Rows *rows, size_t expected) {
  free(rows->fingerprints);
  rows->fingerprint_slots = 2;
  while (rows->fingerprint_slots < 2 * expected) rows->fingerprint_slots *= 2;
  rows->fingerprints = array_zeroed(rows->fingerprint_slots, sizeof *rows->fingerprints);
  if (!rows->fingerprints) return TF2M_NO_MEMORY;
  for (size_t r = 0; r < rows->count; r++) remember(rows, &rows->items[r]);
  return TF2M_OK;
}

Status rows_reserve_triangles(Rows *rows, size_t count) {
  TRY(array_reserve(&rows->items, &rows->capacity, rows->count + count, sizeof *rows->items));
  TRY(array_reserve(&rows->members, &rows->member_capacity,
                    rows->member_count + TRIANGLE_SIDES * count, sizeof *rows->members));
  return rebuild_fingerprints(rows, rows->count + count);
}

void rows_prefetch(const Dual *dual, const Member *members, uint32_t member_count) {
  const Rows *rows = &dual->rows;
  __builtin_prefetch(&rows->fingerprints[home_slot(rows, fingerprint_of(members, member_count))]);
  for (uint32_t i = 0; i < member_count; i++)
    __builtin_prefetch(&dual->graph->links[members[i].edge]);
}

Terms rows_terms(const Rows *rows, const Row *row) {
  const uint32_t *counts = rows->terms + row->first_term, *vertices = counts + TERM_COUNTS;
  return (Terms){.vertices = vertices,
                 .edges = vertices + counts[0],
                 .rows = vertices + counts[0] + counts[1],
                 .vertex_count = counts[0],
                 .edge_count = counts[1],
                 .row_count = counts[2]};
}

static size_t size_of_terms(const Terms *terms) {
  return (size_t)TERM_COUNTS + terms->vertex_count + terms->edge_count + terms->row_count;
}

static Status store_terms(Rows *rows, const Terms *terms) {
  TRY(array_reserve(&rows->terms, &rows->term_capacity, rows->term_count + size_of_terms(terms),
                    sizeof *rows->terms));
  uint32_t *next = rows->terms + rows->term_count;
  *next++ = terms->vertex_count;
  *next++ = terms->edge_count;
  *next++ = terms->row_count;
  for (uint32_t i = 0; i < terms->vertex_count; i++) *next++ = terms->vertices[i];
  for (uint32_t i = 0; i < terms->edge_count; i++) *next++ = terms->edges[i];
  for (uint32_t i = 0; i < terms->row_count; i++) {
    invariant(terms->rows[i] + 1 < rows->count && !rows->items[terms->rows[i]].retired);
    *next++ = terms->rows[i];
    rows->items[terms->rows[i]].is_term = true;
  }
  rows->term_count += size_of_terms(terms);
  return TF2M_OK;
}

static uint32_t part_for(const Graph *graph, const Member *members, uint32_t count) {
  Vertex lowest = NO_VERTEX, highest = 0;
  for (uint32_t i = 0; i < count; i++) {
    const Link *link = &graph->links[members[i].edge];
    if (link->u < lowest) lowest = link->u;
    if (link->v > highest) highest = link->v;
  }
  return graph_part_around(graph, lowest, highest);
}

static bool has_room_for(const Dual *dual, const Member *members, uint32_t count) {
  bool has_room = dual->rows.member_count + dual->rows.term_count < UINT32_MAX / 2;
  for (uint32_t i = 0; i < count; i++)
    has_room &=
        dual->graph->links[members[i].edge].column_sum + members[i].coefficient <= MAX_COLUMN_SUM;
  return has_room;
}

Status rows_add(Dual *dual, Run *run, Cut cut) {
  static const Counter counters[] = {
      [ROW_TRIANGLE] = TRIANGLE_ROWS, [ROW_BLOSSOM] = BLOSSOM_ROWS, [ROW_HALF] = HALF_ROWS};
  Rows *rows = &dual->rows;
  if (rows_knows(rows, cut.members, cut.member_count) ||
      !has_room_for(dual, cut.members, cut.member_count))
    return TF2M_OK;
  TRY(array_reserve(&rows->items, &rows->capacity, rows->count + 1, sizeof *rows->items));
  TRY(array_reserve(&rows->members, &rows->member_capacity, rows->member_count + cut.member_count,
                    sizeof *rows->members));
  Row *row = &rows->items[rows->count++];
  *row = (Row){.first_member = (uint32_t)rows->member_count,
               .member_count = cut.member_count,
               .right_side = cut.right_side,
               .first_term = (uint32_t)rows->term_count,
               .part = part_for(dual->graph, cut.members, cut.member_count),
               .kind = (uint8_t)cut.kind};
  for (uint32_t i = 0; i < cut.member_count; i++) {
    rows->members[rows->member_count++] = cut.members[i];
    dual->graph->links[cut.members[i].edge].column_sum += (uint16_t)cut.members[i].coefficient;
  }
  run_count(run, counters[cut.kind], 1);
  invariant(has_terms(row) == (cut.terms != NULL) && slack_of_row(dual, row) <= row->right_side);
  if (cut.terms) TRY(store_terms(rows, cut.terms));
  rows_forget_indices(rows);
  // The hash set is rebuilt when it is three quarters full.
  if (4 * rows->count > 3 * rows->fingerprint_slots) return rebuild_fingerprints(rows, rows->count);
  remember(rows, row);
  return TF2M_OK;
}

static void retire_alone(Dual *dual, Row *row) {
  bound_set_row_price(dual, row, 0);
  const Member *members = members_of(&dual->rows, row);
  for (uint32_t i = 0; i < row->member_count; i++)
    dual->graph->links[members[i].edge].column_sum -= (uint16_t)members[i].coefficient;
  row->member_count = 0;
  row->best_price = 0;
  row->retired = true;
}

static Ticks raised(Ticks price, Ticks rise) {
  return price < MAX_TICKS - rise ? price + rise : MAX_TICKS;
}

// A half row is at least as tight as half the sum of its terms, and by at most 1/2. So the bound
// rises by at most half its price if they take that over, and by far more if it is dropped.
static void pass_price_to_terms(Dual *dual, const Row *row) {
  const Terms terms = rows_terms(&dual->rows, row);
  for (uint32_t i = 0; i < terms.vertex_count; i++)
    bound_set_vertex_price(dual, terms.vertices[i],
                           raised(dual->prices[terms.vertices[i]], row->price / 2));
  for (uint32_t i = 0; i < terms.row_count; i++) {
    Row *term = &dual->rows.items[terms.rows[i]];
    bound_set_row_price(dual, term, raised(term->price, row->price / 2));
  }
}

// An odd price loses a tick on each coefficient. Under a high bound, a term may be at MAX_TICKS.
static void dissolve(Dual *dual, Row *row) {
  const Wide most =
      dual->bound + millionths(dual, row->price / 2 + (Wide)row->member_count * MAX_COLUMN_SUM);
  if (has_terms(row) && row->price > 0) pass_price_to_terms(dual, row);
  retire_alone(dual, row);
  invariant(!has_terms(row) || dual->bound <= most || most >= MAX_TICKS / 2);
}

// The later rows go first, since their prices fall to the earlier ones.
void rows_retire(Dual *dual, uint32_t row) {
  Rows *rows = &dual->rows;
  const size_t end = rows->items[row].is_term ? rows->count : (size_t)row + 1;
  rows->items[row].retired = true;
  for (Row *later = rows->items + row + 1; later < rows->items + end; later++) {
    const Terms terms = has_terms(later) ? rows_terms(rows, later) : (Terms){0};
    for (uint32_t i = 0; i < terms.row_count; i++)
      later->retired |= rows->items[terms.rows[i]].retired;
  }
  for (size_t r = end; r-- > row;) {
    if (rows->items[r].retired) dissolve(dual, &rows->items[r]);
  }
}

// From the last row back, so that a row is known to be a term before its own turn comes.
static void retire_aged_rows(Dual *dual) {
  Rows *rows = &dual->rows;
  for (size_t r = 0; r < rows->count; r++) rows->items[r].is_term = false;
  for (size_t r = rows->count; r-- > 0;) {
    Row *row = &rows->items[r];
    row->age = row->price > 0 ? 0 : (uint8_t)(row->age + (row->age < MOST_ROW_AGE));
    if (row->age == MOST_ROW_AGE && row->best_price == 0 && !row->is_term) retire_alone(dual, row);
    if (row->retired || !has_terms(row)) continue;
    const Terms terms = rows_terms(rows, row);
    for (uint32_t i = 0; i < terms.row_count; i++) rows->items[terms.rows[i]].is_term = true;
  }
}

static void move_terms_down(Rows *rows, Row *row, const uint32_t *moved_to) {
  const Terms terms = rows_terms(rows, row);
  const size_t size = size_of_terms(&terms);
  memmove(rows->terms + rows->term_count, rows->terms + row->first_term, size * sizeof(uint32_t));
  row->first_term = (uint32_t)rows->term_count;
  rows->term_count += size;
  for (size_t i = rows->term_count - terms.row_count; i < rows->term_count; i++)
    rows->terms[i] = moved_to[rows->terms[i]];
}

Status rows_purge(Dual *dual, Run *run) {
  Rows *rows = &dual->rows;
  run_enter(run, PHASE_HALVES);
  uint32_t *moved_to = array_new(rows->count, sizeof *moved_to);
  if (!moved_to) return TF2M_NO_MEMORY;
  retire_aged_rows(dual);
  const size_t before = rows->count;
  rows->count = rows->member_count = rows->term_count = 0;
  for (size_t r = 0; r < before; r++) {
    Row row = rows->items[r];
    if (row.retired) continue;
    memmove(rows->members + rows->member_count, rows->members + row.first_member,
            row.member_count * sizeof(Member));
    row.first_member = (uint32_t)rows->member_count;
    rows->member_count += row.member_count;
    if (has_terms(&row)) move_terms_down(rows, &row, moved_to);
    moved_to[r] = (uint32_t)rows->count;
    rows->items[rows->count++] = row;
  }
  free(moved_to);
  run_count(run, DROPPED_ROWS, before - rows->count);
  rows_forget_indices(rows);
  return rebuild_fingerprints(rows, rows->count);
}

void rows_free(Rows *rows) {
  rows_forget_indices(rows);
  free(rows->items);
  free(rows->members);
  free(rows->terms);
  free(rows->fingerprints);
  *rows = (Rows){0};
}
