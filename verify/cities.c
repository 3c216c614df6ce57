// The check of a bound on tours of cities, whose pairs are not written out. It finds the same bound
// as on the written-out graph, by these three facts.
//
// 1. Rows have no negative coefficient or price. So a pair whose weight is at most its ends' prices
//    has no positive reduced weight, and adds nothing to the bound. The same holds for all of a
//    node's cities if it does with their least distance and their least price.
// 2. A row has a coefficient only on a pair that some line names, or whose ends are both vertex
//    terms: one such end gives a half row 1/2, which is rounded down. The other pairs add their
//    weight less their ends' prices, and need not be kept.
// 3. No bound above n times the heaviest weight counts, so a sum may stop there.
#include "core/base/memory.h"
#include "core/model/city_tree.h"
#include "core/model/shifting.h"
#include "verify/verifier.h"

// Any higher price hides all its pairs too, and two of these add up without overflow.
#define HIGH_PRICE ((Wide)1 << 100)

enum { KEPT_PAIRS_PER_CITY = 64, SPARE_KEPT_PAIRS = 1 << 22, SMALL_SPARE_KEPT_PAIRS = 12 };

typedef struct Scan Scan;
struct Scan {
  Verifier *verifier;
  const Instance *instance;
  CityTree tree;
  Wide *prices, *least_prices; // of the cities, and in each node
  bool *is_term;
  Instance named; // the pairs that the certificate names
  Edge *kept;
  size_t kept_count, kept_capacity;
  Status (*take)(Scan *scan, Edge pair, Wide surplus); // each pair with a surplus above `floor`
  Wide floor, sum, enough;
};

// The weight less the prices, in millionths.
static Wide surplus_of(const Scan *scan, Weight distance, Wide prices) {
  return ((Wide)scan->verifier->certificate->tour.shift - distance) * PRICE_SCALE - prices;
}

// The pairs of the city at this place with the later ones of the node.
static Status scan_node(Scan *scan, Vertex place,
                        size_t index) { // NOLINT(misc-no-recursion): 26 deep at most
  const CityTree *tree = &scan->tree;
  const CityNode *node = &tree->nodes[index];
  const Vertex u = tree->order[place];
  if (node->end <= place + 1 || scan->sum >= scan->enough ||
      surplus_of(scan, city_tree_least_distance(tree, index, u),
                 scan->prices[u] + scan->least_prices[index]) <= scan->floor)
    return TF2M_OK;
  if (!is_leaf(node)) {
    TRY(scan_node(scan, place, 2 * index));
    return scan_node(scan, place, 2 * index + 1);
  }
  for (Vertex at = node->first > place ? node->first : place + 1; at < node->end; at++) {
    const Pair ends = ordered_pair(u, tree->order[at]);
    const Edge pair = {ends.u, ends.v, cities_distance(tree->cities, ends.u, ends.v)};
    const Wide surplus = surplus_of(scan, pair.weight, scan->prices[ends.u] + scan->prices[ends.v]);
    if (surplus > scan->floor) TRY(scan->take(scan, pair, surplus));
  }
  return TF2M_OK;
}

static Status scan_pairs(Scan *scan, Status (*take)(Scan *, Edge, Wide)) {
  scan->take = take;
  scan->floor = scan->sum = 0;
  city_tree_find_least(&scan->tree, scan->prices, scan->least_prices);
  for (Vertex place = 0; place < scan->instance->vertex_count && is_standing(scan->verifier);
       place++)
    if (caller_goes_on(scan->verifier)) TRY(scan_node(scan, place, CITY_TREE_ROOT));
  return TF2M_OK;
}

static Status raise_floor(Scan *scan, Edge pair, Wide surplus) {
  (void)pair;
  scan->floor = surplus;
  return TF2M_OK;
}

static Status add_up(Scan *scan, Edge pair, Wide surplus) {
  (void)pair;
  scan->sum += surplus;
  return TF2M_OK;
}

static Status keep(Scan *scan, Vertex u, Vertex v) {
  const Pair ends = ordered_pair(u, v);
  if (u == v || ends.v >= scan->instance->vertex_count) return TF2M_OK;
  TRY(array_reserve(&scan->kept, &scan->kept_capacity, scan->kept_count + 1, sizeof(Edge)));
  scan->kept[scan->kept_count++] =
      (Edge){ends.u, ends.v, cities_distance(scan->tree.cities, ends.u, ends.v)};
  return TF2M_OK;
}

static Status keep_or_add_up(Scan *scan, Edge pair, Wide surplus) {
  if (instance_find_edge(&scan->named, pair.u, pair.v) != NO_EDGE) return TF2M_OK;
  if (!scan->is_term[pair.u] || !scan->is_term[pair.v]) return add_up(scan, pair, surplus);
  const size_t most =
      (size_t)scan->instance->vertex_count * tuned(scan->verifier, KEPT_PAIRS_PER_CITY, 0) +
      tuned(scan->verifier, SPARE_KEPT_PAIRS, SMALL_SPARE_KEPT_PAIRS);
  return scan->kept_count - scan->named.edge_count < most ? keep(scan, pair.u, pair.v)
                                                          : STATUS_NEEDS_PAIRS;
}

static Status keep_named_pairs(Scan *scan) {
  const Certificate *certificate = scan->verifier->certificate;
  for (size_t i = 0; i < certificate->matching_count; i++)
    TRY(keep(scan, certificate->matching[i].u, certificate->matching[i].v));
  for (size_t r = 0; r < certificate->row_count; r++) {
    const PricedRow *row = &certificate->rows[r];
    for (size_t i = 0; i < row->vertex_count; i++) {
      const uint32_t *vertices = certificate->terms + row->first;
      if (row->kind == ROW_TRIANGLE)
        TRY(keep(scan, vertices[i], vertices[(i + 1) % row->vertex_count]));
      else if (vertices[i] < scan->instance->vertex_count)
        scan->is_term[vertices[i]] = true;
    }
    for (size_t i = 0, at = row->first + row->vertex_count; i < row->edge_count; i++, at += 2)
      TRY(keep(scan, certificate->terms[at], certificate->terms[at + 1]));
  }
  scan->kept_count = edges_sort_distinct(scan->kept, scan->kept_count);
  return instance_from_edges(scan->instance->vertex_count, scan->kept, scan->kept_count,
                             &scan->named);
}

static Status shift_kept_pairs(const Scan *scan, Instance *shifted) {
  Instance kept;
  TRY(instance_from_edges(scan->instance->vertex_count, scan->kept, scan->kept_count, &kept));
  Status status = forbidden_copy(&scan->instance->forbidden, &kept.forbidden);
  if (status == TF2M_OK)
    status = instance_shift(&kept, &scan->verifier->certificate->tour, shifted, NULL);
  instance_free(&kept);
  return status == TF2M_MISMATCH ? STATUS_NEEDS_PAIRS : status;
}

// Leaves `enough` at the least of n times the heaviest weight, and the sum of the positive ones.
static Status bound_without_prices(Scan *scan) {
  scan->enough = 1;
  TRY(scan_pairs(scan, raise_floor));
  scan->enough = scan->floor * scan->instance->vertex_count;
  TRY(scan_pairs(scan, add_up));
  if (scan->sum < scan->enough) scan->enough = scan->sum;
  return TF2M_OK;
}

static Status bound_by_prices(Scan *scan, Instance *shifted) {
  Verifier *verifier = scan->verifier;
  Verification *result = verifier->result;
  TRY(bound_without_prices(scan));
  // A negative price is refuted below.
  for (Vertex v = 0; v < scan->instance->vertex_count; v++) {
    const Wide price = vertex_price(verifier, v);
    scan->prices[v] = price < 0 || price > HIGH_PRICE ? HIGH_PRICE : price;
  }
  TRY(keep_named_pairs(scan));
  TRY(scan_pairs(scan, keep_or_add_up));
  TRY(shift_kept_pairs(scan, shifted));
  verifier->problem.graph = shifted;
  if (is_standing(verifier)) TRY(verify_matching(verifier));
  result->is_feasible = is_standing(verifier);
  result->weight = verifier->weight;
  if (is_standing(verifier)) TRY(verify_prices(verifier));
  const Wide bound = verifier->dual_value + scan->sum;
  result->bound = (bound < scan->enough ? bound : scan->enough) / PRICE_SCALE;
  result->proof = TF2M_PROOF_DUAL;
  return TF2M_OK;
}

Status verify_prices_of_cities(Verifier *verifier) {
  const Instance *instance = verifier->problem.graph;
  Scan scan = {.verifier = verifier,
               .instance = instance,
               .prices = array_zeroed(instance->vertex_count, sizeof(Wide)),
               .is_term = array_zeroed(instance->vertex_count, sizeof(bool))};
  Instance shifted = {0};
  Status status = city_tree_build(&scan.tree, &instance->cities, instance->vertex_count);
  scan.least_prices = array_new(scan.tree.node_count, sizeof(Wide));
  if (!scan.prices || !scan.is_term || !scan.least_prices) status = TF2M_NO_MEMORY;
  if (status == TF2M_OK) status = bound_by_prices(&scan, &shifted);
  verifier->problem.graph = instance;
  free(verifier->mates);
  free(verifier->row_charges);
  instance_free(&shifted);
  instance_free(&scan.named);
  city_tree_free(&scan.tree);
  free(scan.prices);
  free(scan.least_prices);
  free(scan.is_term);
  free(scan.kept);
  return status;
}
