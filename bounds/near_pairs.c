// One search serves both ends: a city's pairs of least cost, which is the distance plus the prices.
#include "bounds/near_pairs.h"

#include "core/base/memory.h"
#include "core/model/request.h"

// A city needs three neighbours, since two may be a forbidden triangle with it.
enum { WANTED_PAIRS = 6, RADIUS_RANK = 3 };

// The verifier keeps the pairs that only rows cover, and has room for more than these.
enum { COVERED_PAIRS_PER_CITY = 32, SPARE_COVERED_PAIRS = 1000000 };

enum { ANYWHERE = -1 };

typedef struct {
  NearPairs *near;
  Vertex city, place;
  int orthant; // a bit for each axis along which the other city must lie higher, or ANYWHERE
  Wide limit;  // only a lower cost is of interest
  size_t wanted, count;
  struct {
    Wide cost;
    Vertex city;
  } best[WANTED_PAIRS + 1];
} Query;

static bool meets_orthant(const Query *query, Coordinates low, Coordinates high) {
  const Coordinates site = query->near->tree.sites[query->city];
  const int bits = query->orthant;
  return bits == ANYWHERE || ((bits & 1 ? high.x > site.x : low.x < site.x) &&
                              (bits & 2 ? high.y > site.y : low.y < site.y) &&
                              (bits & 4 ? high.z > site.z : low.z <= site.z));
}

static Wide least_cost_in(const Query *query, size_t node) {
  const NearPairs *near = query->near;
  if (!meets_orthant(query, near->tree.nodes[node].low, near->tree.nodes[node].high))
    return query->limit;
  return (Wide)city_tree_least_distance(&near->tree, node, query->city) * PRICE_SCALE +
         near->prices[query->city] + near->least_prices[node];
}

// A row has a coefficient of at least 1 on a pair whose ends are both its terms.
static Wide charge_of_rows(NearPairs *near, Vertex u, Vertex v) {
  const Instance *terms = &near->terms;
  Wide charge = 0;
  for (EdgeId a = terms->first[u], b = terms->first[v];
       a < terms->first[u + 1] && b < terms->first[v + 1];) {
    const Vertex first = terms->edges[a].v, second = terms->edges[b].v;
    if (first == second) charge += terms->edges[a].weight;
    a += first <= second;
    b += second <= first;
  }
  near->coverable -= charge > 0;
  return charge;
}

static void consider(Query *query, Vertex other) {
  NearPairs *near = query->near;
  const Coordinates site = near->tree.sites[other];
  Wide cost = (Wide)cities_distance(near->tree.cities, query->city, other) * PRICE_SCALE +
              near->prices[query->city] + near->prices[other];
  if (cost >= query->limit || other == query->city || !meets_orthant(query, site, site) ||
      instance_find_edge(&near->graph, query->city, other) != NO_EDGE)
    return;
  if (near->coverable > 0 && (cost += charge_of_rows(near, query->city, other)) >= query->limit)
    return;
  size_t at = query->count;
  for (; at > 0 && query->best[at - 1].cost > cost; at--) query->best[at] = query->best[at - 1];
  query->best[at].cost = cost;
  query->best[at].city = other;
  query->count += query->count < query->wanted;
  if (query->count == query->wanted) query->limit = query->best[query->count - 1].cost;
}

// Among ties the nearer place in the tree wins, so that cities in one spot do not all pick the
// same.
static void search_node(Query *query, size_t index) { // NOLINT(misc-no-recursion): 26 deep at most
  const CityTree *tree = &query->near->tree;
  const CityNode *node = &tree->nodes[index];
  if (is_leaf(node)) {
    for (Vertex at = node->first; at < node->end; at++) consider(query, tree->order[at]);
    return;
  }
  const Wide costs[] = {least_cost_in(query, 2 * index), least_cost_in(query, 2 * index + 1)};
  const size_t first =
      costs[0] == costs[1] ? query->place >= tree->nodes[2 * index].end : costs[1] < costs[0];
  if (costs[first] < query->limit) search_node(query, 2 * index + first);
  if (costs[!first] < query->limit) search_node(query, 2 * index + !first);
}

static Query query_at(NearPairs *near, Vertex place, Wide limit) {
  return (Query){.near = near,
                 .city = near->tree.order[place],
                 .place = place,
                 .orthant = ANYWHERE,
                 .limit = limit,
                 .wanted = near->wanted};
}

static Status add_best_pairs(Query *query) {
  NearPairs *near = query->near;
  search_node(query, CITY_TREE_ROOT);
  TRY(array_reserve(&near->pairs, &near->capacity, near->count + query->count, sizeof(Edge)));
  for (size_t i = 0; i < query->count; i++) {
    const Pair ends = ordered_pair(query->city, query->best[i].city);
    near->pairs[near->count++] = (Edge){.u = ends.u, .v = ends.v};
  }
  return TF2M_OK;
}

// Along a row of holes all near neighbours are in the row, so each direction gets one as well.
static Status add_neighbours(NearPairs *near, Vertex place) {
  const Query any = query_at(near, place, (Wide)MAX_WEIGHT * PRICE_SCALE);
  Query query = any;
  TRY(add_best_pairs(&query));
  near->radii[query.city] = (Weight)(query.best[RADIUS_RANK - 1].cost / PRICE_SCALE);
  for (int orthant = 0; orthant < 8 && near->wanted == WANTED_PAIRS; orthant++) {
    query = any;
    query.orthant = orthant;
    query.wanted = 1;
    TRY(add_best_pairs(&query));
  }
  return TF2M_OK;
}

// As a graph from each city to its rows, which are numbered after the cities and weigh their
// prices.
static Status list_terms(NearPairs *near, const Certificate *certificate) {
  const Vertex n = near->cities->vertex_count;
  Edge *terms = array_new(certificate->term_count, sizeof *terms);
  if (!terms) return TF2M_NO_MEMORY;
  size_t count = 0;
  for (Vertex r = 0; r < certificate->row_count; r++) {
    const PricedRow *row = &certificate->rows[r];
    for (size_t i = 0; i < row->vertex_count && row->kind != ROW_TRIANGLE && row->price > 0; i++)
      terms[count++] = (Edge){certificate->terms[row->first + i], n + r,
                              row->price < MAX_WEIGHT ? (Weight)row->price : MAX_WEIGHT};
  }
  instance_free(&near->terms);
  const Status status =
      instance_from_edges(n + (Vertex)certificate->row_count, terms, count, &near->terms);
  free(terms);
  near->coverable = count > 0 ? (size_t)n * COVERED_PAIRS_PER_CITY + SPARE_COVERED_PAIRS : 0;
  return status;
}

static Status make_graph(NearPairs *near) {
  near->count = edges_sort_distinct(near->pairs, near->count);
  for (Edge *pair = near->pairs; pair < near->pairs + near->count; pair++)
    pair->weight = cities_distance(near->tree.cities, pair->u, pair->v) - near->radii[pair->u] -
                   near->radii[pair->v];
  instance_free(&near->graph);
  TRY(instance_from_edges(near->cities->vertex_count, near->pairs, near->count, &near->graph));
  return forbidden_copy(&near->cities->forbidden, &near->graph.forbidden);
}

Status near_pairs_open(NearPairs *near, const Instance *cities, unsigned switches) {
  const Vertex n = cities->vertex_count;
  *near = (NearPairs){.cities = cities,
                      .radii = array_new(n, sizeof(Weight)),
                      .prices = array_zeroed(n, sizeof(Wide)),
                      .wanted = threshold(switches, WANTED_PAIRS, RADIUS_RANK)};
  TRY(city_tree_build(&near->tree, &cities->cities, n));
  near->least_prices = array_zeroed(near->tree.node_count, sizeof(Wide));
  if (!near->radii || !near->prices || !near->least_prices) return TF2M_NO_MEMORY;
  for (Vertex place = 0; place < n; place++) {
    TRY(add_neighbours(near, place));
    const Weight radius = near->radii[near->tree.order[place]];
    near->offset += 2 * (Wide)radius;
    if (radius > near->largest_radius) near->largest_radius = radius;
  }
  return make_graph(near);
}

// No pair is shorter than the mean of its ends' least distances.
Status near_pairs_first_prices(const NearPairs *near, Weight shift, Certificate *certificate) {
  const Vertex n = near->cities->vertex_count;
  Wide *prices = certificate->vertex_prices = array_zeroed(n, sizeof(Wide));
  if (!prices) return TF2M_NO_MEMORY;
  certificate->priced_vertices = n;
  for (const Edge *pair = near->pairs; pair < near->pairs + near->count; pair++)
    for (int end = 0; end < 2; end++) {
      const Vertex v = end ? pair->v : pair->u;
      const Weight distance = pair->weight + near->radii[pair->u] + near->radii[pair->v];
      const Wide price = ((Wide)shift + 2 * (Wide)near->radii[v] - distance) * (PRICE_SCALE / 2);
      if (price > prices[v]) prices[v] = price;
    }
  return TF2M_OK;
}

// A pair outside the graph asks for its weight less its ends' prices, and each end pays half. The
// shift then grows by twice the largest radius, and each price by what its own radius lacks of
// that.
Status near_pairs_extend(NearPairs *near, Certificate *certificate) {
  const Vertex n = near->cities->vertex_count;
  TRY(array_resize(&certificate->vertex_prices, n, sizeof(Wide)));
  Wide *prices = certificate->vertex_prices, raised = 0;
  for (Vertex v = certificate->priced_vertices; v < n; v++) prices[v] = 0;
  certificate->priced_vertices = n;
  for (Vertex v = 0; v < n; v++) near->prices[v] = prices[v] - (Wide)near->radii[v] * PRICE_SCALE;
  city_tree_find_least(&near->tree, near->prices, near->least_prices);
  TRY(list_terms(near, certificate));
  const Wide limit = (Wide)certificate->tour.shift * PRICE_SCALE;
  for (Vertex place = 0; place < n; place++) {
    Query query = query_at(near, place, limit);
    TRY(add_best_pairs(&query));
    const Wide rise = query.count > 0 ? (limit - query.best[0].cost + 1) / 2 : 0;
    prices[query.city] = near->prices[query.city] + rise + (Wide)near->largest_radius * PRICE_SCALE;
    raised += 2 * rise;
  }
  certificate->tour.shift += 2 * near->largest_radius;
  certificate->tour.length -= (raised + PRICE_SCALE - 1) / PRICE_SCALE;
  return raised > 0 ? make_graph(near) : TF2M_OK;
}

void near_pairs_close(NearPairs *near) {
  city_tree_free(&near->tree);
  instance_free(&near->graph);
  instance_free(&near->terms);
  free(near->radii);
  free(near->prices);
  free(near->least_prices);
  free(near->pairs);
}
