// Spread a 2-matching x evenly over the copies. The duals' value less w(x) is then a sum of terms
// that are never negative, and the task is to read each as the defect of a row or of an edge. With
// s(v) = 2 - degree(v):
//   - a copy of v with dual y gives y * s(v) / 2, so v gets the price y / 2;
//   - a blossom with dual z gives z * (cut + slack - 1) / 2, where `cut` is the amount of x on the
//     edges that leave it, and each copy of v in it adds s(v) / 2 to `slack`.
// If the blossom has one copy of v but not the other, v alone adds exactly 1 to cut + slack. So
// does an edge with just one end in it, unless just one of its vertices is in it too. Either
// cancels the 1, and the other slacks become vertex prices. Any other blossom gives z times the
// slack of a blossom row: H is its vertices, and F the edges with just one end in it. All that is
// left over is defect of edges.
#include "ref/folklore/prices.h"

#include "core/base/memory.h"

// The price that a dual of 1 comes to. It can be quartered exactly.
enum { DUAL_PRICE = PRICE_SCALE / GADGET_SCALE };

typedef struct {
  const Blossoms *blossoms;
  Certificate *certificate;
  uint32_t *terms; // of the current row; there is room for one for each node
} Pricing;

static bool holds(const Blossoms *blossoms, const Blossom *blossom, Node node) {
  return outermost(blossoms, node) == blossom;
}

// A node of the blossom that cancels the 1, or NO_NODE.
static Node find_cancelling_node(const Blossoms *blossoms, const Blossom *blossom) {
  const Gadget *gadget = blossoms->gadget;
  Node node = blossom->first_node, end = NO_NODE;
  for (Node i = 0; i < blossom->size; i++, node = blossoms->members[node].next_node) {
    if (holds(blossoms, blossom, twin_of(node))) continue;
    if (is_copy(gadget, node)) return node;
    if (holds(blossoms, blossom, anchor_of(gadget, node)) ==
        holds(blossoms, blossom, anchor_of(gadget, twin_of(node))))
      end = node;
  }
  return end;
}

static void price_copy(const Pricing *pricing, Node copy, Wide price) {
  pricing->certificate->vertex_prices[pricing->blossoms->gadget->vertices[copy / 2]] += price;
}

static Status add_row(const Pricing *pricing, const Blossom *blossom) {
  const Blossoms *blossoms = pricing->blossoms;
  const Gadget *gadget = blossoms->gadget;
  PricedRow row = {.kind = ROW_BLOSSOM, .price = blossom->dual * DUAL_PRICE};
  Node node = blossom->first_node;
  for (Node i = 0; i < blossom->size; i++, node = blossoms->members[node].next_node)
    if (is_copy(gadget, node) && node < twin_of(node))
      pricing->terms[row.vertex_count++] = gadget->vertices[node / 2];
  uint32_t *term = pricing->terms + row.vertex_count;
  node = blossom->first_node;
  for (Node i = 0; i < blossom->size; i++, node = blossoms->members[node].next_node) {
    if (is_copy(gadget, node) || holds(blossoms, blossom, twin_of(node))) continue;
    *term++ = edge_of(gadget, node)->u;
    *term++ = edge_of(gadget, node)->v;
    row.edge_count++;
  }
  return certificate_add_row(pricing->certificate, row, pricing->terms);
}

static Status price_blossom(const Pricing *pricing, const Blossom *blossom) {
  const Blossoms *blossoms = pricing->blossoms;
  if (blossom->dual == 0) return TF2M_OK;
  const Node cancelling = find_cancelling_node(blossoms, blossom);
  if (cancelling == NO_NODE) return add_row(pricing, blossom);
  Node node = blossom->first_node;
  for (Node i = 0; i < blossom->size; i++, node = blossoms->members[node].next_node)
    if (is_copy(blossoms->gadget, node) && node != cancelling)
      price_copy(pricing, node, blossom->dual * (DUAL_PRICE / 4));
  return TF2M_OK;
}

Status price_and_dissolve(Blossoms *blossoms, Certificate *certificate) {
  const Gadget *gadget = blossoms->gadget;
  const Vertex span = gadget->instance->vertex_span;
  certificate->vertex_prices = array_zeroed(span, sizeof(Wide));
  if (!certificate->vertex_prices) return TF2M_NO_MEMORY;
  certificate->priced_vertices = span;
  const Pricing pricing = {blossoms, certificate, array_new(gadget->node_count, sizeof(uint32_t))};
  Status status = pricing.terms ? TF2M_OK : TF2M_NO_MEMORY;
  for (Node node = 0; node < gadget->node_count && status == TF2M_OK; node++) {
    while (outermost_id(blossoms, node) != node && status == TF2M_OK) {
      status = price_blossom(&pricing, outermost(blossoms, node));
      blossom_dissolve(blossoms, outermost_id(blossoms, node));
    }
    if (is_copy(gadget, node))
      price_copy(&pricing, node, node_dual(blossoms, node) * (DUAL_PRICE / 2));
  }
  free(pricing.terms);
  return status;
}
