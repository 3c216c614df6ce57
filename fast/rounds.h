// A round: sweeps of the prices with new rows, then rounding and the quick search. schedule.c plans
// it, and rounds.c plays it, asking nothing but the plan.
#pragma once

#include "fast/engine.h"

typedef enum {
  KEEP_PRICES,   // their bound is up to date
  OPEN_PRICES,   // from nothing, with a proximal weight that falls quickly
  TRUST_PRICES,  // they are a guess, whose exact ties sweeps would only blur
  REFINE_PRICES, // with new rows, and a proximal weight that adapts
} PriceStep;

// The steps of a round, in their order.
typedef struct {
  PriceStep prices;
  bool separates;       // these three are for REFINE_PRICES
  uint32_t siftings;    //
  float proximal_share; //
  bool prices_exactly;  // the vertices, by the double cover
  bool moves_matching;
  bool follows_cover; // rounding goes by the double cover's solution, and not by the centres
  bool fills_slots;
  bool is_thorough; // the quick search starts at every defect, and has steps to spare
  bool may_thaw;    // the centres, if the bound has frozen
} Round;

// Rounds are numbered from 0 within a solve.
Round schedule_round(const Engine *engine, uint32_t number, bool moves_matching);

// Afterwards the bound is up to date.
Status round_play(Engine *engine, Round round);
