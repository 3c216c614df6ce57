// A round: sweeps of the prices with new rows, then rounding and the quick search.
#pragma once

#include "fast/schedule.h"

// Afterwards the bound is up to date.
Status round_play(Engine *engine, Round round);
