// The fast solver, and all that other folders see of it. An engine keeps its own copy of the graph
// with a matching and prices, so that after an edit it works only near the change.
#pragma once

#include "core/model/request.h"

// After TF2M_NO_MEMORY, an engine can only be closed.
typedef struct Engine Engine;

// Linear time. On a sparse graph it also makes the first sweeps, as far as the request's goal calls
// for and its limits allow. The first solve counts its steps afresh.
Status fast_open(Problem problem, const Request *request, Engine **engine);
void fast_close(Engine *engine);

Status fast_solve(Engine *engine, const Request *request, Evidence *evidence);

// After a solve of a graph with no loops, fills the free slots that it can, even at a loss. The
// evidence and the certificate then speak of that matching, with no budget.
Status fast_fill_slots(Engine *engine, const Request *request, Evidence *evidence);

// The certificate of the last fast_solve(), with no edit since. Linear time.
Status fast_certificate(const Engine *engine, Certificate *certificate);

// Edits. Setting an edge adds it or changes its weight. A new vertex needs no call: the engine
// meets it with its first edge. After edits, the verifier may find a lower bound than is stated.
Status fast_set_edge(Engine *engine, Vertex u, Vertex v, Weight weight);
Status fast_remove_edge(Engine *engine, Vertex u, Vertex v);
Status fast_set_forbidden(Engine *engine, Vertex a, Vertex b, Vertex c, bool is_forbidden);

// The complete search alone. It opens `*kept` if that is NULL, which then serves further questions
// about the same problem, and nothing else. The caller closes it.
Status fast_find_trail(Problem problem, const Request *request, Engine **kept,
                       SearchResult *result);

// Adds what the engine has spent and done since the last call. The table starts zeroed.
enum { FAST_STATISTIC_COUNT = 31 };
void fast_take_statistics(Engine *engine, tf2m_statistic table[FAST_STATISTIC_COUNT]);
