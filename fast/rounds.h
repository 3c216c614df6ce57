// A round: sweeps of the prices with new rows, then rounding and the quick search.
#pragma once

#include "fast/engine.h"

// Rounds are numbered from 0 within a run, and later ones work harder. With `moves_matching` false
// only the prices change. Afterwards the bound is up to date.
Status round_play(Engine *engine, uint32_t number, bool moves_matching);
