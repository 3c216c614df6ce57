// A scene as SVG. Lines thin out as the vertices grow in number, and then weights and labels become
// tooltips. Attributes give the default look, and classes let a page change it.
#include <math.h>

#include "program/drawing/scene.h"
#include "program/escape.h"

enum { DIRECTIONS = 16 };
static const double FONT_SIZE = 13, WIDEST_TEXT = 600, LEGEND_ROW = 24, MARGIN = 16,
                    LOOP_RADIUS = 16, TURN = 2 * M_PI / (int)DIRECTIONS;

// In pixels, with y pointing down.
typedef struct {
  double x, y;
} Pixel;

typedef struct {
  FILE *stream;
  const Scene *scene;
  Pixel *places;                 // of each node
  float (*crowding)[DIRECTIONS]; // by edges, around each node
  Pixel low, high;               // the corners of all that has been drawn
  double thin;                   // the width of a thin line
} Canvas;

static Pixel beside(const Canvas *canvas, size_t node, double distance) {
  const Pixel at = canvas->places[node];
  int freest = 0;
  for (int d = 1; d < DIRECTIONS; d++)
    if (canvas->crowding[node][d] < 0.99F * canvas->crowding[node][freest]) freest = d;
  return (Pixel){at.x + distance * cos(freest * TURN), at.y + distance * sin(freest * TURN)};
}

// This share of the way along the edge. For a loop, so many radii from its vertex.
static Pixel along(const Canvas *canvas, tf2m_pair edge, double share, double radii) {
  const Pixel from = canvas->places[scene_index(canvas->scene, edge.u)],
              to = canvas->places[scene_index(canvas->scene, edge.v)];
  if (edge.u == edge.v)
    return beside(canvas, scene_index(canvas->scene, edge.u), radii * LOOP_RADIUS * canvas->thin);
  return (Pixel){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static void make_room(Canvas *canvas, Pixel at, double across, double down) {
  canvas->low = (Pixel){fmin(canvas->low.x, at.x - across), fmin(canvas->low.y, at.y - down)};
  canvas->high = (Pixel){fmax(canvas->high.x, at.x + across), fmax(canvas->high.y, at.y + down)};
}

// A guess, since only the viewer knows the font.
static double text_width(const char *text) {
  return fmin(WIDEST_TEXT, 0.62 * FONT_SIZE * (double)strlen(text));
}

// `lean` is 0 for a text that is centred on the place, and 1 or -1 for one to its right or left.
static void write_text_at(Canvas *canvas, const char *text, Pixel at, double lean) {
  const double half_width = text_width(text) / 2;
  at.x += lean * half_width;
  make_room(canvas, at, half_width, FONT_SIZE / 2);
  fprintf(canvas->stream, "<text x=\"%.1f\" y=\"%.1f\">", at.x, at.y + FONT_SIZE / 3);
  write_text(canvas->stream, ESCAPE_MARKUP, text);
  fputs("</text>\n", canvas->stream);
}

static void write_label(const Canvas *canvas, tf2m_vertex vertex, const char *after) {
  char buffer[TF2M_TEXT_SIZE];
  write_text(canvas->stream, ESCAPE_MARKUP,
             tf2m_instance_label(canvas->scene->instance, vertex, buffer));
  fputs(after, canvas->stream);
}

static void open_style(const Canvas *canvas, StyleId id, double thin) {
  fprintf(canvas->stream, "<g class=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\"",
          STYLES[id].name, STYLES[id].colour, thin * STYLES[id].width);
  if (STYLES[id].is_dashed)
    fprintf(canvas->stream, " stroke-dasharray=\"%.1f\"", 5 * thin);
  else
    fputs(" stroke-linecap=\"round\"", canvas->stream);
  // The more edges cross, the fainter each must be.
  const double density =
      (double)canvas->scene->layers[0].count / fmax(1, (double)canvas->scene->node_count);
  if (id == STYLE_GRAPH && density > 5)
    fprintf(canvas->stream, " stroke-opacity=\"%.2f\"", 5 / density);
  fputs(">\n", canvas->stream);
}

// A pair that is no edge is dotted.
static void write_edge(Canvas *canvas, tf2m_pair edge) {
  char buffer[TF2M_TEXT_SIZE];
  const char *weight = tf2m_instance_weight_text(canvas->scene->instance, edge.u, edge.v, buffer);
  const Pixel from = along(canvas, edge, 0, 1), to = along(canvas, edge, 1, 1);
  const double radius = LOOP_RADIUS * canvas->thin;
  if (edge.u == edge.v) {
    make_room(canvas, from, radius, radius);
    fprintf(canvas->stream, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"", from.x, from.y, radius);
  } else {
    fprintf(canvas->stream, "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"", from.x, from.y,
            to.x, to.y);
  }
  fputs(weight ? "><title>" : " stroke-dasharray=\"1 8\"><title>", canvas->stream);
  write_label(canvas, edge.u, " - ");
  write_label(canvas, edge.v, ": ");
  fprintf(canvas->stream, "%s</title></%s>\n", weight ? weight : "no edge",
          edge.u == edge.v ? "circle" : "line");
}

static void write_triangles(const Canvas *canvas) {
  const Scene *scene = canvas->scene;
  for (const tf2m_pair *base = scene->layers->edges;
       base < scene->layers->edges + scene->layers->count; base++)
    for (tf2m_vertex apex = base->v + 1; apex < scene->node_count; apex++) {
      if (!tf2m_instance_is_forbidden(scene->instance, base->u, base->v, apex) ||
          !has_edge(scene, base->u, apex) || !has_edge(scene, base->v, apex))
        continue;
      const Pixel a = canvas->places[base->u], b = canvas->places[base->v],
                  c = canvas->places[apex];
      fprintf(
          canvas->stream,
          "<polygon fill=\"#e3b341\" opacity=\"0.22\" points=\"%.1f,%.1f %.1f,%.1f %.1f,%.1f\"/>\n",
          a.x, a.y, b.x, b.y, c.x, c.y);
    }
}

static void write_shapes(Canvas *canvas) {
  const Scene *scene = canvas->scene;
  if (scene->shades_triangles) write_triangles(canvas);
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++) {
    open_style(canvas, layer->style, canvas->thin);
    for (size_t i = 0; i < layer->count; i++) write_edge(canvas, layer->edges[i]);
    fputs("</g>\n", canvas->stream);
  }
  fputs("<g class=\"vertices\" fill=\"#1f2328\">\n", canvas->stream);
  for (size_t i = 0; i < scene->node_count; i++) {
    make_room(canvas, canvas->places[i], 0, 0);
    fprintf(canvas->stream, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"><title>",
            canvas->places[i].x, canvas->places[i].y, 4 * canvas->thin);
    write_label(canvas, scene->nodes[i].vertex, "</title></circle>\n");
  }
  fputs("</g>\n", canvas->stream);
}

static bool is_clear_of_vertices(const Canvas *canvas, Pixel at, const char *text) {
  for (size_t i = 0; i < canvas->scene->node_count; i++)
    if (fabs(canvas->places[i].x - at.x) < text_width(text) / 2 + FONT_SIZE &&
        fabs(canvas->places[i].y - at.y) < 1.5 * FONT_SIZE)
      return false;
  return true;
}

static bool shows_all_weights(const Scene *scene) {
  return scene->layers->count > 0 && scene->layers->count <= MOST_WEIGHED;
}

// From one vertex to the next: enough that the longest weight hides neither.
static double spacing_of(const Scene *scene) {
  double spacing = 130;
  for (size_t i = 0; shows_all_weights(scene) && i < scene->layers->count; i++) {
    char buffer[TF2M_TEXT_SIZE];
    const tf2m_pair edge = scene->layers->edges[i];
    spacing =
        fmax(spacing,
             1.6 * text_width(tf2m_instance_weight_text(scene->instance, edge.u, edge.v, buffer)));
  }
  return spacing;
}

// A weight stands off the middle, where the diagonals of a square would put theirs on each other.
// Among many edges only the marked ones have theirs, and only where they fit.
static void write_weights(Canvas *canvas) {
  const Scene *scene = canvas->scene;
  const bool shows_all = shows_all_weights(scene);
  const Layer *layer = &scene->layers[shows_all ? 0 : 1];
  for (size_t i = 0; i < layer->count; i++) {
    char buffer[TF2M_TEXT_SIZE];
    const tf2m_pair edge = layer->edges[i];
    const char *text = tf2m_instance_weight_text(scene->instance, edge.u, edge.v, buffer);
    const Pixel at = along(canvas, edge, shows_all ? 0.58 : 0.5, 2.7);
    if (shows_all || (text && is_clear_of_vertices(canvas, at, text)))
      write_text_at(canvas, text, at, 0);
  }
}

static void write_texts(Canvas *canvas) {
  const Scene *scene = canvas->scene;
  char text[TF2M_TEXT_SIZE];
  fputs("<g stroke=\"white\" stroke-width=\"7\" stroke-linejoin=\"round\" paint-order=\"stroke\">\n"
        "<g class=\"weights\" fill=\"#57606a\">\n",
        canvas->stream);
  write_weights(canvas);
  fputs("</g>\n<g class=\"steps\" font-style=\"italic\" font-weight=\"bold\">\n", canvas->stream);
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++)
    for (size_t i = 0; layer->is_numbered && i < layer->count; i++) {
      (void)snprintf(text, sizeof text, "(%zu)", i + 1);
      write_text_at(canvas, text, along(canvas, layer->edges[i], 0.25, 2), 0);
    }
  fputs("</g>\n<g class=\"labels\" fill=\"#1f2328\" font-weight=\"bold\">\n", canvas->stream);
  for (size_t i = 0; i < scene->node_count; i++)
    write_text_at(canvas, tf2m_instance_label(scene->instance, scene->nodes[i].vertex, text),
                  beside(canvas, i, FONT_SIZE), beside(canvas, i, 1).x - canvas->places[i].x);
  fputs("</g>\n</g>\n", canvas->stream);
}

static void write_legend(Canvas *canvas) {
  const Scene *scene = canvas->scene;
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++) {
    if (layer->caption == NULL) continue;
    const Pixel at = {canvas->low.x, canvas->high.y + LEGEND_ROW};
    open_style(canvas, layer->style, 1);
    fprintf(canvas->stream, "<path d=\"M%.0f %.0fh35\"/></g>\n", at.x, at.y);
    make_room(canvas, (Pixel){at.x + 48 + text_width(layer->caption), at.y}, 0, FONT_SIZE / 2);
    fprintf(canvas->stream, "<text x=\"%.0f\" y=\"%.1f\" text-anchor=\"start\">", at.x + 48,
            at.y + FONT_SIZE / 3);
    write_text(canvas->stream, ESCAPE_MARKUP, layer->caption);
    fputs("</text>\n", canvas->stream);
  }
}

static void place_nodes(Canvas *canvas, double side) {
  const Scene *scene = canvas->scene;
  const Frame frame = scene_frame(scene);
  for (size_t i = 0; i < scene->node_count; i++) {
    const Node place = within_frame(&frame, &scene->nodes[i]);
    canvas->places[i] = (Pixel){side * place.x, side * (frame.height - place.y)};
  }
  for (size_t i = 0; i < scene->layers->count; i++) {
    const tf2m_pair edge = scene->layers->edges[i];
    const size_t u = scene_index(scene, edge.u), v = scene_index(scene, edge.v);
    const Pixel from = canvas->places[u], to = canvas->places[v];
    for (int d = 0; d < DIRECTIONS && u != v; d++) {
      const float nearness =
          expf(4 * cosf((float)(d * TURN - atan2(to.y - from.y, to.x - from.x))));
      canvas->crowding[u][d] += nearness, canvas->crowding[v][d] += 1 / nearness;
    }
  }
}

// The body comes first, since the opening tag needs its size.
void write_scene_as_svg(FILE *stream, const Scene *scene) {
  const double across = sqrt(fmax(1, (double)scene->node_count)); // vertices along one side
  const double side = fmax(fmin(spacing_of(scene) * across, 900), 14 * across);
  Bytes body;
  Canvas canvas = {.stream = capture_open(&body),
                   .scene = scene,
                   .places = allocate(scene->node_count, sizeof(Pixel)),
                   .crowding = allocate(scene->node_count, sizeof *canvas.crowding),
                   .thin = fmin(1, fmax(0.4, side / across / 70))};
  place_nodes(&canvas, side);
  write_shapes(&canvas);
  if (scene->node_count <= MOST_LABELLED) write_texts(&canvas);
  write_legend(&canvas);
  capture_close(canvas.stream);
  const Pixel low = {canvas.low.x - MARGIN, canvas.low.y - MARGIN};
  const Pixel size = {canvas.high.x + MARGIN - low.x, canvas.high.y + MARGIN - low.y};
  fprintf(
      stream,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
      "viewBox=\"%.0f %.0f %.0f %.0f\" font-family=\"sans-serif\" font-size=\"%.0f\" "
      "text-anchor=\"middle\">\n"
      "<rect x=\"%.0f\" y=\"%.0f\" width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%s</svg>\n",
      size.x, size.y, low.x, low.y, size.x, size.y, FONT_SIZE, low.x, low.y, body.data);
  free(body.data);
  free(canvas.places);
  free(canvas.crowding);
}
