// From the stored text of a failure to a drawing.
#include "db/report/figures.h"

#include <sys/wait.h>
#include <unistd.h>

#include "program/drawing/drawing.h"

enum { DRAWING_SECONDS = 10 };

// Reads a vertex after any blanks and dashes, and moves past it.
static tf2m_vertex take_vertex(const char **text) {
  char *end = NULL;
  const unsigned long number = strtoul(*text + strspn(*text, " -"), &end, 10);
  *text = end;
  return number <= TF2M_NO_VERTEX ? (tf2m_vertex)number - 1 : TF2M_NO_VERTEX;
}

// An edit that the library refuses changes nothing, as in the checks.
static void make_edit(tf2m_instance *graph, const char *edit) {
  const char *rest = edit + strcspn(edit, " \n");
  const tf2m_vertex u = take_vertex(&rest), v = take_vertex(&rest);
  if (starts_with(edit, "set ")) tf2m_instance_set_edge(graph, u, v, strtoll(rest, NULL, 10), NULL);
  if (starts_with(edit, "remove ")) tf2m_instance_remove_edge(graph, u, v, NULL);
  if (starts_with(edit, "vertex")) tf2m_instance_add_vertex(graph, NULL, NULL, NULL);
  if (starts_with(edit, "forbid ") || starts_with(edit, "allow "))
    tf2m_instance_set_forbidden(graph, u, v, take_vertex(&rest), *edit == 'f', NULL);
}

static void draw_graph(FILE *out, const char *text, bool with_edits, const char *pairs,
                       bool is_walk) {
  tf2m_instance *graph = NULL;
  if (strstr(text, "\nc recipe ") != NULL) {
    fputs("<p>Not drawn: it is a recipe, which <code>tf2m-fuzz show --expand</code> writes "
          "out.</p>\n",
          out);
    return;
  }
  tf2m_instance_parse(text, strlen(text), "failure.tf2m", NULL, &graph, NULL);
  for (const char *line = text; graph != NULL && with_edits && *line; line = next_line(line))
    if (starts_with(line, "c edit ")) make_edit(graph, line + strlen("c edit "));
  const size_t vertices = graph != NULL ? tf2m_instance_vertex_count(graph) : 0;
  tf2m_pair *edges = allocate(strlen(pairs) + 1, sizeof *edges);
  Layer layer = {.style = STYLE_MATCHING, .edges = edges, .is_numbered = is_walk};
  while ((edges[layer.count].u = take_vertex(&pairs)) < vertices &&
         (edges[layer.count].v = take_vertex(&pairs)) < vertices)
    layer.count++;
  if (vertices > 0 && vertices <= MOST_WITHOUT_GRAPHVIZ)
    draw_small_graph(out, graph, &layer, strstr(text, "forbid all") == NULL);
  else
    fprintf(out, "<p>Not drawn: only graphs of 1 to %d vertices are.</p>\n", MOST_WITHOUT_GRAPHVIZ);
  free(edges);
  tf2m_instance_free(graph);
}

// The library may be what is at fault, so it reads and edits the graph in a process of its own.
void draw_failure(FILE *out, const char *text, bool with_edits, const char *pairs, bool is_walk) {
  FILE *picture = tmpfile();
  const pid_t child = picture != NULL ? fork() : -1;
  if (child == 0) {
    alarm(DRAWING_SECONDS);
    draw_graph(picture, text, with_edits, pairs, is_walk);
    _exit(fflush(picture) != 0);
  }
  int status = 1;
  if (child > 0 && waitpid(child, &status, 0) == child && status == 0) {
    rewind(picture);
    for (int byte = fgetc(picture); byte != EOF; byte = fgetc(picture)) fputc(byte, out);
  } else {
    fputs("<p>Not drawn: reading the graph fails too.</p>\n", out);
  }
  if (picture != NULL) (void)fclose(picture);
}
