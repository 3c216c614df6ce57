// The tables by which a piece's claim is checked. A set of edges that has less defect on the piece
// than is claimed is a *rival*. A table speaks for some of the piece's edges, and each of its
// states is a choice among those. Every step keeps this true:
//
//   If there is a rival, then there is one that agrees with a state of each table.
//
// So a table with no state proves the claim.
#pragma once

#include "verify/verifier.h"

// Places that edges compete for. A vertex has one for each edge that it may still take.
//
// A *ban* has two, and belongs to an edge that is the third side of a forbidden triangle. That edge
// takes both, and a choice of the other two sides takes one. So just the triangle overfills it.
typedef struct Limit {
  Wide price;     // of a place that stays free
  int64_t room;   // its places
  int64_t demand; // the places that would be taken if every open edge were chosen
  size_t turn;    // in the piece's order; a ban has that of its edge's earlier end
  const struct Limit *banned_ends[2]; // NULL for a vertex
} Limit;

typedef struct {
  Wide defect; // of its edges and vertices, less what all states of its table have
  Wide value;  // their whole defect, less what its edges take off the slack of the piece's rows
  uint8_t key[MOST_FIELDS]; // the places that it takes of each field; 0 in an unused one
} State;

// Its fields are the limits that it shares with edges for which it does not speak.
typedef struct Table {
  const Limit *fields[MOST_FIELDS + 1]; // NULL where unused, and from `width` on
  uint32_t demands[MOST_FIELDS];        // the share of its edges in each field's demand
  uint32_t width;
  State *states;
  size_t count, capacity, peak_count;
  struct Table *next;
} Table;

typedef struct Branch Branch;

// What all tables share. Zero it but for the verifier, and free `slots` and `trie` at the end.
typedef struct {
  Verifier *verifier;
  Wide spare;      // the claim, less the defect that every rival is known to have
  size_t held;     // the peak counts of all tables together
  uint32_t *slots; // finds a key in the table that is being filled: 1 + the state's index, or 0
  size_t slot_count, slot_capacity;
  Branch *trie;
  size_t trie_capacity;
} Tables;

// Each of these leaves the verdict undecided if it would pass a limit of core/model/certificate.h.

// The limit's field, which is made if need be, with so much more demand.
uint32_t table_use_field(Tables *tables, Table *table, const Limit *limit, uint32_t demand);

// Keeps the state unless no rival needs it. Only one table may be filled at a time.
Status table_offer(Tables *tables, Table *table, const State *state);

// Makes `left` speak for the edges of both, and empties `right`. It is the turn of `centre`.
// A star's free places have not been charged yet.
Status table_join(Tables *tables, Table *left, Table *right, const Limit *centre, bool is_star);

void table_empty(Tables *tables, Table *table);
