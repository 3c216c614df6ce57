// Chooses what a picture shows, and has it laid out and written.
#include "program/drawing/drawing.h"

#include "program/drawing/scene.h"
#include "program/output.h"

enum {
  READABLE_VERTICES = 3000, // past either of these, the faint graph would hide the layers
  READABLE_EDGES = 10000,
  MOST_LAID_OUT = 40000, // vertices that Graphviz places in seconds
  MOST_DRAWN = 200000    // vertices in an SVG file that a browser still opens
};

bool is_drawing_path(const char *path) {
  return has_extension(path, "dot") || has_extension(path, "svg");
}

static bool has_coordinates(const tf2m_instance *instance) {
  double x = 0, y = 0;
  return tf2m_instance_coordinates(instance, 0, &x, &y);
}

void drawing_check(const char *path, const tf2m_instance *instance) {
  Scene empty = {.instance = instance};
  if (has_extension(path, "svg") && !has_coordinates(instance) &&
      tf2m_instance_vertex_count(instance) > MOST_WITHOUT_GRAPHVIZ && !lay_out(&empty))
    die("cannot draw %s; a .dot or .csv export needs no Graphviz", path);
}

// Every vertex, or only those that the layers touch.
static void choose_nodes(Scene *scene, bool shows_all) {
  const size_t vertex_count = tf2m_instance_vertex_count(scene->instance);
  bool *is_touched = allocate(vertex_count, sizeof *is_touched);
  size_t ends = 0;
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++) {
    for (size_t i = 0; i < layer->count; i++)
      is_touched[layer->edges[i].u] = is_touched[layer->edges[i].v] = true;
    ends += 2 * layer->count;
  }
  scene->nodes = allocate(shows_all ? vertex_count : ends, sizeof *scene->nodes);
  scene->is_placed = has_coordinates(scene->instance);
  for (tf2m_vertex vertex = 0; vertex < vertex_count; vertex++) {
    if (!shows_all && !is_touched[vertex]) continue;
    Node *node = &scene->nodes[scene->node_count++];
    node->vertex = vertex;
    tf2m_instance_coordinates(scene->instance, vertex, &node->x, &node->y);
  }
  free(is_touched);
}

static bool prepare_svg(Scene *scene, const char *path) {
  const size_t most = scene->is_placed ? MOST_DRAWN : MOST_LAID_OUT;
  if (scene->node_count > most) {
    complain(
        "cannot draw %s: even without the rest of the graph it has %zu vertices, and more than "
        "%zu are too large to %s; export .dot or .csv instead",
        path, scene->node_count, most, scene->is_placed ? "read" : "lay out");
    return false;
  }
  if (scene->is_placed) return true;
  if (scene->node_count <= MOST_WITHOUT_GRAPHVIZ) {
    lay_out_by_stress(scene);
    return true;
  }
  if (!lay_out(scene)) return false;
  pack_components(scene);
  return true;
}

static bool is_readable(const tf2m_instance *instance) {
  return tf2m_instance_vertex_count(instance) <= READABLE_VERTICES &&
         tf2m_instance_edge_count(instance) <= READABLE_EDGES;
}

static Scene scene_new(tf2m_instance *instance, const Layer *layers, size_t layer_count) {
  const size_t faint_count = is_readable(instance) ? tf2m_instance_edge_count(instance) : 0;
  Scene scene = {.instance = instance,
                 .faint_edges = allocate(faint_count, sizeof(tf2m_pair)),
                 .layers = allocate(1 + layer_count, sizeof(Layer)),
                 .layer_count = 1 + layer_count};
  for (size_t i = 0; i < faint_count; i++) scene.faint_edges[i] = tf2m_instance_edge(instance, i);
  scene.layers[0] =
      (Layer){.style = STYLE_GRAPH,
              .edges = scene.faint_edges,
              .count = faint_count,
              .caption = faint_count && layer_count && layers->caption ? "other edges" : NULL};
  memcpy(scene.layers + 1, layers, layer_count * sizeof *layers);
  choose_nodes(&scene, is_readable(instance));
  return scene;
}

static void scene_free(Scene *scene) {
  free(scene->nodes);
  free(scene->layers);
  free(scene->faint_edges);
}

bool draw(const char *path, tf2m_instance *instance, const Layer *layers, size_t layer_count) {
  Scene scene = scene_new(instance, layers, layer_count);
  const bool is_svg = has_extension(path, "svg"), can_draw = !is_svg || prepare_svg(&scene, path);
  if (can_draw) {
    if (!is_readable(instance)) {
      char *text = format_text(
          "%zu vertices and %zu edges are too many to read, so %s shows the matching alone",
          tf2m_instance_vertex_count(instance), tf2m_instance_edge_count(instance), path);
      note(text);
      free(text);
    }
    Output output = output_open(path);
    (is_svg ? write_scene_as_svg : write_scene_as_dot)(output.stream, &scene);
    output_close(&output);
  }
  scene_free(&scene);
  return can_draw;
}

void draw_small_graph(FILE *stream, tf2m_instance *instance, const Layer *layer,
                      bool shades_triangles) {
  Scene scene = scene_new(instance, layer, 1);
  scene.shades_triangles = shades_triangles;
  lay_out_by_stress(&scene);
  write_scene_as_svg(stream, &scene);
  scene_free(&scene);
}
