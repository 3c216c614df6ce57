// A fuzz case as plain data: a graph and everything else that the checks vary. Change any field,
// then call case_normalize(). The fuzzing code is no library: it ends when memory runs out.
#pragma once

#include "core/model/problem.h"
#include "program/random.h"
#include "program/text.h"

typedef struct {
  Vertex u, v;
  Weight weight;
  bool in_start; // part of the start matching
} CaseEdge;

typedef enum {
  CASE_FORBID_ALL,
  CASE_FORBID_NONE,
  CASE_FORBID_LISTED,
  CASE_FORBID_COUNT
} CaseForbid;

typedef enum {
  EDIT_SET_EDGE,    // adds the edge between the two vertices, or changes its weight
  EDIT_REMOVE_EDGE, // two vertices
  EDIT_ADD_VERTEX,  // no vertices; the new one takes the next number
  EDIT_FORBID,      // three vertices
  EDIT_ALLOW,       // three vertices
  EDIT_SOLVE,       // no vertices; the checks also solve before the first edit and after the last
  EDIT_KIND_COUNT
} EditKind;

typedef struct {
  EditKind kind;
  Vertex vertices[3]; // the first edit_vertex_count() of them; the rest are 0
  Weight weight;      // of EDIT_SET_EDGE; else 0
} CaseEdit;

// One change to a certificate. Any values are valid and 0 is the simplest: `kind` is reduced
// as fuzz/checks/damage.h says, and `place` modulo the number of whatever the kind changes.
typedef struct {
  uint16_t kind;
  uint32_t place;
  int64_t amount;
} CaseDamage;

// Any values are valid and 0 is the simplest, so a minimiser may treat them all alike.
typedef enum {
  OPTION_BUDGET,   // the cost that trail searches may spend; 0 stands for 1
  OPTION_EPS,      // in thousandths
  OPTION_PROOF,    // a CaseProof
  OPTION_SCALE,    // unless 0: Lemma 1's delta, in thousandths
  OPTION_SWITCHES, // of core/model/request.h
  OPTION_THREADS,  // beyond the first
  OPTION_SEED,     // every other choice: relabellings, the habits of written files
  OPTION_COUNT
} CaseOption;

typedef enum { CASE_PROOF_ANY, CASE_PROOF_LOCAL, CASE_PROOF_DUAL } CaseProof;

// The numbers of a recipe, which fuzz/case/recipe.h expands. Any values are valid and 0 is the
// simplest. With no vertices there is no recipe.
typedef enum {
  RECIPE_VERTICES,
  RECIPE_FAMILY,     // a Family
  RECIPE_DEGREE,     // beyond 2, where the family has one
  RECIPE_WEIGHTS,    // a WeightStyle
  RECIPE_COMPONENTS, // beyond the first
  RECIPE_HUBS,
  RECIPE_LOOPS,  // at so many vertices in 16
  RECIPE_LISTED, // unless 0: so many triangles in 16 are listed
  RECIPE_SHUFFLED,
  RECIPE_EDITS,
  RECIPE_SEED,
  RECIPE_COUNT
} Ingredient;

// Zeroed, it is the empty graph. The arrays come from malloc().
typedef struct {
  Vertex vertex_count;
  CaseForbid forbid;
  Problem settings; // with no graph
  CaseEdge *edges;
  Triangle *triangles; // forbidden under CASE_FORBID_LISTED; else there are none
  CaseEdit *edits;
  CaseDamage *damages;
  size_t edge_count, triangle_count, edit_count, damage_count;
  size_t edge_capacity, triangle_capacity, edit_capacity, damage_capacity;
  uint32_t options[OPTION_COUNT], recipe[RECIPE_COUNT];
} Case;

// Aborts unless the status is TF2M_OK.
void must(Status status);

void case_add_edge(Case *c, CaseEdge edge);
void case_add_triangle(Case *c, Triangle triangle);
void case_add_edit(Case *c, CaseEdit edit);
void case_add_damage(Case *c, CaseDamage damage);
Case case_copy(const Case *c);
bool case_equals(const Case *a, const Case *b);
void case_free(Case *c); // leaves it zeroed

static inline unsigned edit_vertex_count(EditKind kind) {
  if (kind == EDIT_SET_EDGE || kind == EDIT_REMOVE_EDGE) return 2;
  return kind == EDIT_FORBID || kind == EDIT_ALLOW ? 3 : 0;
}

// Makes any case valid, and leaves a valid one alone. It sorts edges (u <= v) and triangles, brings
// options into range, and drops: an edge, triangle or edit on a vertex that does not exist (by
// then), the later of two edges on one pair, a listed triangle that the graph lacks, and start
// edges that make the start infeasible. All else that takes a case needs a valid one, and all that
// gives a case gives a valid one.
void case_normalize(Case *c);

// The edge between u and v, in either order, or NULL.
CaseEdge *case_find_edge(const Case *c, Vertex u, Vertex v);

// Whether the rule or the list forbids these corners, in any order.
bool case_forbids(const Case *c, Triangle triangle);

// Whether the pairs are a feasible matching, by rules that owe nothing to the library.
bool case_allows(const Case *c, const Pair *pairs, size_t count);

// Renames each vertex v below vertex_count to names[v] < new_count, or removes it with its edges
// where that is NO_VERTEX. Vertices that edits add follow on from new_count. Normalizes.
void case_rename(Case *c, const Vertex *names, Vertex new_count);

// The forbidden triangles, for the caller to free. Some seeds state a list the other way round: as
// all triangles but the rest.
Forbidden case_rule(const Case *c);

// An instance with numbered vertices and a unit of 1, for the caller to free.
Instance case_to_instance(const Case *c);

// What the case asks of that instance, or of an edited or scaled one.
static inline Problem case_problem(const Case *c, const Instance *graph) {
  Problem problem = c->settings;
  problem.graph = graph;
  return problem;
}

// Takes the weights in the instance's unit, with no start, edits or damage, a budget of 7 and an
// eps of 0.01.
Case case_from_instance(const Instance *instance);

// Text is a .tf2m file, with what tf2m does not read in comments. It holds a case of any size:
//   c option budget 7        c start 1 2        c edit set 1 2 10        c damage 3 0 -1
//   c recipe vertices 500
void case_write_text(const Case *c, int32_t exponent, FILE *out); // weights times 10^exponent
Bytes case_text(const Case *c, int32_t exponent);

// Reads what case_write_text() writes, and no other dialect. False, with `c` zeroed, if it is not.
bool case_read_text(const char *text, size_t size, Case *c);

// What the engines pass around. Any bytes are a case: text if case_read_text() takes them, and
// else a compact form with up to 255 vertices. So a .tf2m file can stand in the corpus as it is.
Case case_decode(const uint8_t *bytes, size_t size);

// Writes the compact form and returns its size, or 0 if the case does not fit.
size_t case_encode(const Case *c, uint8_t *bytes, size_t capacity);
