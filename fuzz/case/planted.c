// A graph whose optimum is known by construction. The matching and the prices come first: cycles
// through consecutive vertices, and rows that those make tight. Each weight is then the sum of its
// rows' prices, plus a little on the matching and less a little elsewhere. No defect is left, so by
// complementary slackness the bound of the prices is the weight of the matching.
#include "fuzz/case/recipe.h"

enum { SHORTEST_CYCLE = 4, VERTICES_A_ROW = 6, MOST_BLOSSOM_BITS = 9 };

typedef struct {
  Case *graph;
  Certificate *certificate;
  uint32_t spread; // prices and reduced weights are below this
  Random *random;
} Plant;

static void add_cycles(const Plant *plant) {
  Case *graph = plant->graph, old = *graph;
  const uint32_t count = graph->vertex_count, longest = 1U << random_below(plant->random, 20);
  graph->edges = NULL;
  graph->edge_count = graph->edge_capacity = 0;
  for (Vertex first = 0, end = 0; first < count; first = end) {
    end = first + SHORTEST_CYCLE + random_below(plant->random, longest);
    if (end + SHORTEST_CYCLE > count) end = count;
    for (Vertex v = first; v < end; v++) {
      const Vertex next = v + 1 == end ? first : v + 1;
      case_add_edge(graph, (CaseEdge){v, next, 0, true});
      must(certificate_add_edge(plant->certificate, v, next));
      if (v + 2 < end && random_one_in(plant->random, VERTICES_A_ROW))
        case_add_edge(graph, (CaseEdge){v, v + 2, 0, false});
    }
  }
  for (size_t i = 0; i < old.edge_count; i++)
    case_add_edge(graph, (CaseEdge){old.edges[i].u, old.edges[i].v, 0, false});
  free(old.edges);
  case_normalize(graph);
}

static Weight draw_price(const Plant *plant) { return random_below(plant->random, plant->spread); }

static void add_triangle_row(const Plant *plant, Vertex v) {
  CaseEdge *sides[] = {case_find_edge(plant->graph, v, v + 1),
                       case_find_edge(plant->graph, v + 1, v + 2),
                       case_find_edge(plant->graph, v, v + 2)};
  if (!sides[0] || !sides[1] || !sides[2] || !sides[0]->in_start || !sides[1]->in_start ||
      !case_forbids(plant->graph, (Triangle){v, v + 1, v + 2}))
    return;
  const Weight price = draw_price(plant);
  for (int i = 0; i < 3; i++) sides[i]->weight += price;
  const PricedRow row = {.kind = ROW_TRIANGLE, .price = price * PRICE_SCALE, .vertex_count = 3};
  must(certificate_add_row(plant->certificate, row, (const uint32_t[]){v, v + 1, v + 2}));
}

// H is a stretch of one cycle, and F is one of the two matched edges that leave it. `edges` is the
// first edge whose lower end is `first`.
static void add_blossom_row(const Plant *plant, Vertex first, CaseEdge *edges) {
  const Case *graph = plant->graph;
  uint32_t terms[(1 << MOST_BLOSSOM_BITS) + 2], count = 0;
  const uint32_t wanted =
      1 + random_below(plant->random, 2U << random_below(plant->random, MOST_BLOSSOM_BITS));
  CaseEdge *leaving = NULL;
  for (Vertex v = first; count < wanted; v++) {
    CaseEdge *next = case_find_edge(graph, v, v + 1);
    if (!next || !next->in_start) break;
    terms[count++] = v;
    leaving = next;
  }
  if (!leaving) return;
  const Weight price = draw_price(plant);
  for (; edges < graph->edges + graph->edge_count && edges->u < first + count; edges++)
    if (edges->v < first + count || edges == leaving) edges->weight += price;
  terms[count] = leaving->u;
  terms[count + 1] = leaving->v;
  const PricedRow row = {.kind = random_one_in(plant->random, 2) ? ROW_BLOSSOM : ROW_HALF,
                         .price = price * PRICE_SCALE,
                         .vertex_count = count,
                         .edge_count = 1};
  must(certificate_add_row(plant->certificate, row, terms));
}

void plant_optimum(Expansion *expansion, bool has_ties, Random *random) {
  Case *graph = &expansion->graph;
  Certificate *certificate = &expansion->planted;
  if (graph->vertex_count < SHORTEST_CYCLE) return;
  const Plant plant = {graph, certificate, has_ties ? 2 : 100, random};
  add_cycles(&plant);
  Wide *prices = certificate->vertex_prices = allocate(graph->vertex_count, sizeof *prices);
  certificate->priced_vertices = graph->vertex_count;
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    prices[v] = (Wide)(plant.spread + draw_price(&plant)) * PRICE_SCALE;
    add_triangle_row(&plant, v);
  }
  for (CaseEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
    const bool is_first_at_vertex = edge == graph->edges || edge[-1].u != edge->u;
    if (is_first_at_vertex &&
        random_one_in(random, edge->u < 2 ? 1 : VERTICES_A_ROW * VERTICES_A_ROW))
      add_blossom_row(&plant, edge->u, edge);
    edge->weight += (Weight)((prices[edge->u] + prices[edge->v]) / PRICE_SCALE) +
                    (edge->in_start ? 1 : -1) * draw_price(&plant);
  }
  certificate->has_claim = true;
  certificate->claim = RATIO_ONE;
}
