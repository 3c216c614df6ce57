// The graph that the induction of Theorem 3 works on: the edges of A and B, and the forbidden
// triangles that are left. Each case changes it in place, near one triangle.
#pragma once

#include "ref/theorem/construction.h"

typedef enum { SIDE_A, SIDE_B } Side;

static inline Side other_side(Side side) { return side == SIDE_A ? SIDE_B : SIDE_A; }

// A vertex has at most four neighbours in A and B together, and so at most six triangles.
enum { MAX_TRIANGLES_AT_NODE = 6, CASE_COUNT = 6 };

typedef struct {
  Wide weights[2][2];        // [side][slot]
  Vertex mates[2][2];        // NO_VERTEX in a free slot; a loop takes both
  Vertex origin;             // the vertex of the instance that this one is, or was split from
  uint32_t copy, copy_count; // which copy of its origin it is; how many it has itself
  Vertex detour[2]; // b and c, if the loop here stands for the triangle abc; else NO_VERTEX
  uint32_t triangles[MAX_TRIANGLES_AT_NODE], triangle_count; // also those that are forgotten
} Node;

// A forbidden triangle, with its vertices named as the first case that applies to it names them.
// No case moves an edge of a triangle that it keeps, so these are vertices of the instance.
typedef struct {
  Vertex a, b, c, e;
  uint32_t case_number;    // 0 once it is forgotten
  uint32_t previous, next; // in the ring of its case
} Pending;

typedef struct {
  Node *nodes;
  Vertex node_count;
  Pending *triangles; // entry i, up to CASE_COUNT, is no triangle but the head of ring i
  size_t triangle_count, triangle_capacity;
} Reduction;

// reduction.c. Call reduction_free() afterwards, whatever the status.
Status reduction_init(Reduction *graph, const Instance *instance, const Certificate *a,
                      const Certificate *b);
void reduction_free(Reduction *graph);

bool side_has(const Reduction *graph, Side side, Vertex u, Vertex v);
bool either_side_has(const Reduction *graph, Vertex u, Vertex v);
Wide side_weight(const Reduction *graph, Side side, Vertex u, Vertex v);
void side_add(Reduction *graph, Side side, Vertex u, Vertex v, Wide weight);
Wide side_remove(Reduction *graph, Side side, Vertex u, Vertex v); // returns its weight

// A new vertex with no edges, which maps back to `origin`.
Vertex add_node(Reduction *graph, Vertex origin);

// pending.c. Lists the triangles of A and B together that the instance forbids.
Status list_pending(Reduction *graph, const Instance *instance);

// A triangle to which the lowest case applies, or NULL if none is left.
const Pending *next_pending(const Reduction *graph);

// Forgets each triangle with the edge uv, or with `apex` other than NO_VERTEX only that one.
void forget_triangles(Reduction *graph, Vertex u, Vertex v, Vertex apex);

// Decides anew which case applies to each triangle at this vertex.
void review_triangles(Reduction *graph, Vertex v);

// cases.c. Applies the triangle's case, or finds that the case gives the trail itself.
tf2m_case apply_case(Reduction *graph, Pending triangle);

// windows.c. Lemma 2, once no triangle is left. Sets the construction's component and window, and
// its trail as a walk in this graph.
Status choose_window(const Reduction *graph, Construction *construction);
