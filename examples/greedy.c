// A solver for tf2m-fuzz to test. It takes the heaviest edges that still fit, and closes no
// triangle at all, which is feasible whichever are forbidden.
//   cc examples/greedy.c -o greedy && tf2m-fuzz run --against ./greedy --serve
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  long u, v;
  long long weight;
} Edge;

typedef struct {
  long partners[2]; // 0 is none
  int degree;
} Vertex;

static int by_falling_weight(const void *a, const void *b) {
  const long long first = ((const Edge *)a)->weight, second = ((const Edge *)b)->weight;
  return (first < second) - (first > second);
}

static void print_matching(Edge *edges, size_t count, Vertex *vertices) {
  qsort(edges, count, sizeof *edges, by_falling_weight);
  puts("tf2m-certificate 1");
  for (const Edge *edge = edges; edge < edges + count && edge->weight > 0; edge++) {
    Vertex *u = &vertices[edge->u], *v = &vertices[edge->v];
    const bool fits = u == v ? u->degree == 0 : u->degree < 2 && v->degree < 2;
    if (!fits || (u->degree == 1 && u->partners[0] == v->partners[0])) continue;
    u->partners[u->degree++] = edge->v;
    v->partners[v->degree++] = edge->u;
    printf("m %ld %ld\n", edge->u, edge->v);
  }
}

// The file opens with "p edge VERTICES EDGES", and then has "e U V WEIGHT" for each edge.
static int answer(const char *path) {
  char line[256], *rest = line + strlen("p edge");
  FILE *file = fopen(path, "r");
  if (!file) return 2;
  if (!fgets(line, sizeof line, file)) strcpy(line, "p edge 0 0");
  const size_t vertex_count = strtoul(rest, &rest, 10), edge_count = strtoul(rest, NULL, 10);
  Vertex *vertices = calloc(vertex_count + 1, sizeof *vertices);
  Edge *edges = calloc(edge_count + 1, sizeof *edges);
  size_t count = 0;
  for (; edges && count < edge_count && fgets(line, sizeof line, file); count++) {
    edges[count].u = strtol(line + 1, &rest, 10);
    edges[count].v = strtol(rest, &rest, 10);
    edges[count].weight = strtoll(rest, NULL, 10);
  }
  const bool has_memory = vertices && edges;
  if (has_memory) print_matching(edges, count, vertices);
  free(vertices);
  free(edges);
  (void)fclose(file);
  return has_memory ? 0 : 2;
}

int main(int count, char **words) {
  if (count > 1) return answer(words[1]);
  puts("ready");
  for (char path[4096]; fflush(stdout) == 0 && fgets(path, sizeof path, stdin);) {
    path[strcspn(path, "\n")] = '\0';
    printf("end %d\n", answer(path));
  }
  return 0;
}
