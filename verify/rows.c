// The verifier's rows. A half row adds up valid inequalities and halves the sum. Rounding its
// coefficients down keeps it valid since x >= 0, and then rounding its right side down does since
// the left is a whole number. A blossom is a half row of a special shape.
#include "verify/rows.h"

#include <string.h>

#include "core/base/memory.h"

// A row's terms, once they are known to lie inside the certificate's array.
typedef struct {
  const uint32_t *vertices, *ends, *rows;
} Terms;

// A lookup of a pair costs about as much as a scan of this many edges.
enum { EDGES_FOR_A_LOOKUP = 16 };

static bool reject(RowExpander *expander, RowFault fault, Vertex a, Vertex b, Vertex c) {
  expander->verifier->result->row_fault = fault;
  refute(expander->verifier, REASON_BAD_ROW, a, b, c);
  return false;
}

static bool reject_whole(RowExpander *expander, RowFault fault) {
  return reject(expander, fault, NO_VERTEX, NO_VERTEX, NO_VERTEX);
}

static bool find_terms(const Certificate *certificate, const PricedRow *row, Terms *terms) {
  static const uint32_t none[1];
  const uint64_t count = row->vertex_count + 2 * (uint64_t)row->edge_count + row->row_count;
  if (row->first > certificate->term_count || count > certificate->term_count - row->first)
    return false;
  terms->vertices = count > 0 ? certificate->terms + row->first : none;
  terms->ends = terms->vertices + row->vertex_count;
  terms->rows = terms->ends + 2 * (size_t)row->edge_count;
  if (row->kind == ROW_TRIANGLE) return row->vertex_count == 3 && count == 3;
  return row->kind == ROW_HALF || (row->kind == ROW_BLOSSOM && row->row_count == 0);
}

size_t vertices_in_use(const Verifier *verifier) {
  const Certificate *certificate = verifier->certificate;
  size_t count = verifier->problem.graph->vertex_span;
  for (size_t i = 0; i < certificate->term_count; i++)
    if (certificate->terms[i] >= count &&
        certificate->terms[i] < verifier->problem.graph->vertex_count)
      count = (size_t)certificate->terms[i] + 1;
  return count;
}

Status row_expander_init(RowExpander *expander, Verifier *verifier) {
  const Certificate *certificate = verifier->certificate;
  *expander =
      (RowExpander){.verifier = verifier,
                    .kept = array_zeroed(certificate->row_count, sizeof(Inequality)),
                    .last_use = array_zeroed(certificate->row_count, sizeof(size_t)),
                    .is_listed = array_zeroed(vertices_in_use(verifier), sizeof(bool)),
                    .sums = array_zeroed(verifier->problem.graph->edge_count, sizeof(uint64_t))};
  if (!expander->kept || !expander->last_use || !expander->is_listed || !expander->sums)
    return TF2M_NO_MEMORY;
  for (size_t index = 0; index < certificate->row_count; index++) {
    Terms terms;
    if (!find_terms(certificate, &certificate->rows[index], &terms)) continue;
    for (uint32_t i = 0; i < certificate->rows[index].row_count; i++)
      if (terms.rows[i] < index) expander->last_use[terms.rows[i]] = index;
  }
  return TF2M_OK;
}

void row_expander_free(RowExpander *expander) {
  for (size_t i = 0; expander->kept && i < expander->verifier->certificate->row_count; i++)
    free(expander->kept[i].entries);
  free(expander->current.entries);
  free(expander->kept);
  free(expander->last_use);
  free(expander->is_listed);
  free(expander->sums);
}

static Status append_entry(RowExpander *expander, EdgeId edge) {
  Inequality *current = &expander->current;
  TRY(array_reserve(&current->entries, &expander->capacity, current->count + 1, sizeof(Entry)));
  current->entries[current->count++] = (Entry){.edge = edge, .coefficient = 1};
  return TF2M_OK;
}

static Status expand_triangle(RowExpander *expander, const Vertex *corners) {
  const Instance *instance = expander->verifier->problem.graph;
  for (int i = 0; i < 3 && is_standing(expander->verifier); i++) {
    const Vertex u = corners[i], v = corners[(i + 1) % 3];
    const EdgeId id = instance_find_edge(instance, u, v);
    if (u == v)
      reject(expander, ROW_FAULT_REPEATED_VERTEX, u, NO_VERTEX, NO_VERTEX);
    else if (id == NO_EDGE)
      reject(expander, ROW_FAULT_UNKNOWN_EDGE, u, v, NO_VERTEX);
    else
      TRY(append_entry(expander, id));
  }
  if (is_standing(expander->verifier) &&
      !forbids_triangle(&expander->verifier->problem, corners[0], corners[1], corners[2]))
    reject(expander, ROW_FAULT_NOT_FORBIDDEN, corners[0], corners[1], corners[2]);
  expander->current.right_side = 2;
  return TF2M_OK;
}

// Keeps one below the limit, to leave room for the end that halve() may add.
static void add_checked(RowExpander *expander, uint64_t *sum, uint64_t term) {
  if (term < UINT64_MAX - *sum)
    *sum += term;
  else
    reject_whole(expander, ROW_FAULT_TOO_LARGE);
}

static Status add_to_sum(RowExpander *expander, EdgeId edge, uint64_t coefficient) {
  if (expander->sums[edge] == 0) TRY(append_entry(expander, edge));
  add_checked(expander, &expander->sums[edge], coefficient);
  return TF2M_OK;
}

static bool list_vertices(RowExpander *expander, const Vertex *vertices, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    const Vertex v = vertices[i];
    if (expander->is_listed[v])
      return reject(expander, ROW_FAULT_REPEATED_VERTEX, v, NO_VERTEX, NO_VERTEX);
    expander->is_listed[v] = true;
  }
  return true;
}

// Adds the edges from u to itself and to the listed vertices above it, by the cheaper way.
static Status add_inner_edges(RowExpander *expander, Vertex u, const Vertex *vertices,
                              uint32_t count) {
  const Instance *instance = expander->verifier->problem.graph;
  if (u >= instance->vertex_span) return TF2M_OK;
  if ((instance->first[u + 1] - instance->first[u]) /
          tuned(expander->verifier, EDGES_FOR_A_LOOKUP, 1) <
      count) {
    for (EdgeId id = instance->first[u]; id < instance->first[u + 1]; id++)
      if (expander->is_listed[instance->edges[id].v]) TRY(add_to_sum(expander, id, 2));
    return TF2M_OK;
  }
  for (uint32_t i = 0; i < count; i++) {
    const EdgeId id = vertices[i] < u ? NO_EDGE : instance_find_edge(instance, u, vertices[i]);
    if (id != NO_EDGE) TRY(add_to_sum(expander, id, 2));
  }
  return TF2M_OK;
}

static Status add_listed_edge(RowExpander *expander, RowKind kind, Vertex u, Vertex v) {
  const EdgeId id = instance_find_edge(expander->verifier->problem.graph, u, v);
  if (id == NO_EDGE)
    reject(expander, ROW_FAULT_UNKNOWN_EDGE, u, v, NO_VERTEX);
  else if (kind == ROW_BLOSSOM && expander->is_listed[u] == expander->is_listed[v])
    reject(expander, ROW_FAULT_EDGE_NOT_LEAVING, u, v, NO_VERTEX);
  else if (kind == ROW_BLOSSOM && expander->sums[id] != 0)
    reject(expander, ROW_FAULT_REPEATED_EDGE, u, v, NO_VERTEX);
  else
    return add_to_sum(expander, id, 1);
  return TF2M_OK;
}

static Status add_earlier_row(RowExpander *expander, const Inequality *earlier) {
  add_checked(expander, &expander->current.right_side, earlier->right_side);
  for (size_t i = 0; i < earlier->count; i++)
    TRY(add_to_sum(expander, earlier->entries[i].edge, earlier->entries[i].coefficient));
  return TF2M_OK;
}

// An edge with just one listed end gets that end here. If the row has it for no other reason, it
// is not among the entries, and rightly so: half of 1 rounds to 0.
static void halve(RowExpander *expander) {
  Inequality *current = &expander->current;
  size_t count = 0;
  for (size_t i = 0; i < current->count; i++) {
    const EdgeId id = current->entries[i].edge;
    const Edge *edge = &expander->verifier->problem.graph->edges[id];
    const bool is_leaving = expander->is_listed[edge->u] != expander->is_listed[edge->v];
    const uint64_t coefficient = (expander->sums[id] + is_leaving) / 2;
    if (coefficient > 0) current->entries[count++] = (Entry){id, coefficient};
    expander->sums[id] = 0;
  }
  current->count = count;
  current->right_side /= 2;
}

static Status expand_half_row(RowExpander *expander, size_t index, const Terms *terms) {
  const Verifier *verifier = expander->verifier;
  const PricedRow *row = &verifier->certificate->rows[index];
  if (!list_vertices(expander, terms->vertices, row->vertex_count)) return TF2M_OK;
  expander->current.right_side = row->edge_count;
  for (uint32_t i = 0; i < row->vertex_count; i++) {
    expander->current.right_side += degree_range(&verifier->problem, terms->vertices[i]).most;
    TRY(add_inner_edges(expander, terms->vertices[i], terms->vertices, row->vertex_count));
  }
  for (size_t i = 0; i < row->edge_count && is_standing(verifier); i++)
    TRY(add_listed_edge(expander, row->kind, terms->ends[2 * i], terms->ends[2 * i + 1]));
  for (uint32_t i = 0; i < row->row_count && is_standing(verifier); i++)
    TRY(add_earlier_row(expander, &expander->kept[terms->rows[i]]));
  halve(expander);
  for (uint32_t i = 0; i < row->vertex_count; i++) expander->is_listed[terms->vertices[i]] = false;
  return TF2M_OK;
}

static bool check_form(RowExpander *expander, size_t index, Terms *terms) {
  const Verifier *verifier = expander->verifier;
  const PricedRow *row = &verifier->certificate->rows[index];
  if (!find_terms(verifier->certificate, row, terms))
    return reject_whole(expander, ROW_FAULT_MALFORMED);
  if (row->price < 0) return reject_whole(expander, ROW_FAULT_NEGATIVE_PRICE);
  if (row->kind == ROW_BLOSSOM && row->edge_count % 2 == 0)
    return reject_whole(expander, ROW_FAULT_EVEN_F);
  for (uint32_t i = 0; i < row->vertex_count; i++)
    if (terms->vertices[i] >= verifier->problem.graph->vertex_count)
      return reject(expander, ROW_FAULT_UNKNOWN_VERTEX, terms->vertices[i], NO_VERTEX, NO_VERTEX);
  for (uint32_t i = 0; i < row->row_count; i++)
    if (terms->rows[i] >= index) return reject_whole(expander, ROW_FAULT_NOT_EARLIER);
  return true;
}

// Keeps the current row if a later one names it, and drops those that it was the last to name.
static Status update_kept_rows(RowExpander *expander, size_t index, const Terms *terms) {
  for (uint32_t i = 0; i < expander->verifier->certificate->rows[index].row_count; i++) {
    if (expander->last_use[terms->rows[i]] != index) continue;
    free(expander->kept[terms->rows[i]].entries);
    expander->kept[terms->rows[i]] = (Inequality){0};
  }
  if (expander->last_use[index] == 0) return TF2M_OK;
  const Inequality *current = &expander->current;
  Entry *copy = array_new(current->count, sizeof *copy);
  if (!copy) return TF2M_NO_MEMORY;
  if (current->count > 0) memcpy(copy, current->entries, current->count * sizeof *copy);
  expander->kept[index] = (Inequality){copy, current->count, current->right_side};
  return TF2M_OK;
}

Status expand_row(RowExpander *expander, size_t index) {
  Terms terms;
  expander->verifier->result->row = index;
  expander->current.count = 0;
  if (!check_form(expander, index, &terms)) return TF2M_OK;
  if (expander->verifier->certificate->rows[index].kind == ROW_TRIANGLE)
    TRY(expand_triangle(expander, terms.vertices));
  else
    TRY(expand_half_row(expander, index, &terms));
  return update_kept_rows(expander, index, &terms);
}
