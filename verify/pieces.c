// Checks each piece's claim that no feasible set has less defect on it, by bucket elimination. Call
// a set with less a rival. A table speaks for some of the edges, and a state is a choice of them.
// Every step keeps this true: if there is a rival, then one agrees with a state of each table.
#include <string.h>

#include "core/base/memory.h"
#include "verify/rows.h"

// A vertex, or an edge with its ban. A ban has room 2 and no price. Choosing the edge takes both
// places, and two other sides of a forbidden triangle take one, so just that triangle overfills it.
typedef struct Constraint {
  Wide price, reduced, refund; // for a free place; the edge's share; what owned rows charge it
  Wide defect, value;          // of a vertex: what decided edges and owned rows have settled there
  int64_t room, ends;          // its places, and those that all its open edges would take
  size_t piece, turn;          // both from 1; an edge has the turn of its earlier end
  struct Constraint *sides[2], *next; // an edge's ends, or NULL outside; the edges of this turn
  struct Table *waiting;
  bool is_in;
} Constraint;

typedef struct {
  Wide defect, value;       // without the rows; and with them, less what all states share
  uint8_t key[MOST_FIELDS]; // the places taken
} State;

typedef struct Table {
  Constraint *fields[MOST_FIELDS + 1]; // NULL where unused
  uint32_t ends[MOST_FIELDS], width;
  State *states;
  size_t count, capacity, peak;
  struct Table *next;
} Table;

typedef struct {
  Wide least;       // defect below it, in the trie of a table
  uint32_t next[3]; // by digit, 0 for none; past the levels, the rest of a list and a state
} Branch;

typedef struct {
  Verifier *verifier;
  Status status;
  Constraint *vertices, *centre;
  Wide *refunds, spare, value; // by edge; the claim less what is certain; the value so far
  Table *made, *right;         // from here on, the join at hand
  uint32_t from[MOST_FIELDS], to[MOST_FIELDS], moves, levels; // the first moves are trie levels
  uint32_t bans[MOST_FIELDS], sides[MOST_FIELDS][2], ban_count, *slots;
  size_t held, slot_count, slot_room, room; // that of the trie
  Branch *trie;
} Work;

// These two return false once the verdict is settled.
static bool must_fit(Work *work, bool fits) {
  if (!fits) work->verifier->result->reason = REASON_PIECE_TOO_LARGE;
  if (!fits || work->status != TF2M_OK) work->verifier->result->verdict = TF2M_UNDECIDED;
  return is_standing(work->verifier);
}

static bool reserve(Work *work, void *array, size_t *room, size_t count, size_t size) {
  if (array_reserve(array, room, count, size) != TF2M_OK) work->status = TF2M_NO_MEMORY;
  return must_fit(work, count <= 4 * (size_t)MOST_STATES);
}

static void empty_table(Work *work, Table *table) {
  work->held -= table->peak;
  free(table->states);
}

static uint32_t find_field(const Table *table, const Constraint *of) {
  uint32_t field = 0;
  while (field < table->width && table->fields[field] != of) field++;
  return field;
}

static uint32_t use_field(Work *work, Constraint *of, uint32_t ends) {
  Table *table = work->made;
  const uint32_t at = find_field(table, table->fields[find_field(table, of)] ? of : NULL);
  if (!must_fit(work, at < MOST_FIELDS)) return 0;
  table->width += at == table->width;
  table->ends[at] = ends + (table->fields[at] ? table->ends[at] : 0);
  table->fields[at] = of;
  return at;
}

static uint32_t *slot_of(const Work *work, const uint8_t *key) {
  uint64_t hash = 0, word = 0;
  for (uint32_t i = 0; i < work->made->width; i += sizeof word, hash ^= hash >> 32)
    hash = (hash ^ *(uint64_t *)memcpy(&word, key + i, sizeof word)) * 0xbf58476d1ce4e5b9;
  for (hash = hash * 0x94d049bb133111eb >> 32;; hash++) {
    uint32_t *slot = &work->slots[hash & (work->slot_count - 1)];
    if (!*slot || !memcmp(work->made->states[*slot - 1].key, key, MOST_FIELDS)) return slot;
  }
}

// No defect is negative, so no rival has a state with all that is spare. A ban forbids nothing more
// once an end of its edge is full. States with one key have the same completions, so a rival with
// the costlier stays a rival with the other.
static void offer(Work *work, State state) {
  Table *made = work->made;
  if (!take_step(work->verifier) || state.defect >= work->spare) return;
  for (uint32_t i = 0; i < work->ban_count; i++)
    for (int end = 0; end < 2 && state.key[work->bans[i]]; end++) {
      const Constraint *side = made->fields[work->sides[i][end]];
      if (side && state.key[work->sides[i][end]] == side->room) state.key[work->bans[i]] = 0;
    }
  if (2 * made->count >= work->slot_count) {
    work->slot_count = made->count ? 4 * made->count : 2;
    if (!reserve(work, &work->slots, &work->slot_room, work->slot_count, sizeof(uint32_t))) return;
    memset(work->slots, 0, work->slot_count * sizeof(uint32_t));
    for (uint32_t i = 0; i < made->count; i++) *slot_of(work, made->states[i].key) = i + 1;
  }
  uint32_t *slot = slot_of(work, state.key);
  State *old = *slot ? &made->states[*slot - 1] : NULL;
  if (old && state.value < old->value + (state.defect > old->defect)) *old = state;
  if (old || !must_fit(work, work->held < MOST_STATES)) return;
  if (!reserve(work, &made->states, &made->capacity, made->count + 1, sizeof state)) return;
  made->states[made->count++] = state;
  *slot = (uint32_t)(made->peak = made->count), work->held++;
}

// Places that the edges outside the table cannot fill stay free in every completion. So they are
// charged and count as taken, which leaves the same choices open.
static void pair_up(Work *work, State *left, Wide charged, const Branch *branch, uint32_t depth) {
  for (uint32_t at = branch->next[0]; depth == work->levels && at; at = work->trie[at].next[0]) {
    const State *right = &work->right->states[work->trie[at].next[1]];
    if (left->defect + charged + right->defect >= work->spare) continue;
    State sum = *left;
    for (uint32_t i = depth; i < work->moves; i++) sum.key[work->to[i]] = right->key[work->from[i]];
    sum.defect += charged + right->defect;
    sum.value += charged + right->value;
    offer(work, sum);
  }
  if (depth == work->levels || !take_step(work->verifier)) return;
  const uint32_t field = work->to[depth];
  const Constraint *of = work->made->fields[field];
  const int64_t own = left->key[field], outside = of->ends - work->made->ends[field];
  for (int64_t taken = own; taken <= of->room; taken++) {
    const Branch *next = work->trie + branch->next[taken - own];
    const int64_t lost = taken + outside < of->room ? of->room - taken - outside : 0;
    const Wide charge = charged + lost * of->price;
    left->key[field] = (uint8_t)(outside > 0 ? taken + lost : 0);
    if (next != work->trie && left->defect + charge + next->least < work->spare)
      pair_up(work, left, charge, next, depth + 1);
  }
  left->key[field] = (uint8_t)own;
}

static void build_trie(Work *work) {
  for (uint32_t i = 0, count = 1; i < work->right->count; i++) {
    if (!reserve(work, &work->trie, &work->room, count + work->levels + 1, sizeof(Branch))) return;
    const State *state = &work->right->states[i];
    Branch *at = i > 0 ? work->trie : memset(work->trie, 0, sizeof *at);
    for (uint32_t depth = 0; depth < work->levels; depth++) {
      uint32_t *next = &at->next[state->key[work->from[depth]]];
      if (!*next) work->trie[ *next = count++] = (Branch){.least = state->defect};
      at = &work->trie[*next];
      if (state->defect < at->least) at->least = state->defect;
    }
    work->trie[count] = (Branch){.next = {at->next[0], i}};
    at->next[0] = count++;
  }
}

// A state with one ban fewer has all the completions, so it stands in for one that is no cheaper.
// A rival has one of the states that are left, so their least defect is certain.
static void prune(Work *work, State *states, size_t *count) {
  Wide least = work->spare;
  for (size_t i = 0; i < *count; i++) {
    for (uint32_t k = 0; k < work->ban_count; k++) {
      if (!states[i].key[work->bans[k]]) continue;
      State freer = states[i];
      freer.key[work->bans[k]] = 0;
      const uint32_t slot = *slot_of(work, freer.key);
      if (slot && states[slot - 1].value <= freer.value) states[i].defect = work->spare;
    }
    if (states[i].defect < least) least = states[i].defect;
  }
  work->spare -= least;
  for (size_t i = *count; i-- > 0;)
    if ((states[i].defect -= least) >= work->spare) states[i] = states[--*count];
}

// Makes the left table speak for both, and empties the right. All fields of a star are levels.
static void join(Work *work, Table *left, Table *right, bool is_star) {
  Table old = *left;
  left->states = NULL;
  left->count = left->capacity = left->peak = work->slot_count = work->moves = work->ban_count = 0;
  work->made = left, work->right = right;
  for (int wants_level = 1; wants_level >= 0; wants_level--) {
    work->levels = work->moves;
    for (uint32_t i = 0; i < right->width; i++) {
      Constraint *of = right->fields[i];
      if (!of || wants_level != (is_star || old.fields[find_field(&old, of)])) continue;
      work->from[work->moves] = i;
      work->to[work->moves++] = use_field(work, of, right->ends[i]);
    }
  }
  for (uint32_t i = 0; i < left->width; i++) {
    const Constraint *ban = left->fields[i]; // counts only triangles, until its turn
    if (!ban || !ban->sides[0] || ban->turn <= work->centre->turn) continue;
    for (int end = 0; end < 2; end++)
      work->sides[work->ban_count][end] = find_field(left, ban->sides[end]);
    work->bans[work->ban_count++] = i;
  }
  build_trie(work);
  for (size_t i = 0; i < old.count && right->count > 0 && is_standing(work->verifier); i++)
    pair_up(work, &old.states[i], 0, work->trie, 0);
  if (must_fit(work, true)) prune(work, left->states, &left->count);
  for (uint32_t i = 0; i < left->width; i++)
    if (left->fields[i] && left->ends[i] == left->fields[i]->ends) left->fields[i] = NULL;
  empty_table(work, &old), empty_table(work, right);
}

// Adds the ends of an open edge of this turn to the star's fields if `is_new`, and to the state.
static void take_edge(Work *work, Constraint *edge, State *state, bool is_new) {
  Constraint *const takes[4] = {edge->sides[0], edge->sides[1], edge, edge};
  for (int i = 0; i < (edge->ends > 2 ? 4 : 2); i++)
    if (takes[i]) state->key[use_field(work, takes[i], is_new)]++;
  state->defect -= edge->reduced;
  state->value -= edge->reduced + edge->refund;
}

// The edge that would close a forbidden triangle with these two of the centre, unless it is out.
static Constraint *third_side(const Work *work, const Constraint *one, const Constraint *other) {
  const Constraint *a = one->sides[1], *b = other->sides[1], *v = work->centre,
                   *all = work->vertices;
  const Forbidden *rule = &work->verifier->problem.graph->forbidden;
  if (!a || !b || a == v || b == v) return NULL;
  if (!forbidden_has(rule, (Vertex)(v - all), (Vertex)(a - all), (Vertex)(b - all))) return NULL;
  Constraint *edge = (a->turn < b->turn ? a : b)->next;
  while (edge && edge->sides[1] != (a->turn < b->turn ? b : a)) edge = edge->next;
  return edge;
}

// Offers the state, and each with more edges from `edge` on. Those that are in come first and
// cannot be passed over. The first corner of a triangle sees two of its sides, and bans the third.
static void fill_star(Work *work, State state, Constraint *edge, Constraint *first, int64_t room) {
  for (; edge && (room > 0 || edge->is_in) && take_step(work->verifier); edge = edge->next) {
    State more = state;
    if (!edge->is_in) take_edge(work, edge, &more, false);
    const int64_t left = edge->is_in ? room : room - 1 - (edge->sides[1] == work->centre);
    const bool has_hope = !first || more.defect < work->spare;
    Constraint *third = first && has_hope ? third_side(work, first, edge) : NULL;
    if (third && !third->is_in) third->ends++, more.key[use_field(work, third, 1)]++;
    if (left >= 0 && !(third && third->is_in)) fill_star(work, more, edge->next, edge, left);
    if (edge->is_in) return;
  }
  offer(work, state);
}

// Joins the vertex's star with the tables that wait for it, the smallest first. The result waits
// for the first turn among its fields. With none left, it has one state at most.
static void take_turn(Work *work, Constraint *centre) {
  State none = {0};
  Table star = {0}, *table = work->made = array_zeroed(1, sizeof *table);
  if (!table) work->status = TF2M_NO_MEMORY;
  if (!table) return;
  work->centre = centre, work->slot_count = work->ban_count = 0;
  offer(work, none);
  work->made = &star, work->slot_count = 0;
  for (Constraint *edge = centre->next; edge; edge = edge->next) {
    if (!edge->is_in) take_edge(work, edge, &(State){0}, true);
    if (!edge->is_in && edge->reduced > 0) none.value = none.defect += edge->reduced;
  }
  if (centre->ends == 0) use_field(work, centre, 0);
  fill_star(work, none, centre->next, NULL, centre->room);
  join(work, table, &star, true);
  while (centre->waiting) {
    Table *pair[2] = {table, centre->waiting};
    const bool swaps = table->count < pair[1]->count;
    centre->waiting = pair[1]->next;
    join(work, table = pair[swaps], pair[!swaps], false);
    free(pair[!swaps]);
  }
  Constraint *first = NULL;
  for (Constraint **field = table->fields; field < table->fields + table->width; field++)
    if (*field && (!first || (*field)->turn < first->turn)) first = *field;
  if (!first && table->count > 0) work->value += table->states[0].value;
  if (!first) empty_table(work, table), free(table);
  if (!first) return;
  Table **place = &(first->sides[0] ? first->sides[0] : first)->waiting;
  while (*place && (*place)->count < table->count) place = &(*place)->next;
  table->next = *place, *place = table;
}

// A rival has each edge that would cost the whole claim to leave out, which the first pass takes
// in. It has none that would cost as much to choose, or that does not fit beside those.
static void add_edge(Work *work, Constraint edge, bool is_first_pass) {
  Constraint *near = edge.sides[0], *far = edge.sides[1], **place = &near->next;
  const Wide claim = work->verifier->certificate->pieces[near->piece - 1].defect;
  if ((edge.is_in = edge.reduced >= claim) != is_first_pass || -edge.reduced >= claim) return;
  const bool fits = edge.is_in || (near->room > (near == far) && (!far || far->room > 0));
  if (!fits && edge.reduced > 0) near->defect += edge.reduced;
  if (edge.is_in) near->value -= edge.refund;
  Constraint *copy = fits ? array_new(1, sizeof edge) : NULL;
  if (fits && !copy) work->status = TF2M_NO_MEMORY;
  if (!copy) return;
  for (int end = 0; end < 1 + !!far; end++)
    edge.is_in ? edge.sides[end]->room-- : edge.sides[end]->ends++;
  while (!edge.is_in && *place && (*place)->is_in) place = &(*place)->next;
  edge.next = *place, edge.turn = near->turn, edge.room = edge.ends = 2;
  *(*place = copy) = edge;
}

// An edge that leaves a piece gives it half its reduced weight. No optimum needs a weight <= 0.
static void add_edges(Work *work, const Edge *edges, bool is_first_pass) {
  for (EdgeId id = 0; id < work->verifier->problem.graph->edge_count; id++) {
    Constraint *ends[2] = {&work->vertices[edges[id].u], &work->vertices[edges[id].v]};
    const bool leaves = ends[0]->piece != ends[1]->piece;
    for (size_t i = 0; i < 2 && edges[id].weight > 0; i++) {
      if (!ends[i]->piece || (!leaves && ends[i]->turn >= ends[!i]->turn + i)) continue;
      Constraint edge = {.refund = work->refunds[id], .sides = {ends[i], leaves ? NULL : ends[!i]}};
      edge.reduced = reduced_weight(work->verifier, id) / (1 + leaves);
      add_edge(work, edge, is_first_pass);
    }
  }
}

// A piece owns a row whose edges all lie inside it. A set's edges inside the piece are feasible, so
// they keep the row. Its defect, price * slack, is thus part of a value, and never negative.
static void own_rows(Work *work, const Edge *edges) {
  RowExpander expander;
  work->status = row_expander_init(&expander, work->verifier);
  for (size_t i = 0; i < work->verifier->certificate->row_count && must_fit(work, true); i++) {
    work->status = expand_row(&expander, i);
    const Inequality *row = &expander.current;
    const Wide price = work->verifier->certificate->rows[i].price;
    Constraint *owner = row->count ? &work->vertices[edges[row->entries[0].edge].u] : NULL;
    for (const Entry *at = row->entries; owner && at < row->entries + row->count; at++)
      if (work->vertices[edges[at->edge].u].piece != owner->piece ||
          work->vertices[edges[at->edge].v].piece != owner->piece)
        owner = NULL;
    if (owner) owner->value += price * row->right_side;
    for (size_t k = 0; owner && k < row->count; k++)
      work->refunds[row->entries[k].edge] += price * row->entries[k].coefficient;
  }
  row_expander_free(&expander);
}

// The limit on a claim keeps the refund of each open edge below 2^91, and so their sums in range.
static void enrol_piece(Work *work, Verifier *verifier, const PieceClaim *claim, size_t piece) {
  if (claim->defect < 0 || claim->defect >= (Wide)1 << CLAIM_BITS)
    refute(verifier, REASON_BAD_PIECE, NO_VERTEX, NO_VERTEX, NO_VERTEX);
  for (size_t i = 0; i < claim->vertex_count && is_standing(verifier); i++) {
    const Vertex v = verifier->certificate->terms[claim->first + i];
    const Constraint vertex = {vertex_price(verifier, v), .room = 2, .piece = piece, .turn = i + 1};
    if (v < verifier->problem.graph->vertex_count && !work->vertices[v].piece)
      work->vertices[v] = vertex;
    else
      refute(verifier, REASON_BAD_PIECE, v, NO_VERTEX, NO_VERTEX);
  }
}

// The claim holds if no state is left, or if the least value reaches it.
static void check_piece(Work *work, const PieceClaim *claim, const uint32_t *terms) {
  work->spare = claim->defect, work->value = 0;
  for (size_t at = claim->first; at < claim->first + claim->vertex_count; at++) {
    work->spare -= work->vertices[terms[at]].defect;
    work->value += work->vertices[terms[at]].defect + work->vertices[terms[at]].value;
  }
  for (size_t at = claim->first; at < claim->first + claim->vertex_count; at++) {
    Constraint *vertex = &work->vertices[terms[at]];
    if (work->spare > 0 && must_fit(work, true)) take_turn(work, vertex);
    for (Table *table = NULL; (table = vertex->waiting); free(table))
      vertex->waiting = table->next, empty_table(work, table);
    for (Constraint *edge = NULL; (edge = vertex->next); free(edge)) vertex->next = edge->next;
  }
  if (must_fit(work, true) && work->spare > 0 && work->value < claim->defect)
    refute(work->verifier, REASON_PIECE_NOT_PROVED, NO_VERTEX, NO_VERTEX, NO_VERTEX);
}

Status verify_pieces(Verifier *verifier) {
  const Certificate *certificate = verifier->certificate;
  Work work = {.verifier = verifier,
               .vertices = array_zeroed(vertices_in_use(verifier), sizeof(Constraint)),
               .refunds = array_zeroed(verifier->problem.graph->edge_count, sizeof(Wide))};
  if (!work.vertices || !work.refunds) work.status = TF2M_NO_MEMORY;
  for (size_t i = 0; i < certificate->piece_count && must_fit(&work, true); i++)
    enrol_piece(&work, verifier, &certificate->pieces[verifier->result->row = i], i + 1);
  const bool is_enrolled = work.vertices && work.refunds && is_standing(verifier);
  if (is_enrolled) own_rows(&work, verifier->problem.graph->edges);
  for (int pass = 0; pass < 2 && is_enrolled; pass++)
    add_edges(&work, verifier->problem.graph->edges, !pass);
  for (size_t i = 0; i < certificate->piece_count && is_enrolled; i++) {
    if (is_standing(verifier)) verifier->result->row = i;
    check_piece(&work, &certificate->pieces[i], certificate->terms);
  }
  free(work.vertices), free(work.refunds), free(work.slots), free(work.trie);
  return work.status;
}
