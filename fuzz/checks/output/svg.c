// Reading back SVG, by expat: each vertex and edge is there with its title, and in its place.
#include <expat.h>
#include <math.h>

#include "fuzz/checks/output/stage.h"

enum { MOST_SHAPES = 512 };

typedef struct {
  char group[16];
  double from[2], to[2];
  bool is_line;
  Bytes title; // or the content of a text
} Shape;

typedef struct {
  Shape shapes[MOST_SHAPES];
  size_t count;
  char group[16];
  double view[4];
  FILE *title; // NULL outside one
  bool is_out_of_view;
} Picture;

static const char *attribute(const char **attributes, const char *name, const char *other_name) {
  for (; *attributes; attributes += 2)
    if (strcmp(*attributes, name) == 0 || strcmp(*attributes, other_name) == 0)
      return attributes[1];
  return NULL;
}

static double coordinate(Picture *picture, const char *text, int axis) {
  const double value = text ? strtod(text, NULL) : NAN, *view = picture->view;
  picture->is_out_of_view |= !(value >= view[axis] && value <= view[axis] + view[axis + 2]);
  return value;
}

static void XMLCALL open_element(void *context, const char *name, const char **attributes) {
  Picture *picture = context;
  const char *group = attribute(attributes, "class", ""),
             *view = attribute(attributes, "viewBox", "");
  const bool is_line = strcmp(name, "line") == 0, is_text = strcmp(name, "text") == 0;
  if (group) (void)snprintf(picture->group, sizeof picture->group, "%s", group);
  for (int i = 0; view && i < 4; i++) {
    char *end = NULL;
    picture->view[i] = strtod(view, &end);
    view = end;
  }
  if ((is_line || is_text || strcmp(name, "circle") == 0) && picture->count < MOST_SHAPES) {
    Shape *shape = &picture->shapes[picture->count++];
    memcpy(shape->group, picture->group, sizeof shape->group);
    shape->is_line = is_line;
    for (int axis = 0; axis < 2; axis++) {
      const char letter = "xy"[axis], centre[] = {'c', letter, 0}, end[] = {letter, '2', 0};
      const char start[] = {letter, is_line ? '1' : 0, 0};
      shape->from[axis] = coordinate(picture, attribute(attributes, start, centre), axis);
      if (is_line) shape->to[axis] = coordinate(picture, attribute(attributes, end, ""), axis);
    }
  }
  Shape *last = &picture->shapes[picture->count ? picture->count - 1 : 0];
  if ((is_text || strcmp(name, "title") == 0) && !picture->title && !last->title.data)
    picture->title = capture_open(&last->title);
}

static void XMLCALL close_element(void *context, const char *name) {
  (void)name;
  Picture *picture = context;
  if (picture->title) capture_close(picture->title);
  picture->title = NULL;
}

static void XMLCALL take_text(void *context, const char *text, int length) {
  const Picture *picture = context;
  if (picture->title) (void)fwrite(text, 1, (size_t)length, picture->title);
}

// The shapes of the first group of that class, if there are just so many, each with a title.
static const Shape *find_group(const Picture *picture, const char *group, size_t count) {
  size_t first = 0, end = 0;
  while (first < picture->count && strcmp(picture->shapes[first].group, group) != 0) first++;
  for (end = first; end < picture->count && strcmp(picture->shapes[end].group, group) == 0 &&
                    picture->shapes[end].title.data;)
    end++;
  return end - first == count ? picture->shapes + first : NULL;
}

static bool is_at(const double *place, const Shape *vertex) {
  return place[0] == vertex->from[0] && place[1] == vertex->from[1];
}

// Where a caption follows a layer, it is one more shape of the same class.
static bool has_layer(const Stage *stage, const Picture *picture, const Shape *vertices,
                      Marked layer) {
  const Shape *shape = layer.count ? find_group(picture, layer.name, layer.count) : picture->shapes;
  for (size_t i = 0; shape && i < layer.count; i++, shape++) {
    const Pair edge = layer.edges[i];
    char *ends = format_text("%s - %s: ", vertices[edge.u].title.data, vertices[edge.v].title.data);
    const bool is_right = starts_with(shape->title.data, ends) &&
                          is_weight_of(stage, edge, shape->title.data + strlen(ends)) &&
                          shape->is_line == (edge.u != edge.v) &&
                          (!shape->is_line || (is_at(shape->from, &vertices[edge.u]) &&
                                               is_at(shape->to, &vertices[edge.v])));
    free(ends);
    if (!is_right) return false;
  }
  return shape != NULL;
}

static const char *fault_in_picture(const Stage *stage, const Picture *picture,
                                    const Marked *layers, size_t layer_count) {
  const Case *c = stage->c;
  const Shape *vertices = find_group(picture, "vertices", c->vertex_count),
              *labels = find_group(picture, "labels", c->vertex_count);
  const Shape *weights = find_group(picture, "weights", c->edge_count);
  if (!vertices || !labels || !weights) return "vertices, labels or weights are missing";
  for (Vertex v = 0; v < c->vertex_count; v++)
    if (!is_label_of(stage, v, vertices[v].title.data, AS_XML) ||
        !is_label_of(stage, v, labels[v].title.data, AS_XML))
      return "a label would show as something else";
  for (size_t i = 0; i < c->edge_count; i++)
    if (!is_weight_of(stage, stage->edges[i], weights[i].title.data)) return "a weight is wrong";
  for (size_t i = 0; i <= layer_count; i++)
    if (!has_layer(stage, picture, vertices,
                   i ? layers[i - 1] : (Marked){"graph", stage->edges, c->edge_count, NULL}))
      return "an edge is missing, misnamed or misplaced";
  const Shape *caption = &picture->shapes[picture->count - 1];
  if (layers->weight && (!caption->title.data || !strrchr(caption->title.data, ' ') ||
                         strcmp(strrchr(caption->title.data, ' ') + 1, layers->weight) != 0))
    return "the legend lacks the total";
  return picture->is_out_of_view ? "something lies outside the picture" : NULL;
}

const char *fault_in_svg(const Stage *stage, Bytes text, const Marked *layers, size_t layer_count) {
  Picture *picture = allocate(1, sizeof *picture);
  foreign_begin();
  XML_Parser parser = unless_null(XML_ParserCreate("UTF-8"));
  XML_SetUserData(parser, picture);
  XML_SetElementHandler(parser, open_element, close_element);
  XML_SetCharacterDataHandler(parser, take_text);
  const bool is_xml = XML_Parse(parser, text.data, (int)text.size, true) == XML_STATUS_OK;
  close_element(picture, "");
  const char *fault =
      is_xml ? fault_in_picture(stage, picture, layers, layer_count) : "expat refuses it";
  XML_ParserFree(parser);
  foreign_end();
  for (size_t i = 0; i < MOST_SHAPES; i++) free(picture->shapes[i].title.data);
  free(picture);
  return fault;
}
