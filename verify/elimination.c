// A vertex's turn. Its *star* is the table of its edges to itself, to later vertices and out of the
// piece. Each edge is in one star, and each triangle has two sides in the star of its first corner.
#include "verify/elimination.h"

#include "core/base/memory.h"

typedef struct {
  Elimination *elimination;
  const PieceVertex *centre;
  Table table;
} Star;

static void take_place(Star *star, State *state, const Limit *limit, uint32_t new_demand) {
  state->key[table_use_field(&star->elimination->tables, &star->table, limit, new_demand)]++;
}

// An edge whose ban has no demand but its own needs no field for it.
static void choose_edge(Star *star, State *state, const PieceEdge *edge, uint32_t new_demand) {
  take_place(star, state, &edge->near->degree, new_demand);
  if (edge->far) take_place(star, state, &edge->far->degree, new_demand);
  for (int i = 0; i < edge->ban.room && edge->ban.demand > edge->ban.room; i++)
    take_place(star, state, &edge->ban, new_demand);
  state->defect -= edge->reduced;
  state->value -= edge->reduced + edge->refund;
}

// The edge that would close a forbidden triangle with these two, unless no rival has it.
static PieceEdge *third_side(const Star *star, const PieceEdge *one, const PieceEdge *other) {
  const PieceVertex *all = star->elimination->vertices, *centre = star->centre;
  const PieceVertex *a = one->far, *b = other->far;
  if (!a || !b || a == centre || b == centre ||
      !forbids_triangle(&star->elimination->tables.verifier->problem, (Vertex)(centre - all),
                        (Vertex)(a - all), (Vertex)(b - all)))
    return NULL;
  const bool is_a_earlier = a->degree.turn < b->degree.turn;
  PieceEdge *edge = (is_a_earlier ? a : b)->edges;
  while (edge && edge->far != (is_a_earlier ? b : a)) edge = edge->next;
  return edge;
}

// Bans the third side in a state that has these two edges. False if no rival has that state: it has
// no room for more, so its defect is final, or the third side is in.
static bool ban_third_side(Star *star, State *state, const PieceEdge *one, const PieceEdge *other) {
  if (state->defect >= star->elimination->tables.spare) return false;
  PieceEdge *third = third_side(star, one, other);
  if (!third) return true;
  if (third->is_in) return false;
  third->ban.demand++;
  take_place(star, state, &third->ban, 1);
  return true;
}

// Offers the state, and each that adds open edges from `edge` on. `held` is its one edge, or NULL.
// NOLINTNEXTLINE(misc-no-recursion): as deep as a vertex has room
static Status offer_choices(Star *star, const State *state, const PieceEdge *held,
                            const PieceEdge *edge, int64_t room) {
  Tables *tables = &star->elimination->tables;
  for (; room > 0 && edge && !edge->is_in && take_step(tables->verifier); edge = edge->next) {
    const int64_t room_left = room - (edge->far == edge->near ? 2 : 1);
    State more = *state;
    choose_edge(star, &more, edge, 0);
    if (room_left >= 0 && (!held || ban_third_side(star, &more, held, edge)))
      TRY(offer_choices(star, &more, edge, edge->next, room_left));
  }
  return table_offer(tables, &star->table, state);
}

// The state with no open edge has the defect of each with a positive reduced weight. A centre that
// no open edge touches is a field all the same, so that its free places are charged.
static Status fill_star(Star *star) {
  const Limit *degree = &star->centre->degree;
  const PieceEdge *edge = star->centre->edges;
  State none = {0};
  for (; edge && !edge->is_in; edge = edge->next) {
    choose_edge(star, &(State){0}, edge, 1); // makes its fields
    if (edge->reduced > 0) none.defect += edge->reduced;
  }
  none.value = none.defect;
  if (degree->demand == 0) table_use_field(&star->elimination->tables, &star->table, degree, 0);
  const PieceEdge *first_in = edge, *second_in = edge ? edge->next : NULL;
  if (second_in && !ban_third_side(star, &none, first_in, second_in)) return TF2M_OK;
  return offer_choices(star, &none, first_in, star->centre->edges, degree->room);
}

// Joining the star to the table of no edges charges its free places.
static Status tabulate_star(Elimination *elimination, const PieceVertex *centre, Table *table) {
  Tables *tables = &elimination->tables;
  Star star = {.elimination = elimination, .centre = centre};
  Status status = table_offer(tables, table, &(State){0});
  if (status == TF2M_OK) status = fill_star(&star);
  if (status == TF2M_OK) status = table_join(tables, table, &star.table, &centre->degree, true);
  table_empty(tables, &star.table);
  return status;
}

static void free_table(Elimination *elimination, Table *table) {
  table_empty(&elimination->tables, table);
  free(table);
}

// A table waits for the first turn among its fields. With no field it has one state at most.
static void pass_on(Elimination *elimination, Table *table) {
  const Limit *first = NULL;
  for (uint32_t i = 0; i < table->width; i++)
    if (table->fields[i] && (!first || table->fields[i]->turn < first->turn))
      first = table->fields[i];
  if (!first) {
    if (table->count > 0) elimination->value += table->states[0].value;
    free_table(elimination, table);
    return;
  }
  Table **place = &elimination->vertices[elimination->order[first->turn]].waiting;
  while (*place && (*place)->count < table->count) place = &(*place)->next;
  table->next = *place;
  *place = table;
}

// The smaller of two tables is the right one, which goes into the trie.
Status eliminate_vertex(Elimination *elimination, PieceVertex *centre) {
  Table *table = array_zeroed(1, sizeof *table);
  if (!table) return TF2M_NO_MEMORY;
  Status status = tabulate_star(elimination, centre, table);
  while (centre->waiting && status == TF2M_OK) {
    Table *smaller = centre->waiting;
    centre->waiting = smaller->next;
    if (table->count < smaller->count) {
      Table *larger = smaller;
      smaller = table;
      table = larger;
    }
    status = table_join(&elimination->tables, table, smaller, &centre->degree, false);
    free(smaller);
  }
  pass_on(elimination, table);
  return status;
}

void release_vertex(Elimination *elimination, PieceVertex *vertex) {
  for (Table *next = NULL; vertex->waiting; vertex->waiting = next) {
    next = vertex->waiting->next;
    free_table(elimination, vertex->waiting);
  }
  for (PieceEdge *next = NULL; vertex->edges; vertex->edges = next) {
    next = vertex->edges->next;
    free(vertex->edges);
  }
}
