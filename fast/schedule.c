// The schedules. The first round depends on where the prices come from, and is enough for a gap of
// about one per cent. Later rounds add half rows, sweep longer and end with exact vertex prices.
#include <math.h>

#include "fast/rounds.h"

typedef struct {
  bool is_gentle;   // the first round does not throw the prices far
  bool is_exact;    // every round ends with exact vertex prices, and rounds their solution
  bool fills_slots; // even at a loss
} Habits;

static const Habits SCHEDULES[] = {
    [SCHEDULE_PLAIN] = {0},
    [SCHEDULE_SEQUEL] = {.is_gentle = true, .is_exact = true},
    [SCHEDULE_FACTOR] = {.is_gentle = true, .is_exact = true, .fills_slots = true}};

static Round first_round(const Engine *engine, Habits habits) {
  static const PriceStep steps[] = {[FROM_NOTHING] = OPEN_PRICES,
                                    [FROM_OPENING] = KEEP_PRICES,
                                    [FROM_CALLER] = REFINE_PRICES,
                                    [FROM_LAST_SOLVE] = REFINE_PRICES};
  const bool is_guess = engine->dual.origin == FROM_CALLER && engine->primal.weight == 0;
  const float gentle = fmaxf(LOADED_PROXIMAL_FACTOR * gap_as_share(engine), LEAST_PROXIMAL_SHARE);
  return (Round){.prices = is_guess ? TRUST_PRICES : steps[engine->dual.origin],
                 .siftings = WARM_SIFTINGS,
                 .proximal_share = fminf(WARM_PROXIMAL_SHARE, habits.is_gentle ? gentle : INFINITY),
                 .prices_exactly = habits.is_exact,
                 .follows_cover = habits.is_exact};
}

// The exact solution is the better guide among ties, and the centres are among many triangles. So
// they take turns.
static Round later_round(const Engine *engine, Habits habits, uint32_t number) {
  const uint32_t siftings = 1 + number / ROUNDS_PER_ADDED_SIFTING;
  return (Round){.prices = REFINE_PRICES,
                 .separates = true,
                 .siftings = siftings < MOST_SIFTINGS ? siftings : MOST_SIFTINGS,
                 .proximal_share = engine->dual.proximal_share,
                 .prices_exactly = true,
                 .follows_cover = habits.is_exact || number % 2 == 1,
                 .is_thorough = true};
}

Round schedule_round(const Engine *engine, uint32_t number, bool moves_matching) {
  const Habits habits = SCHEDULES[engine->run.request.schedule];
  Round round = number == 0 ? first_round(engine, habits) : later_round(engine, habits, number);
  round.moves_matching = moves_matching;
  round.fills_slots = habits.fills_slots;
  round.may_thaw = number % THAWING_PERIOD == 0;
  return round;
}
