// The folklore algorithm: reading the 2-matching off the gadget, and breaking its triangles.
#include "ref/folklore/folklore.h"

#include "ref/folklore/edmonds.h"
#include "ref/folklore/prices.h"
#include "ref/folklore/sifting.h"

// Above the first, a graph is dense. The second join each vertex at a time.
enum { DENSE_EDGES_PER_VERTEX = 16, PRICED_EDGES = 6, SMALL_PRICED_EDGES = 1 };

// The end of the other chosen edge at the vertex of this chosen end, or NO_NODE.
static Node other_end_at_vertex(const Blossoms *blossoms, Node end) {
  return blossoms->all[twin_of(blossoms->all[end].mate.to)].mate.to;
}

// Ties go to the earlier edge.
static bool is_cheaper(const Edge *a, const Edge *b) {
  return a->weight != b->weight ? a->weight < b->weight : a < b;
}

// Whether the chosen edge of this end is the cheapest of a forbidden triangle of chosen edges.
static bool breaks_triangle(const Blossoms *blossoms, Node end) {
  const Gadget *gadget = blossoms->gadget;
  const Edge *edge = edge_of(gadget, end);
  const Node left = other_end_at_vertex(blossoms, end);
  const Node right = other_end_at_vertex(blossoms, twin_of(end));
  if (edge->u == edge->v || left == NO_NODE || right == NO_NODE) return false;
  const Node apex = anchor_of(gadget, twin_of(left));
  return apex == anchor_of(gadget, twin_of(right)) && is_cheaper(edge, edge_of(gadget, left)) &&
         is_cheaper(edge, edge_of(gadget, right)) &&
         forbidden_has(&gadget->instance->forbidden, edge->u, edge->v, gadget->vertices[apex / 2]);
}

static Status read_matching(const Blossoms *blossoms, Evidence *evidence,
                            Certificate *certificate) {
  const Gadget *gadget = blossoms->gadget;
  for (Node end = gadget->copy_count; end < gadget->node_count; end += 2) {
    if (blossoms->all[end].mate.to == twin_of(end) || breaks_triangle(blossoms, end)) continue;
    const Edge *edge = edge_of(gadget, end);
    TRY(certificate_add_edge(certificate, edge->u, edge->v));
    evidence->weight += edge->weight;
  }
  return TF2M_OK;
}

static void report(const Monitor *monitor, Report made, size_t edges, bool is_exact) {
  char deed[DEED_SIZE];
  (void)snprintf(deed, sizeof deed, "%s 2-matching among %zu edges",
                 is_exact ? "heaviest" : "unfinished", edges);
  made.deed = deed;
  if (monitor->report) monitor->report(monitor->context, &made);
}

static Status solve_on_all_edges(const Instance *instance, const Request *request,
                                 Evidence *evidence, Certificate *certificate, bool *is_exact) {
  *evidence = (Evidence){0};
  Gadget gadget;
  Blossoms blossoms = {0};
  Status status = gadget_init(&gadget, instance);
  if (status == TF2M_OK) status = blossoms_init(&blossoms, &gadget);
  if (status == TF2M_OK) status = edmonds_match(&blossoms, request, &evidence->bound, is_exact);
  if (status == TF2M_OK) status = price_and_dissolve(&blossoms, certificate);
  if (status == TF2M_OK) status = read_matching(&blossoms, evidence, certificate);
  blossoms_free(&blossoms);
  gadget_free(&gadget);
  return status;
}

// The edges outside a run that is cut short still count for its bound.
static Status solve_by_sifting(const Instance *instance, const Request *request, Instance *chosen,
                               Evidence *evidence, Certificate *certificate, bool *is_exact) {
  const uint32_t most = threshold(request->switches, PRICED_EDGES, SMALL_PRICED_EDGES);
  Wide surplus = 0;
  TRY(price_edges_in(instance, &(Certificate){0}, most, chosen, &surplus));
  do {
    const EdgeId edges = chosen->edge_count;
    certificate_free(certificate);
    TRY(solve_on_all_edges(chosen, request, evidence, certificate, is_exact));
    TRY(price_edges_in(instance, certificate, most, chosen, &surplus));
    if (surplus > 0) evidence->bound += surplus / PRICE_SCALE + 1;
    report(&request->monitor, (Report){*evidence, .rows = certificate->row_count}, edges,
           *is_exact);
  } while (*is_exact && surplus > 0);
  return TF2M_OK;
}

Status folklore_solve(const Instance *instance, const Request *request, Evidence *evidence,
                      Certificate *certificate, bool *is_exact) {
  if (instance->edge_count <=
      (uint64_t)instance->vertex_span * threshold(request->switches, DENSE_EDGES_PER_VERTEX, 1)) {
    TRY(solve_on_all_edges(instance, request, evidence, certificate, is_exact));
    report(&request->monitor, (Report){*evidence, .rows = certificate->row_count},
           instance->edge_count, *is_exact);
    return TF2M_OK;
  }
  Instance chosen = {0};
  const Status status =
      solve_by_sifting(instance, request, &chosen, evidence, certificate, is_exact);
  instance_free(&chosen);
  return status;
}
