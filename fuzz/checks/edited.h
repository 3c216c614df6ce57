// The naive model of a graph under edits.
#pragma once

#include "fuzz/checks/trial.h"

typedef struct {
  Case graph;          // its edges and options; what it forbids is out of date
  Forbidden forbidden; // unlike a case's list, this outlives the edges of a triangle
  size_t edit_count;   // that have been made
} EditedGraph;

EditedGraph edited_open(const Case *c);
void edited_close(EditedGraph *edited);

// False, with nothing changed, if the edit removes an edge that the graph lacks.
bool edited_apply(EditedGraph *edited, const CaseEdit *edit);

// A trial of the graph as it now stands. The model must outlive it.
Trial edited_trial(Judge judge, const EditedGraph *edited);
