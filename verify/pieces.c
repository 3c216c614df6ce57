// Checks each piece's claim that no feasible set has less defect on it. This file works out what a
// piece owns, and decides the edges that the claim alone decides. The rest are *open*, and
// elimination.c tries all choices of them. tables.h says what a rival is.
#include "core/base/memory.h"
#include "verify/elimination.h"
#include "verify/rows.h"

typedef struct {
  Verifier *verifier;
  const Edge *edges;
  PieceVertex *vertices;
  Wide *refunds; // of each edge
} Pieces;

// The limit on a claim keeps the refund of each open edge below 2^91, and so their sums in range.
static void enrol_piece(const Pieces *pieces, size_t index) {
  Verifier *verifier = pieces->verifier;
  const PieceClaim *claim = &verifier->certificate->pieces[index];
  verifier->result->row = index;
  if (claim->defect < 0 || claim->defect >= (Wide)1 << CLAIM_BITS)
    refute(verifier, REASON_BAD_PIECE, NO_VERTEX, NO_VERTEX, NO_VERTEX);
  for (size_t turn = 0; turn < claim->vertex_count && is_standing(verifier); turn++) {
    const Vertex v = verifier->certificate->terms[claim->first + turn];
    if (v >= verifier->problem.graph->vertex_count || pieces->vertices[v].piece != 0)
      refute(verifier, REASON_BAD_PIECE, v, NO_VERTEX, NO_VERTEX);
    else
      pieces->vertices[v] =
          (PieceVertex){.degree = {.price = vertex_price(verifier, v),
                                   .room = degree_range(&verifier->problem, v).most,
                                   .turn = turn},
                        .piece = index + 1};
  }
}

// A piece owns a row whose edges all lie inside it. A set's edges inside the piece are feasible, so
// they keep the row. Its defect, price * slack, is thus never negative. It is booked in two parts:
// price * right side at one vertex, and a refund on each edge.
static void book_row(const Pieces *pieces, const Inequality *row, Wide price) {
  if (row->count == 0) return;
  PieceVertex *owner = &pieces->vertices[pieces->edges[row->entries[0].edge].u];
  for (size_t i = 0; i < row->count; i++) {
    const Edge *edge = &pieces->edges[row->entries[i].edge];
    if (pieces->vertices[edge->u].piece != owner->piece ||
        pieces->vertices[edge->v].piece != owner->piece)
      return;
  }
  owner->row_value += price * row->right_side;
  for (size_t i = 0; i < row->count; i++)
    pieces->refunds[row->entries[i].edge] += price * row->entries[i].coefficient;
}

// The rows have passed verify_prices().
static Status book_rows(const Pieces *pieces) {
  const Certificate *certificate = pieces->verifier->certificate;
  RowExpander expander;
  Status status = row_expander_init(&expander, pieces->verifier);
  for (size_t i = 0; i < certificate->row_count && status == TF2M_OK; i++) {
    status = expand_row(&expander, i);
    if (status == TF2M_OK) book_row(pieces, &expander.current, certificate->rows[i].price);
  }
  row_expander_free(&expander);
  return status;
}

// An edge that is in uses up room at its ends, and an open one demands it.
static Status list_edge(PieceEdge edge) {
  PieceVertex *ends[2] = {edge.near, edge.far};
  for (int i = 0; i < (edge.far ? 2 : 1); i++) {
    if (edge.is_in) ends[i]->degree.room--;
    if (!edge.is_in) ends[i]->degree.demand++;
    edge.ban.banned_ends[i] = &ends[i]->degree;
  }
  if (edge.is_in) edge.near->row_value -= edge.refund;
  edge.ban.room = edge.ban.demand = 2;
  edge.ban.turn = edge.near->degree.turn;
  edge.next = edge.near->edges;
  PieceEdge *listed = array_new(1, sizeof *listed);
  if (!listed) return TF2M_NO_MEMORY;
  *listed = edge;
  edge.near->edges = listed;
  return TF2M_OK;
}

// A rival has each edge that would cost the whole claim to leave out, and the first pass takes
// those in. It has none that would cost as much to choose, or that does not fit beside those.
static Status decide_edge(const Pieces *pieces, PieceEdge edge, bool is_first_pass) {
  const Wide claim = pieces->verifier->certificate->pieces[edge.near->piece - 1].defect;
  edge.is_in = edge.reduced >= claim;
  if (edge.is_in != is_first_pass || -edge.reduced >= claim) return TF2M_OK;
  const bool fits = edge.near->degree.room >= (edge.far == edge.near ? 2 : 1) &&
                    (!edge.far || edge.far->degree.room >= 1);
  if (edge.is_in || fits) return list_edge(edge);
  if (edge.reduced > 0) edge.near->defect += edge.reduced;
  return TF2M_OK;
}

// An edge inside a piece belongs to its earlier end. One that leaves a piece gives it half its
// reduced weight, and may give another piece the other half.
static Status share_edge(const Pieces *pieces, EdgeId id, bool is_first_pass) {
  PieceVertex *u = &pieces->vertices[pieces->edges[id].u],
              *v = &pieces->vertices[pieces->edges[id].v];
  if (u->piece == 0 && v->piece == 0) return TF2M_OK;
  const Wide reduced = reduced_weight(pieces->verifier, id);
  if (u->piece == v->piece) {
    const bool is_u_earlier = u->degree.turn < v->degree.turn;
    const PieceEdge edge = {.reduced = reduced,
                            .refund = pieces->refunds[id],
                            .near = is_u_earlier ? u : v,
                            .far = is_u_earlier ? v : u};
    return decide_edge(pieces, edge, is_first_pass);
  }
  if (u->piece != 0)
    TRY(decide_edge(pieces, (PieceEdge){.reduced = reduced / 2, .near = u}, is_first_pass));
  if (v->piece != 0)
    TRY(decide_edge(pieces, (PieceEdge){.reduced = reduced / 2, .near = v}, is_first_pass));
  return TF2M_OK;
}

// No optimum needs an edge of weight 0 or less.
static Status share_edges(const Pieces *pieces, bool is_first_pass) {
  for (EdgeId id = 0; id < pieces->verifier->problem.graph->edge_count; id++)
    if (pieces->edges[id].weight > 0) TRY(share_edge(pieces, id, is_first_pass));
  return TF2M_OK;
}

// The claim holds once nothing is spare, or if the least value of any choice reaches it.
static Status check_piece(Elimination *elimination, size_t index) {
  Tables *tables = &elimination->tables;
  Verifier *verifier = tables->verifier;
  const PieceClaim *claim = &verifier->certificate->pieces[index];
  if (claim->vertex_count > 0) elimination->order = verifier->certificate->terms + claim->first;
  verifier->result->row = index;
  tables->spare = claim->defect;
  elimination->value = 0;
  for (size_t turn = 0; turn < claim->vertex_count; turn++) {
    const PieceVertex *vertex = &elimination->vertices[elimination->order[turn]];
    tables->spare -= vertex->defect;
    elimination->value += vertex->defect + vertex->row_value;
  }
  for (size_t turn = 0; turn < claim->vertex_count; turn++) {
    PieceVertex *vertex = &elimination->vertices[elimination->order[turn]];
    if (tables->spare > 0 && is_standing(verifier)) TRY(eliminate_vertex(elimination, vertex));
    release_vertex(elimination, vertex);
  }
  if (is_standing(verifier) && tables->spare > 0 && elimination->value < claim->defect)
    refute(verifier, REASON_PIECE_NOT_PROVED, NO_VERTEX, NO_VERTEX, NO_VERTEX);
  return TF2M_OK;
}

static Status check_pieces(const Pieces *pieces, Elimination *elimination) {
  const Verifier *verifier = pieces->verifier;
  const size_t count = verifier->certificate->piece_count;
  for (size_t i = 0; i < count && is_standing(verifier); i++) enrol_piece(pieces, i);
  if (!is_standing(verifier)) return TF2M_OK;
  TRY(book_rows(pieces));
  TRY(share_edges(pieces, true));
  TRY(share_edges(pieces, false));
  for (size_t i = 0; i < count && is_standing(verifier); i++) TRY(check_piece(elimination, i));
  return TF2M_OK;
}

Status verify_pieces(Verifier *verifier) {
  const Instance *graph = verifier->problem.graph;
  const size_t vertex_count = vertices_in_use(verifier);
  const Pieces pieces = {.verifier = verifier,
                         .edges = graph->edges,
                         .vertices = array_zeroed(vertex_count, sizeof(PieceVertex)),
                         .refunds = array_zeroed(graph->edge_count, sizeof(Wide))};
  Elimination elimination = {.tables = {.verifier = verifier}, .vertices = pieces.vertices};
  const Status status =
      pieces.vertices && pieces.refunds ? check_pieces(&pieces, &elimination) : TF2M_NO_MEMORY;
  for (size_t v = 0; pieces.vertices && v < vertex_count; v++)
    release_vertex(&elimination, &pieces.vertices[v]);
  free(pieces.vertices);
  free(pieces.refunds);
  free(elimination.tables.slots);
  free(elimination.tables.trie);
  return status;
}
