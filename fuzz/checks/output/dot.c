// Reading back DOT, by Graphviz's own parser.
#include <graphviz/cgraph.h>

#include "fuzz/checks/output/stage.h"

// What Graphviz shows for a label, or NULL if it has an escape or an entity that stands for
// something else.
static char *displayed(const char *label) {
  char *text = allocate(strlen(label) + 1, 1), *to = text;
  for (; *label; label++) {
    if (starts_with(label, "\\\\") || starts_with(label, "\\n")) {
      *to++ = *++label == 'n' ? '\n' : '\\';
    } else if (starts_with(label, "&amp;")) {
      *to++ = '&';
      label += strlen("amp;");
    } else if (*label == '\\' || *label == '&') {
      free(text);
      return NULL;
    } else {
      *to++ = *label;
    }
  }
  return text;
}

static const char *attribute(void *object, const char *name) {
  char key[16];
  (void)snprintf(key, sizeof key, "%s", name);
  const char *value = agget(object, key);
  return value ? optional_library_text(value) : "";
}

static Agnode_t *node_of(Agraph_t *graph, Vertex v) {
  Digits name = digits(v + 1);
  return agnode(graph, name.text, false);
}

static const char *fault_in_graph(const Stage *stage, Agraph_t *graph, const bool *is_marked,
                                  bool is_picture) {
  const Case *c = stage->c;
  if (agisdirected(graph) || (size_t)agnnodes(graph) != c->vertex_count ||
      (size_t)agnedges(graph) != c->edge_count)
    return "it has other vertices or edges than the graph";
  for (Vertex v = 0; v < c->vertex_count; v++) {
    char *label = node_of(graph, v) ? displayed(attribute(node_of(graph, v), "label")) : NULL;
    const bool is_right = is_label_of(stage, v, label, AS_DOT);
    free(label);
    if (!is_right) return "a label would show as something else";
  }
  for (size_t i = 0; i < c->edge_count; i++) {
    const Pair pair = stage->edges[i];
    Agedge_t *edge = agedge(graph, node_of(graph, pair.u), node_of(graph, pair.v), NULL, false);
    if (!edge || !is_weight_of(stage, pair, attribute(edge, is_picture ? "tooltip" : "label")))
      return "an edge or its weight is wrong";
    if ((strcmp(attribute(edge, "style"), "bold") == 0) != is_marked[i])
      return "the wrong edges are bold";
  }
  return NULL;
}

const char *fault_in_dot(const Stage *stage, Bytes text, const Marked *layers, size_t layer_count) {
  const Case *c = stage->c;
  bool *is_marked = allocate(c->edge_count, sizeof *is_marked);
  for (size_t i = 0; i < layer_count; i++)
    for (size_t k = 0; k < layers[i].count; k++)
      is_marked[case_find_edge(c, layers[i].edges[k].u, layers[i].edges[k].v) - c->edges] = true;
  foreign_begin();
  agseterr(AGMAX);
  Agraph_t *graph = agmemread(text.data);
  const char *fault =
      graph ? fault_in_graph(stage, graph, is_marked, layer_count > 0) : "Graphviz refuses it";
  if (graph) agclose(graph);
  foreign_end();
  free(is_marked);
  return fault;
}
