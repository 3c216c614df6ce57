// Greedily by gain, with a cap at each vertex. Without it, all would pick the same few cheap ones.
#include "ref/folklore/sifting.h"

#include "core/base/memory.h"

typedef struct {
  float gain;
  EdgeId edge;
} Offer;

static Wide price_of(const Certificate *prices, Vertex v) {
  return v < prices->priced_vertices ? prices->vertex_prices[v] : 0;
}

static int compare_offers(const void *left, const void *right) {
  const Offer *a = left, *b = right;
  if (a->gain != b->gain) return a->gain > b->gain ? -1 : 1;
  return (a->edge > b->edge) - (a->edge < b->edge);
}

static size_t list_offers(const Instance *instance, const Certificate *prices,
                          const Instance *chosen, Offer *offers, Wide *surplus) {
  size_t count = 0;
  for (EdgeId e = 0; e < instance->edge_count; e++) {
    const Edge *edge = &instance->edges[e];
    const Wide gain =
        (Wide)edge->weight * PRICE_SCALE - price_of(prices, edge->u) - price_of(prices, edge->v);
    if (gain <= 0 || instance_find_edge(chosen, edge->u, edge->v) != NO_EDGE) continue;
    offers[count++] = (Offer){(float)gain, e};
    *surplus += gain;
  }
  qsort(offers, count, sizeof *offers, compare_offers);
  return count;
}

Status price_edges_in(const Instance *instance, const Certificate *prices, uint32_t most_at_vertex,
                      Instance *chosen, Wide *surplus) {
  *surplus = 0;
  Offer *offers = array_new(instance->edge_count, sizeof *offers);
  uint32_t *taken = array_zeroed(instance->vertex_span, sizeof *taken);
  Edge *edges =
      array_new(chosen->edge_count + (size_t)most_at_vertex * instance->vertex_span, sizeof *edges);
  Status status = TF2M_NO_MEMORY;
  if (offers && taken && edges) {
    size_t count = 0;
    for (; count < chosen->edge_count; count++) edges[count] = chosen->edges[count];
    for (size_t i = 0, offered = list_offers(instance, prices, chosen, offers, surplus);
         i < offered; i++) {
      const Edge edge = instance->edges[offers[i].edge];
      if (taken[edge.u] >= most_at_vertex || taken[edge.v] >= most_at_vertex) continue;
      taken[edge.u]++;
      taken[edge.v]++;
      edges[count++] = edge;
    }
    instance_free(chosen);
    status = instance_from_edges(instance->vertex_count, edges, count, chosen);
  }
  free(offers);
  free(taken);
  free(edges);
  return status == TF2M_OK ? forbidden_copy(&instance->forbidden, &chosen->forbidden) : status;
}
