// Packs the components of a laid-out scene on shelves, tallest first. Graphviz's own close packing
// takes minutes on the thousands of paths and cycles of a large matching.
#include <math.h>

#include "program/drawing/scene.h"

static const double PAGE_SHAPE = 1.4; // width to height
static const double GAP = 1;          // between components, in edge lengths

// Around a component.
typedef struct {
  size_t root;
  double left, right, bottom, top;
} Box;

static size_t find_root(size_t *parent, size_t node) {
  while (parent[node] != node) node = parent[node] = parent[parent[node]];
  return node;
}

static void join_components(const Scene *scene, size_t *parent) {
  for (size_t i = 0; i < scene->node_count; i++) parent[i] = i;
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++)
    for (const tf2m_pair *edge = layer->edges; edge < layer->edges + layer->count; edge++) {
      const size_t root = find_root(parent, scene_index(scene, edge->v));
      parent[find_root(parent, scene_index(scene, edge->u))] = root;
    }
}

// Scales each component to a mean edge length of 1, since sfdp draws large ones smaller.
static void even_out_scales(Scene *scene, size_t *parent) {
  struct {
    double length, count;
  } *sums = allocate(scene->node_count, sizeof *sums);
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++)
    for (const tf2m_pair *edge = layer->edges; edge < layer->edges + layer->count; edge++) {
      const Node *u = &scene->nodes[scene_index(scene, edge->u)],
                 *v = &scene->nodes[scene_index(scene, edge->v)];
      const size_t root = find_root(parent, scene_index(scene, edge->u));
      sums[root].length += hypot(u->x - v->x, u->y - v->y);
      sums[root].count += u != v;
    }
  for (size_t i = 0; i < scene->node_count; i++) {
    const size_t root = find_root(parent, i);
    const double scale = sums[root].length > 0 ? sums[root].count / sums[root].length : 1;
    scene->nodes[i].x *= scale;
    scene->nodes[i].y *= scale;
  }
  free(sums);
}

static int tallest_first(const void *left, const void *right) {
  const Box *a = left, *b = right;
  const double a_height = a->top - a->bottom, b_height = b->top - b->bottom;
  if (a_height != b_height) return a_height > b_height ? -1 : 1;
  return (a->root > b->root) - (a->root < b->root);
}

// Fills `boxes`, tallest first, and returns their number.
static size_t find_boxes(const Scene *scene, size_t *parent, Box *boxes) {
  for (size_t i = 0; i < scene->node_count; i++)
    boxes[i] = (Box){i, INFINITY, -INFINITY, INFINITY, -INFINITY};
  for (size_t i = 0; i < scene->node_count; i++) {
    Box *box = &boxes[find_root(parent, i)];
    const Node node = scene->nodes[i];
    *box = (Box){box->root, fmin(box->left, node.x), fmax(box->right, node.x),
                 fmin(box->bottom, node.y), fmax(box->top, node.y)};
  }
  size_t count = 0;
  for (size_t i = 0; i < scene->node_count; i++)
    if (parent[i] == i) boxes[count++] = boxes[i];
  qsort(boxes, count, sizeof *boxes, tallest_first);
  return count;
}

// Sets the shift of each box's root.
static void fill_shelves(const Box *boxes, size_t count, Node *shifts) {
  double area = 0, widest = 0;
  for (const Box *box = boxes; box < boxes + count; box++) {
    area += (box->right - box->left + GAP) * (box->top - box->bottom + GAP);
    widest = fmax(widest, box->right - box->left);
  }
  const double page_width = fmax(widest, sqrt(PAGE_SHAPE * area));
  double x = 0, shelf_top = 0, next_top = 0;
  for (const Box *box = boxes; box < boxes + count; box++) {
    if (x + (box->right - box->left) > page_width) {
      x = 0;
      shelf_top = next_top;
    }
    shifts[box->root] = (Node){.x = x - box->left, .y = shelf_top - box->top};
    x += box->right - box->left + GAP;
    next_top = fmin(next_top, shelf_top - (box->top - box->bottom) - GAP);
  }
}

void pack_components(Scene *scene) {
  size_t *parent = allocate(scene->node_count, sizeof *parent);
  Box *boxes = allocate(scene->node_count, sizeof *boxes);
  Node *shifts = allocate(scene->node_count, sizeof *shifts);
  join_components(scene, parent);
  even_out_scales(scene, parent);
  fill_shelves(boxes, find_boxes(scene, parent, boxes), shifts);
  for (size_t i = 0; i < scene->node_count; i++) {
    scene->nodes[i].x += shifts[find_root(parent, i)].x;
    scene->nodes[i].y += shifts[find_root(parent, i)].y;
  }
  free(shifts);
  free(boxes);
  free(parent);
}
