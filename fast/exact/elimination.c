// The turns of an elimination, and the record from which its best set is traced.
#include "fast/exact/elimination.h"

#include "fast/exact/star.h"

static void set_constraints(const Elimination *elimination) {
  const Core *core = elimination->core;
  Constraint *constraints = elimination->constraints;
  for (uint32_t turn = 0; turn < core->vertex_count; turn++) {
    const CoreVertex *vertex = &core->vertices[elimination->order[turn]];
    constraints[elimination->order[turn]] = (Constraint){
        vertex->price, (uint32_t)vertex->room, vertex->ends, turn, {NO_CONSTRAINT, NO_CONSTRAINT}};
  }
  for (uint32_t e = 0; e < core->edge_count; e++) {
    const CoreEdge *edge = &core->edges[e];
    const uint32_t a = constraints[edge->a].turn,
                   b = edge->b == OUTSIDE ? a : constraints[edge->b].turn;
    constraints[core->vertex_count + e] = (Constraint){0, 2, 2, a < b ? a : b, {edge->a, edge->b}};
  }
}

Status elimination_begin(Elimination *elimination, Core *core, const uint32_t *order) {
  *elimination = (Elimination){
      .core = core,
      .order = order,
      .constraints = array_new((size_t)core->vertex_count + core->edge_count, sizeof(Constraint)),
      .buckets = array_zeroed(core->vertex_count, sizeof(Table *)),
      .spare = core->limit - core->defect,
      .least = core->defect + core->rows,
      .origin = NO_ORIGIN};
  if (!elimination->constraints || !elimination->buckets) return TF2M_NO_MEMORY;
  if (elimination->spare > 0)
    set_constraints(elimination);
  else
    elimination->progress = NOTHING_BELOW_LIMIT;
  return TF2M_OK;
}

// Makes the first origin stand for both.
static Status unite(Elimination *elimination, uint32_t *first, uint32_t second) {
  if (*first == NO_ORIGIN) *first = second;
  if (second == NO_ORIGIN || second == *first) return TF2M_OK;
  if (elimination->pair_count == elimination->pair_capacity)
    TRY(array_reserve(&elimination->pairs, &elimination->pair_capacity, elimination->pair_count + 1,
                      sizeof *elimination->pairs));
  elimination->pairs[elimination->pair_count][0] = *first;
  elimination->pairs[elimination->pair_count][1] = second;
  *first = elimination->core->edge_count + (uint32_t)elimination->pair_count++;
  return TF2M_OK;
}

// Every set takes a state from the table, so its least defect is certain.
static Status settle_table(Elimination *elimination, Table *table) {
  Wide least = elimination->spare;
  for (size_t i = 0; i < table->count; i++)
    if (table->states[i].defect < least) least = table->states[i].defect;
  elimination->spare -= least;
  if (elimination->spare == 0) elimination->progress = NOTHING_BELOW_LIMIT;
  elimination->held_states += table->capacity;

  for (State *state = table->states; state && state < table->states + table->count; state++) {
    state->defect -= least;
    TRY(unite(elimination, &state->origins[0], state->origins[1]));
  }
  return TF2M_OK;
}

static Status file_table(Elimination *elimination, Table *table) {
  uint32_t turn = UINT32_MAX;
  for (const Field *field = table->fields; field < table->fields + table->field_count; field++)
    if (field->constraint != NO_CONSTRAINT &&
        elimination->constraints[field->constraint].turn < turn)
      turn = elimination->constraints[field->constraint].turn;
  if (turn == UINT32_MAX) {
    const State only = table->states[0];
    elimination->held_states -= table->capacity;
    table_free(table);
    elimination->least += only.value;
    return unite(elimination, &elimination->origin, only.origins[0]);
  }
  Table **place = &elimination->buckets[turn];
  while (*place && (*place)->count < table->count) place = &(*place)->next;
  table->next = *place;
  *place = table;
  return TF2M_OK;
}

// With the next table of this turn; a star that has none is joined with the table of no edges.
static Status begin_join(Elimination *elimination, Table *table) {
  Table **bucket = &elimination->buckets[elimination->turn], *other = *bucket;
  if (other) {
    *bucket = other->next;
  } else {
    other = array_zeroed(1, sizeof *other);
    if (!other || table_append(other, &(State){.origins = {NO_ORIGIN, NO_ORIGIN}}) != TF2M_OK) {
      table_free(other);
      table_free(table);
      return TF2M_NO_MEMORY;
    }
    elimination->held_states += other->capacity;
  }
  if (table->is_raw) elimination->turn_fields = table->field_count;
  for (const Field *field = other->fields; field < other->fields + other->field_count; field++)
    elimination->turn_fields += field->constraint != NO_CONSTRAINT &&
                                table_find_field(table, field->constraint) == MOST_FIELDS;
  const bool goes_right = table->is_raw || table->count < other->count;
  Join *join = &elimination->join;
  join->spare = elimination->spare;
  TRY(join_begin(join, goes_right ? other : table, goes_right ? table : other,
                 elimination->constraints, elimination->turn));
  if (!join->result) elimination->progress = TOO_WIDE;
  return TF2M_OK;
}

// Takes over the star of this turn, or the result of a join.
static Status pass_on(Elimination *elimination, Table *table) {
  const Status status = settle_table(elimination, table);
  if (status != TF2M_OK || elimination->progress != ELIMINATING) {
    table_free(table);
    return status;
  }
  if (elimination->buckets[elimination->turn] || (table->is_raw && table->field_count > 0))
    return begin_join(elimination, table);
  elimination->turn++;
  return file_table(elimination, table);
}

// The verifier joins a turn's tables in an order of its own, so all their fields must fit at once.
// It may also keep a few states that are dropped here.
static bool is_within_limits(const Elimination *elimination) {
  const Join *join = &elimination->join;
  const size_t states = elimination->held_states + join->result->count;
  return elimination->turn_fields <= MOST_FIELDS && states <= MOST_STATES - MOST_STATES / 4 &&
         join->node_count <= MOST_STATES;
}

Status elimination_advance(Elimination *elimination, uint64_t last_step) {
  Join *join = &elimination->join;
  Core *core = elimination->core;
  while (elimination->progress == ELIMINATING && join->steps < last_step) {
    if (join->left) {
      TRY(join_advance(join, last_step));
      if (!is_within_limits(elimination)) elimination->progress = TOO_WIDE;
      if (!join_is_done(join) || elimination->progress == TOO_WIDE) break;
      elimination->held_states -= join->left->capacity + join->right->capacity;
      TRY(pass_on(elimination, join_end(join)));
    } else if (elimination->turn < core->vertex_count) {
      Table *star = NULL;
      TRY(star_build(core, elimination->constraints, elimination->order[elimination->turn], &star));
      if (star) TRY(pass_on(elimination, star));
      if (!star) elimination->progress = TOO_WIDE;
    } else {
      elimination->progress =
          elimination->least < core->limit ? LEAST_IS_FOUND : NOTHING_BELOW_LIMIT;
    }
  }
  return TF2M_OK;
}

Status elimination_trace(const Elimination *elimination) {
  const Core *core = elimination->core;
  uint32_t *stack = array_new((size_t)core->edge_count + 1, sizeof *stack);
  if (!stack) return TF2M_NO_MEMORY;
  for (uint32_t e = 0; e < core->edge_count; e++)
    if (core->edges[e].fate == EDGE_OPEN) core->edges[e].fate = EDGE_OUT;
  stack[0] = elimination->origin;
  for (size_t count = elimination->origin != NO_ORIGIN; count > 0;) {
    const uint32_t origin = stack[--count];
    if (origin < core->edge_count) core->edges[origin].fate = EDGE_IN;
    for (int i = 0; i < 2 && origin >= core->edge_count; i++)
      stack[count++] = elimination->pairs[origin - core->edge_count][i];
  }
  free(stack);
  return TF2M_OK;
}

size_t elimination_bytes(const Elimination *elimination) {
  return elimination->held_states * sizeof(State) + join_bytes(&elimination->join) +
         elimination->pair_capacity * sizeof *elimination->pairs;
}

void elimination_free(Elimination *elimination) {
  for (uint32_t turn = 0; elimination->buckets && turn < elimination->core->vertex_count; turn++)
    for (Table *table = elimination->buckets[turn], *next = NULL; table; table = next) {
      next = table->next;
      table_free(table);
    }
  join_free(&elimination->join);
  free(elimination->buckets);
  free(elimination->constraints);
  free(elimination->pairs);
  *elimination = (Elimination){0};
}
