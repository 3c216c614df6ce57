// A scene as SVG. Lines thin out as the vertices grow in number, and labels become tooltips.
#include <math.h>
#include <string.h>

#include "program/drawing/scene.h"
#include "program/escape.h"

enum { MOST_LABELLED = 120, FONT_SIZE = 13, LEGEND_ROW = 24, MARGIN = 36, WIDEST_LABEL = 300 };

typedef struct {
  FILE *stream;
  const Scene *scene;
  Frame frame;
  double side; // of the longer side of the frame, in pixels
  double thin; // the width of a thin line
  bool is_labelled;
} Canvas;

// In pixels from the top left corner.
static Node pixel_of(const Canvas *canvas, const Node *node) {
  Node place = within_frame(&canvas->frame, node);
  place.x = MARGIN + canvas->side * place.x;
  place.y = MARGIN + canvas->side * (canvas->frame.height - place.y);
  return place;
}

static void write_label(const Canvas *canvas, tf2m_vertex vertex) {
  char buffer[TF2M_TEXT_SIZE];
  write_xml_text(canvas->stream, tf2m_instance_label(canvas->scene->instance, vertex, buffer));
}

static void open_style(const Canvas *canvas, StyleId id, double thin) {
  static const char *const classes[STYLE_COUNT] = {"graph", "matching", "other-matching", "trail"};
  fprintf(canvas->stream, "<g class=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\"",
          classes[id], STYLES[id].colour, thin * STYLES[id].width);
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

static void write_edge(const Canvas *canvas, tf2m_pair edge) {
  const Node from = pixel_of(canvas, scene_node(canvas->scene, edge.u));
  const Node to = pixel_of(canvas, scene_node(canvas->scene, edge.v));
  const double loop = 11 * canvas->thin;
  if (edge.u == edge.v)
    fprintf(canvas->stream, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"><title>", from.x - loop,
            from.y, loop);
  else
    fprintf(canvas->stream, "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"><title>", from.x,
            from.y, to.x, to.y);
  write_label(canvas, edge.u);
  fputs(" - ", canvas->stream);
  write_label(canvas, edge.v);
  char buffer[TF2M_TEXT_SIZE];
  fprintf(canvas->stream, ": %s</title></%s>\n",
          tf2m_instance_weight_text(canvas->scene->instance, edge.u, edge.v, buffer),
          edge.u == edge.v ? "circle" : "line");
}

static void write_dots(const Canvas *canvas) {
  fputs("<g class=\"vertices\" fill=\"#1f2328\">\n", canvas->stream);
  for (size_t i = 0; i < canvas->scene->node_count; i++) {
    const Node place = pixel_of(canvas, &canvas->scene->nodes[i]);
    fprintf(canvas->stream, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"><title>", place.x, place.y,
            4 * canvas->thin);
    write_label(canvas, place.vertex);
    fputs("</title></circle>\n", canvas->stream);
  }
  fputs("</g>\n", canvas->stream);
}

static void write_labels(const Canvas *canvas, const char *paint) {
  fprintf(canvas->stream, "<g %s>\n", paint);
  for (size_t i = 0; i < canvas->scene->node_count; i++) {
    const Node place = pixel_of(canvas, &canvas->scene->nodes[i]);
    fprintf(canvas->stream, "<text x=\"%.1f\" y=\"%.1f\">", place.x + 6, place.y - 6);
    write_label(canvas, place.vertex);
    fputs("</text>\n", canvas->stream);
  }
  fputs("</g>\n", canvas->stream);
}

static void write_legend(const Canvas *canvas, double top) {
  for (size_t i = 0; i < canvas->scene->layer_count; i++) {
    const Layer *layer = &canvas->scene->layers[i];
    if (layer->caption == NULL) continue;
    open_style(canvas, layer->style, 1);
    fprintf(canvas->stream, "<path d=\"M%d %.0fh35\"/></g>\n<text x=\"%d\" y=\"%.0f\">", MARGIN,
            top, MARGIN + 48, top + 4);
    write_xml_text(canvas->stream, layer->caption);
    fputs("</text>\n", canvas->stream);
    top += LEGEND_ROW;
  }
}

// Roughly, since only the viewer knows the font.
static double text_width(const char *text) {
  return fmin(WIDEST_LABEL, 0.62 * FONT_SIZE * (double)strlen(text));
}

static void write_opening(const Canvas *canvas, double height) {
  const Scene *scene = canvas->scene;
  double width = 2 * MARGIN + canvas->side * canvas->frame.width;
  for (size_t i = 0; canvas->is_labelled && i < scene->node_count; i++) {
    char buffer[TF2M_TEXT_SIZE];
    const char *label = tf2m_instance_label(scene->instance, scene->nodes[i].vertex, buffer);
    width = fmax(width, pixel_of(canvas, &scene->nodes[i]).x + 12 + text_width(label));
  }
  for (size_t i = 0; i < scene->layer_count; i++) {
    if (scene->layers[i].caption == NULL) continue;
    width = fmax(width, 2 * MARGIN + 48 + text_width(scene->layers[i].caption));
    height += LEGEND_ROW;
  }
  fprintf(canvas->stream,
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
          "viewBox=\"0 0 %.0f %.0f\" font-family=\"sans-serif\" font-size=\"%d\">\n"
          "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
          width, height, width, height, FONT_SIZE);
}

void write_svg(FILE *stream, const Scene *scene) {
  const double across = sqrt(fmax(1, (double)scene->node_count)); // vertices along one side
  const double side = fmax(fmin(120 * across, 900), 14 * across);
  const Canvas canvas = {.stream = stream,
                         .scene = scene,
                         .frame = scene_frame(scene),
                         .side = side,
                         .thin = fmin(1, fmax(0.4, side / across / 70)),
                         .is_labelled = scene->node_count <= MOST_LABELLED};
  const double height = 2 * MARGIN + side * canvas.frame.height;
  write_opening(&canvas, height);
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++) {
    open_style(&canvas, layer->style, canvas.thin);
    for (size_t i = 0; i < layer->count; i++) write_edge(&canvas, layer->edges[i]);
    fputs("</g>\n", stream);
  }
  write_dots(&canvas);
  if (canvas.is_labelled) {
    write_labels(&canvas, "stroke=\"white\" stroke-width=\"3\" stroke-linejoin=\"round\"");
    write_labels(&canvas, "class=\"labels\" fill=\"#1f2328\"");
  }
  write_legend(&canvas, height);
  fputs("</svg>\n", stream);
}
