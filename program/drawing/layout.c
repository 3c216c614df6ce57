// Layout by Graphviz's programs, which are found on PATH and run without a shell. They see only
// numbers, never a label.
#include <errno.h>
#include <math.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "program/drawing/scene.h"

extern char **environ; // NOLINT(readability-redundant-declaration): POSIX has it in no header

enum { MOST_FOR_NEATO = 400 }; // it draws better than sfdp, but in quadratic time or worse

char *layout_program(const Scene *scene) {
  return scene->node_count <= MOST_FOR_NEATO ? "neato" : "sfdp";
}

static void write_skeleton(FILE *stream, const Scene *scene) {
  fputs("strict graph {\ngraph [packmode=array, overlap=true, splines=none];\n"
        "node [shape=point, width=0.3];\n",
        stream);
  for (size_t i = 0; i < scene->node_count; i++) fprintf(stream, "%zu;\n", i);
  for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++)
    for (const tf2m_pair *edge = layer->edges; edge < layer->edges + layer->count; edge++)
      if (edge->u != edge->v)
        fprintf(stream, "%zu -- %zu;\n", scene_index(scene, edge->u), scene_index(scene, edge->v));
  fputs("}\n", stream);
}

static bool run_program(char *program, FILE *input, FILE *output) {
  posix_spawn_file_actions_t actions;
  if (posix_spawn_file_actions_init(&actions) != 0 ||
      posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO) != 0 ||
      posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO) != 0)
    die("out of memory");
  pid_t child = 0;
  char *const words[] = {program, "-Tplain", NULL};
  const int cause = posix_spawnp(&child, program, &actions, NULL, words, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (cause != 0) {
    complain("a graph of this size without coordinates is laid out by Graphviz, but %s does not "
             "run: %s; on "
             "Debian, install the package graphviz",
             program, strerror(cause));
    return false;
  }
  int status = 0;
  if (waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0)
    return true;
  complain("Graphviz's %s failed to lay out the graph", program);
  return false;
}

// Reads the lines "node NUMBER X Y ...", which come in the order of the skeleton.
static bool read_places(FILE *stream, Scene *scene) {
  char *line = NULL;
  size_t capacity = 0, placed = 0;
  while (placed < scene->node_count && getline(&line, &capacity, stream) > 0) {
    char *rest = NULL;
    if (strncmp(line, "node ", 5) != 0 || strtoull(line + 5, &rest, 10) != placed) continue;
    Node *node = &scene->nodes[placed];
    node->x = strtod(rest, &rest);
    node->y = strtod(rest, NULL);
    placed += isfinite(node->x) && isfinite(node->y);
  }
  free(line);
  scene->is_placed = placed == scene->node_count;
  if (!scene->is_placed) complain("Graphviz did not place every vertex");
  return scene->is_placed;
}

bool lay_out(Scene *scene) {
  FILE *skeleton = tmpfile(), *places = tmpfile();
  if (skeleton == NULL || places == NULL) die("cannot make a temporary file: %s", strerror(errno));
  write_skeleton(skeleton, scene);
  if (fflush(skeleton) != 0 || ferror(skeleton))
    die("cannot write a temporary file: %s", strerror(errno));
  rewind(skeleton);
  const bool has_run = run_program(layout_program(scene), skeleton, places);
  rewind(places);
  const bool is_done = has_run && read_places(places, scene);
  fclose(skeleton);
  fclose(places);
  return is_done;
}
