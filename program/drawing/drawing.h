// Pictures of a graph, as DOT or SVG: layers of marked edges over the faint rest.
#pragma once

#include "program/text.h"

enum { MOST_WITHOUT_GRAPHVIZ = 64 }; // vertices

typedef enum {
  STYLE_GRAPH,          // thin and faint
  STYLE_MATCHING,       // bold blue
  STYLE_OTHER_MATCHING, // dashed orange, and visible on top of a matching
  STYLE_TRAIL,          // a broad yellow band, to go under matchings
  STYLE_COUNT
} StyleId;

typedef struct {
  StyleId style;
  const tf2m_pair *edges;
  size_t count;
  const char *caption; // for the legend, or NULL
  bool is_numbered;    // in order, as along a walk
} Layer;

// Whether the path ends in .dot or .svg.
bool is_drawing_path(const char *path);

// Ends the command if this picture needs Graphviz and it does not run.
void drawing_check(const char *path, const tf2m_instance *instance);

// Draws the layers in order over the graph, or alone if that is too large to read. False, after
// saying why, if no picture could be made. A failed write ends the command.
bool draw(const char *path, tf2m_instance *instance, const Layer *layers, size_t layer_count);

// Writes an svg element for a page, of a graph that needs no Graphviz.
void draw_small_graph(FILE *stream, tf2m_instance *instance, const Layer *layer,
                      bool shades_triangles);
