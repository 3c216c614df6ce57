// Separation of half rows, which are {0,1/2}-Chvatal-Gomory cuts (Caprara and Fischetti, 1996): add
// up some rows and some bounds x <= 1, halve, and round everything down. From vertex rows alone
// come the blossom rows of Edmonds ("Maximum matching and a polyhedron with 0,1-vertices", 1965).
#pragma once

#include "fast/dual/dual.h"

// Adds rows that the centres violate. It is a heuristic, and may miss some.
Status rows_add_halves(Dual *dual, Run *run);
