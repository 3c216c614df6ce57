// When the rounds stall, and what is tried then: an attempt to close the gap by elimination.
#pragma once

#include "fast/engine.h"

// Zeroed, it is that of a new run.
typedef struct {
  uint32_t checked_round;
  float checked_gap;      // of the prices then, in units
  uint64_t attempt_steps; // of all attempts
  uint32_t rest, rested;  // rounds in which the matching is left alone, and those that have passed
  Wide weight;            // when it was last moved
} Stall;

// Once attempts mend the matching, rounds move it more and more rarely while that gains nothing.
bool stall_moves_matching(Stall *stall, const Engine *engine);

// Makes an attempt if it is time for one, after this round.
Status stall_after_round(Stall *stall, Engine *engine, uint32_t round);

// For when the graph has changed, or the proof must do without them.
void engine_forget_pieces(Engine *engine);
