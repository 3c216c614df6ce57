// Reading a sketch from the .tf2m text of a failure, as it stands or with its edits made.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "db/sketch.h"

bool sketch_read_vertex(const Sketch *sketch, const char **text, unsigned *vertex) {
  char *end;
  const unsigned long number = strtoul(*text + strspn(*text, " -"), &end, 10);
  *text = end;
  *vertex = (unsigned)number - 1;
  return number >= 1 && number <= sketch->vertex_count;
}

unsigned sketch_find_edge(const Sketch *sketch, unsigned u, unsigned v) {
  unsigned at = 0;
  for (const SketchEdge *e = sketch->edges; at < sketch->edge_count; at++, e++)
    if ((e->u == u && e->v == v) || (e->u == v && e->v == u)) break;
  return at;
}

static bool skip_words(const char **line, const char *words) {
  if (strncmp(*line, words, strlen(words)) != 0) return false;
  *line += strlen(words);
  return true;
}

static bool read_vertices(const Sketch *sketch, const char **line, unsigned *vertices, int count) {
  for (int i = 0; i < count; i++)
    if (!sketch_read_vertex(sketch, line, &vertices[i])) return false;
  return true;
}

static bool set_edge(const char *line, Sketch *sketch) {
  unsigned ends[2];
  if (!read_vertices(sketch, &line, ends, 2)) return false;
  const unsigned at = sketch_find_edge(sketch, ends[0], ends[1]);
  if (at == SKETCH_EDGES) return false;
  sketch->edge_count += at == sketch->edge_count;
  SketchEdge *edge = &sketch->edges[at];
  *edge = (SketchEdge){.u = ends[0], .v = ends[1]};
  line += strspn(line, " ");
  (void)snprintf(edge->weight, sizeof edge->weight, "%.*s", (int)strcspn(line, "\n"), line);
  return true;
}

static bool remove_edge(const char *line, Sketch *sketch) {
  unsigned ends[2];
  if (!read_vertices(sketch, &line, ends, 2)) return false;
  const unsigned at = sketch_find_edge(sketch, ends[0], ends[1]);
  if (at < sketch->edge_count) sketch->edges[at] = sketch->edges[--sketch->edge_count];
  return true;
}

static bool has_corner(const unsigned *triangle, unsigned v) {
  return triangle[0] == v || triangle[1] == v || triangle[2] == v;
}

static bool set_triangle(const char *line, bool is_listed, Sketch *sketch) {
  unsigned corners[3];
  if (!read_vertices(sketch, &line, corners, 3)) return false;
  for (unsigned t = sketch->triangle_count; t-- > 0;) {
    unsigned *old = sketch->triangles[t];
    if (has_corner(corners, old[0]) && has_corner(corners, old[1]) && has_corner(corners, old[2]))
      memmove(old, sketch->triangles[--sketch->triangle_count], sizeof corners);
  }
  if (is_listed && sketch->triangle_count < SKETCH_TRIANGLES)
    memcpy(sketch->triangles[sketch->triangle_count++], corners, sizeof corners);
  return true;
}

static bool make_edit(const char *line, Sketch *sketch) {
  if (skip_words(&line, "set ")) return set_edge(line, sketch);
  if (skip_words(&line, "remove ")) return remove_edge(line, sketch);
  if (skip_words(&line, "forbid ")) return set_triangle(line, true, sketch);
  if (skip_words(&line, "allow ")) return set_triangle(line, false, sketch);
  return !skip_words(&line, "vertex") || ++sketch->vertex_count <= SKETCH_VERTICES;
}

static bool read_line(const char *line, bool with_edits, Sketch *sketch) {
  if (skip_words(&line, "p edge ")) {
    const unsigned long count = strtoul(line, NULL, 10);
    if (sketch->vertex_count || count > SKETCH_VERTICES) return false;
    sketch->vertex_count = (unsigned)count;
    return true;
  }
  if (skip_words(&line, "e ")) return set_edge(line, sketch);
  if (skip_words(&line, "t ")) return set_triangle(line, true, sketch);
  return !with_edits || !skip_words(&line, "c edit ") || make_edit(line, sketch);
}

bool sketch_read(const char *text, bool with_edits, Sketch *sketch) {
  *sketch = (Sketch){0};
  for (; *text; text += strcspn(text, "\n"), text += *text == '\n')
    if (!read_line(text, with_edits, sketch)) return false;
  if (sketch->vertex_count == 0) return false;
  sketch_place(sketch);
  return true;
}
