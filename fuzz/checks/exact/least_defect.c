// The least defect of a piece straight from its definition, by trying its edges one at a time. The
// matching's choice comes first, so even a large piece may not claim more than the matching has.
#include "fuzz/checks/exact/evaluation.h"
#include "program/messages.h"

enum { STEPS = 30000, MOST_PIECE_EDGES = 2000 };

// More than any valid claim. Amounts are capped here, so that their sums fit.
#define AMPLE ((Wide)1 << (CLAIM_BITS + 1))

typedef struct {
  Evaluation *state;
  size_t *piece_of, piece; // from 1
  bool *is_matched, *is_chosen;
  EdgeId *edges;
  Wide *shares, least;
  size_t edge_count, steps;
  uint32_t *degrees, *undecided;
  size_t *rows, row_count; // that the piece owns
} Search;

static Wide capped(const mpz_t amount) {
  Wide value = 0;
  const bool fits = integer_get(amount, &value) && value < AMPLE && value > -AMPLE;
  return fits ? value : mpz_sgn(amount) * AMPLE;
}

static Wide price_of(const Search *search, Vertex v) {
  const Certificate *certificate = search->state->certificate;
  const Wide price = v < certificate->priced_vertices ? certificate->vertex_prices[v] : 0;
  return price < AMPLE ? price : AMPLE;
}

static bool is_inside(const Search *search, Vertex v) {
  return search->piece_of[v] == search->piece;
}

static bool has_edge(const Search *search, Vertex u, Vertex v) {
  const EdgeId edge = instance_find_edge(search->state->instance, u, v);
  return edge != NO_EDGE && search->is_chosen[edge];
}

static bool closes_inner_triangle(const Search *search, Edge edge) {
  const Evaluation *state = search->state;
  if (edge.u == edge.v || !is_inside(search, edge.u) || !is_inside(search, edge.v)) return false;
  for (size_t at = state->first[edge.u]; at < state->first[edge.u + 1]; at++) {
    const Edge leg = state->instance->edges[state->incident[at]];
    const Vertex apex = leg.u ^ leg.v ^ edge.u;
    if (search->is_chosen[state->incident[at]] && apex != edge.u && is_inside(search, apex) &&
        has_edge(search, apex, edge.v) &&
        forbidden_has(&state->instance->forbidden, edge.u, edge.v, apex))
      return true;
  }
  return false;
}

static Wide defect_of_rows(Search *search) {
  Evaluation *state = search->state;
  mpz_t slack;
  mpz_init(slack);
  mpz_set_ui(state->total, 0);
  for (size_t i = 0; i < search->row_count; i++) {
    const FullRow *row = &state->rows[search->rows[i]];
    mpz_set(slack, row->right_side);
    for (size_t k = 0; k < row->count; k++)
      if (search->is_chosen[row->edges[k]]) mpz_sub(slack, slack, row->coefficients[k]);
    integer_set(state->price, state->certificate->rows[search->rows[i]].price);
    mpz_addmul(state->total, state->price, slack);
    search->steps += row->count / 4;
  }
  mpz_clear(slack);
  return capped(state->total);
}

static void try_from(Search *search, size_t index, Wide defect) {
  if (defect >= search->least || ++search->steps > STEPS) return;
  if (index == search->edge_count) {
    defect += defect_of_rows(search);
    if (defect < search->least) search->least = defect;
    return;
  }
  const EdgeId id = search->edges[index];
  const Edge edge = search->state->instance->edges[id];
  const Wide share = search->shares[index];
  for (int turn = 0; turn < 2; turn++) {
    const bool is_chosen = search->is_matched[id] != turn;
    bool fits = !is_chosen || !closes_inner_triangle(search, edge);
    Wide more = (share > 0 ? share : 0) - (is_chosen ? share : 0);
    const Vertex ends[2] = {edge.u, edge.v};
    for (int i = 0; i < 2; i++) {
      if (!is_inside(search, ends[i])) continue;
      fits &= (search->degrees[ends[i]] += is_chosen) <= 2;
      if (--search->undecided[ends[i]] == 0)
        more += price_of(search, ends[i]) * (2 - (Wide)search->degrees[ends[i]]);
    }
    search->is_chosen[id] = is_chosen;
    if (fits) try_from(search, index + 1, defect + more);
    search->is_chosen[id] = false;
    for (int i = 0; i < 2; i++)
      if (is_inside(search, ends[i]))
        search->degrees[ends[i]] -= is_chosen, search->undecided[ends[i]]++;
  }
}

// Returns the defect of the vertices that have none. An edge inside is listed at its lower end.
static Wide list_edges(Search *search, const PieceClaim *piece) {
  Evaluation *state = search->state;
  Wide defect = 0;
  search->edge_count = 0;
  for (size_t i = piece->first; i < piece->first + piece->vertex_count; i++) {
    const Vertex v = state->certificate->terms[i];
    for (size_t at = state->first[v]; at < state->first[v + 1]; at++) {
      const EdgeId id = state->incident[at];
      const Edge edge = state->instance->edges[id];
      const bool leaves = !is_inside(search, edge.u ^ edge.v ^ v);
      if (edge.weight <= 0) continue;
      search->undecided[v]++;
      if ((!leaves && v != edge.u) || (at > state->first[v] && state->incident[at - 1] == id))
        continue;
      integer_set(state->price, (Wide)edge.weight * PRICE_SCALE);
      mpz_sub(state->price, state->price, state->charges[id]);
      mpz_tdiv_q_2exp(state->price, state->price, leaves);
      search->shares[search->edge_count] = capped(state->price);
      search->edges[search->edge_count++] = id;
    }
    if (search->undecided[v] == 0) defect += 2 * price_of(search, v);
  }
  return defect;
}

static void list_rows(Search *search) {
  const Evaluation *state = search->state;
  search->row_count = 0;
  for (size_t r = 0; r < state->certificate->row_count; r++) {
    bool is_owned = state->rows[r].count > 0;
    for (size_t k = 0; is_owned && k < state->rows[r].count; k++) {
      const Edge edge = state->instance->edges[state->rows[r].edges[k]];
      is_owned = is_inside(search, edge.u) && is_inside(search, edge.v);
    }
    if (is_owned) search->rows[search->row_count++] = r;
  }
  search->steps += state->certificate->row_count / 16;
}

static bool enrol_pieces(const Search *search) {
  const Certificate *certificate = search->state->certificate;
  for (size_t i = 0; i < certificate->piece_count; i++) {
    const PieceClaim *piece = &certificate->pieces[i];
    if (piece->defect < 0 || piece->defect >= (Wide)1 << CLAIM_BITS) return false;
    for (size_t at = piece->first; at < piece->first + piece->vertex_count; at++) {
      const Vertex v = certificate->terms[at];
      if (v >= search->state->instance->vertex_count || search->piece_of[v]) return false;
      search->piece_of[v] = i + 1;
    }
  }
  return true;
}

// From the last, which damage may just have made.
static void search_pieces(Search *search) {
  const Certificate *certificate = search->state->certificate;
  DualBound *result = &search->state->result;
  for (search->piece = certificate->piece_count; search->piece > 0 && search->steps <= STEPS;
       search->piece--) {
    const PieceClaim *piece = &certificate->pieces[search->piece - 1];
    const bool is_last = search->piece == certificate->piece_count;
    const Wide defect = list_edges(search, piece);
    list_rows(search);
    search->least = is_last ? AMPLE : piece->defect;
    if (search->edge_count > MOST_PIECE_EDGES) search->steps = STEPS + 1;
    try_from(search, 0, defect);
    if (search->least < piece->defect) result->false_piece = search->piece - 1;
    if (is_last && search->least < AMPLE) result->last_least = search->least;
  }
  result->has_open_piece = search->steps > STEPS;
}

void evaluate_pieces(Evaluation *state) {
  const size_t n = state->instance->vertex_count, m = state->instance->edge_count;
  const Certificate *certificate = state->certificate;
  Search search = {.state = state,
                   .piece_of = allocate(n, sizeof(size_t)),
                   .is_matched = allocate(m, sizeof(bool)),
                   .is_chosen = allocate(m, sizeof(bool)),
                   .edges = allocate(m, sizeof(EdgeId)),
                   .shares = allocate(m, sizeof(Wide)),
                   .degrees = allocate(n, sizeof(uint32_t)),
                   .undecided = allocate(n, sizeof(uint32_t)),
                   .rows = allocate(certificate->row_count, sizeof(size_t))};
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const EdgeId edge =
        instance_find_edge(state->instance, certificate->matching[i].u, certificate->matching[i].v);
    if (edge != NO_EDGE) search.is_matched[edge] = true;
  }
  state->result.has_bad_piece = !enrol_pieces(&search);
  if (!state->result.has_bad_piece) search_pieces(&search);
  void *const arrays[] = {search.piece_of, search.is_matched, search.is_chosen, search.edges,
                          search.shares,   search.degrees,    search.undecided, search.rows};
  for (size_t i = 0; i < COUNT_OF(arrays); i++) free(arrays[i]);
}
