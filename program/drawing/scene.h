// What a picture shows, between choosing it, laying it out and writing it.
#pragma once

#include "program/drawing/drawing.h"

// Past so many vertices a picture has no texts, and past so many edges only the marked have
// weights.
enum { MOST_LABELLED = 120, MOST_WEIGHED = 64 };

typedef struct {
  const char *name, *colour;
  double width; // in units of a thin line
  bool is_dashed;
} Style;

extern const Style STYLES[STYLE_COUNT];

typedef struct {
  tf2m_vertex vertex;
  double x, y; // y points up
} Node;

typedef struct {
  const tf2m_instance *instance;
  tf2m_pair *faint_edges;
  Layer *layers; // the first is the graph, with no edges if it is left out
  size_t layer_count;
  Node *nodes; // in ascending order of their vertices
  size_t node_count;
  bool is_placed;        // whether the nodes have coordinates
  bool shades_triangles; // the forbidden ones; every vertex must have a node
} Scene;

// The place in `nodes` of a vertex that the scene shows.
size_t scene_index(const Scene *scene, tf2m_vertex vertex);

bool has_edge(const Scene *scene, tf2m_vertex u, tf2m_vertex v);

// The box around the nodes, scaled so that its longer side is 1.
typedef struct {
  double left, bottom, span; // for within_frame()
  double width, height;
} Frame;

Frame scene_frame(const Scene *scene);
Node within_frame(const Frame *frame, const Node *node);

// The Graphviz program that suits the scene's size.
char *layout_program(const Scene *scene);

// Places the nodes by running Graphviz. False after saying why not.
bool lay_out(Scene *scene);

// Places up to MOST_WITHOUT_GRAPHVIZ nodes.
void lay_out_by_stress(Scene *scene);

// Moves the placed components next to each other.
void pack_components(Scene *scene);

void write_scene_as_dot(FILE *stream, const Scene *scene);
void write_scene_as_svg(FILE *stream, const Scene *scene);
