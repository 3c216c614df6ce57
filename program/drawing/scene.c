// The styles of a scene, and where its nodes are.
#include "program/drawing/scene.h"

#include <math.h>

const Style STYLES[STYLE_COUNT] = {
    [STYLE_GRAPH] = {"graph", "#b8bfc7", 1, false},
    [STYLE_MATCHING] = {"matching", "#0b5cad", 4, false},
    [STYLE_OTHER_MATCHING] = {"other-matching", "#e8710a", 2.5, true},
    [STYLE_TRAIL] = {"trail", "#ffe066", 12, false}};

static int compare_nodes(const void *left, const void *right) {
  const Node *a = left, *b = right;
  return (a->vertex > b->vertex) - (a->vertex < b->vertex);
}

size_t scene_index(const Scene *scene, tf2m_vertex vertex) {
  const Node key = {.vertex = vertex};
  const Node *node = bsearch(&key, scene->nodes, scene->node_count, sizeof key, compare_nodes);
  return (size_t)(node - scene->nodes);
}

bool has_edge(const Scene *scene, tf2m_vertex u, tf2m_vertex v) {
  return tf2m_instance_weight_text(scene->instance, u, v, (char[TF2M_TEXT_SIZE]){0}) != NULL;
}

// Coordinates are halved before they are subtracted, since any two doubles may be given.
Frame scene_frame(const Scene *scene) {
  double left = INFINITY, right = -INFINITY, bottom = INFINITY, top = -INFINITY;
  for (size_t i = 0; i < scene->node_count; i++) {
    left = fmin(left, scene->nodes[i].x / 2);
    right = fmax(right, scene->nodes[i].x / 2);
    bottom = fmin(bottom, scene->nodes[i].y / 2);
    top = fmax(top, scene->nodes[i].y / 2);
  }
  const double span = fmax(right - left, top - bottom);
  if (!(span > 0 && isfinite(span))) return (Frame){0};
  return (Frame){left, bottom, span, (right - left) / span, (top - bottom) / span};
}

Node within_frame(const Frame *frame, const Node *node) {
  if (frame->span == 0) return (Node){.vertex = node->vertex};
  return (Node){node->vertex, (node->x / 2 - frame->left) / frame->span,
                (node->y / 2 - frame->bottom) / frame->span};
}
