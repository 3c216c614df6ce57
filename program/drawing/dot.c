// A scene as Graphviz's DOT. Each edge stands once, in the styles of the layers that hold it.
#include <inttypes.h>
#include <math.h>

#include "program/drawing/scene.h"

typedef struct {
  tf2m_pair ends; // u <= v
  StyleId style;
} Stroke;

static int compare_strokes(const void *left, const void *right) {
  const Stroke *a = left, *b = right;
  if (a->ends.u != b->ends.u) return a->ends.u < b->ends.u ? -1 : 1;
  if (a->ends.v != b->ends.v) return a->ends.v < b->ends.v ? -1 : 1;
  return (int)a->style - (int)b->style;
}

static Stroke *sorted_strokes(const Scene *scene, size_t *count) {
  size_t total = 0;
  for (size_t i = 0; i < scene->layer_count; i++) total += scene->layers[i].count;
  Stroke *strokes = allocate(total, sizeof *strokes), *next = strokes;
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++)
    for (size_t i = 0; i < layer->count; i++) {
      const tf2m_pair edge = layer->edges[i];
      *next++ = (Stroke){edge.u <= edge.v ? edge : (tf2m_pair){edge.v, edge.u}, layer->style};
    }
  qsort(strokes, total, sizeof *strokes, compare_strokes);
  *count = total;
  return strokes;
}

// Several colours make parallel lines. `count` strokes are of one edge.
static void write_edge(FILE *stream, const Scene *scene, const Stroke *strokes, size_t count) {
  const size_t first = count > 1 && strokes[0].style == STYLE_GRAPH;
  const tf2m_pair ends = strokes[0].ends;
  char buffer[TF2M_TEXT_SIZE];
  fprintf(stream, "  %" PRIu32 " -- %" PRIu32 " [tooltip=\"%s\", color=\"", ends.u + 1, ends.v + 1,
          tf2m_instance_weight_text(scene->instance, ends.u, ends.v, buffer));
  for (size_t i = first; i < count; i++)
    fprintf(stream, "%s%s", i > first ? ":" : "", STYLES[strokes[i].style].colour);
  const bool is_marked = strokes[first].style != STYLE_GRAPH;
  if (scene->node_count <= MOST_LABELLED && (is_marked || scene->layers->count <= MOST_WEIGHED))
    fprintf(stream, "\", label=\"%s", buffer);
  fputs(is_marked ? "\", style=bold, penwidth=3];\n" : "\"];\n", stream);
}

// Captions are our own text, with nothing to escape.
static void write_legend(FILE *stream, const Scene *scene) {
  fputs("  graph [fontname=\"sans-serif\", label=<", stream);
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++)
    if (layer->caption != NULL)
      fprintf(stream, "<font color=\"%s\"><b>&#8212;</b></font> %s<br align=\"left\"/>",
              STYLES[layer->style].colour, layer->caption);
  fputs(" >];\n  edge [fontname=\"sans-serif\", fontsize=10];\n", stream);
}

static void write_nodes(FILE *stream, const Scene *scene) {
  // Positions are in inches, about one between neighbours, whatever the file's unit.
  const Frame frame = scene_frame(scene);
  const double inches = sqrt((double)scene->node_count);
  for (const Node *node = scene->nodes; node < scene->nodes + scene->node_count; node++) {
    char buffer[TF2M_TEXT_SIZE];
    fprintf(stream, "  %" PRIu32 " [label=", node->vertex + 1);
    tf2m_write_dot_label(stream, tf2m_instance_label(scene->instance, node->vertex, buffer));
    const Node place = within_frame(&frame, node);
    if (scene->is_placed)
      fprintf(stream, ", pos=\"%.3f,%.3f!\"", inches * place.x, inches * place.y);
    fputs("];\n", stream);
  }
}

void write_scene_as_dot(FILE *stream, const Scene *scene) {
  fprintf(stream, "graph matching {\n  graph [layout=%s, outputorder=edgesfirst%s];\n",
          scene->is_placed ? "neato" : layout_program(scene),
          scene->is_placed ? "" : ", overlap=false");
  fputs("  node [style=filled, fillcolor=white, fontname=\"sans-serif\", width=0.3, height=0.3, "
        "margin=0.03];\n",
        stream);
  write_legend(stream, scene);
  write_nodes(stream, scene);
  size_t count = 0;
  Stroke *strokes = sorted_strokes(scene, &count);
  for (size_t first = 0, end = 0; first < count; first = end) {
    while (end < count && strokes[end].ends.u == strokes[first].ends.u &&
           strokes[end].ends.v == strokes[first].ends.v)
      end++;
    write_edge(stream, scene, strokes + first, end - first);
  }
  free(strokes);
  fputs("}\n", stream);
}
