// The stated families, each with its limits in the order of Figure. These are requirements: they
// are set by hand and may only tighten, and so may the steps. tests/quality/ holds them to that.
#include "fuzz/checks/large/families.h"

const StatedFigure FIGURES[FIGURE_COUNT] = {
    [EARLY_GAP] = {"early_gap", "the gap in millionths", 75},
    [MIDDLE_GAP] = {"middle_gap", "the gap in millionths", 400},
    [LATE_GAP] = {"late_gap", "the gap in millionths", 1500},
    [SEARCH_STEPS] = {"search_steps", "the steps for 100 edges to a local optimum", 1500},
    [VERIFIER_STEPS] = {"verifier_steps", "the verifier's steps for 100 edges", 1500},
    [REPAIR_STEPS] = {"repair_steps", "the steps that repair 40 edits", 200},
    [REPAIRED_GAP] = {"repaired_gap", "the gap in millionths after 40 edits", 200},
    [WARM_GAP] = {"warm_gap", "the gap in millionths of a solve after 40 edits", 200},
    [TOUR_GAP] = {"tour_gap", "the gap of the tour bound in millionths", 400},
    [PIECE_STEPS] = {"piece_steps", "the steps for 100 edges to the optimum", 20000},
    [OPENING_GAP] = {"opening_gap", "the gap in millionths of the opening and its rounding", 100}};

#define ALL "forbid all\nc recipe vertices "
#define NONE "forbid none\nc recipe vertices "
#define AND "\nc recipe "
#define SMALL "\nc option switches 1"
#define COPIES AND "family 7" AND "degree 8" AND "shuffled 1"

// clang-format off
const StatedFamily STATED_FAMILIES[] = {
  {"geometric", ALL "600" AND "family 1",
   {3600, 1700, 550, 24000, 8700, 58000, 11000, 2300, -1, -1, 27000}},
  {"geometric, listed", ALL "600" AND "family 1" AND "listed 10" AND "shuffled 1",
   {4600, 820, 160, 21000, 7600, 52000, 9800, 2200, -1, 97000, 29000}},
  {"geometric, none forbidden", NONE "600" AND "family 1",
   {2800, 560, 52, -1, -1, -1, -1, -1, -1, -1, 26000}},
  {"geometric, in small parts", ALL "500" AND "family 1" SMALL,
   {7900, 3100, -1, -1, -1, 7100, 39000, 2900, -1, -1, -1}},
  {"geometric, large", ALL "20000" AND "family 1" AND "shuffled 1",
   {2700, -1, -1, -1, -1, -1, -1, -1, -1, -1, 27000}},
  {"planted", ALL "750" AND "family 2",
   {4900, 780, 49, 37000, 22000, 120000, 12000, 3500, -1, -1, 29000}},
  {"planted, listed", ALL "750" AND "family 2" AND "listed 8",
   {1400, 440, 41, -1, -1, 110000, 8700, 980, -1, -1, 23000}},
  {"planted, in small parts", ALL "600" AND "family 2" SMALL,
   {53000, 3600, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"cliques", ALL "800" AND "family 3",
   {1700, 0, 0, 21000, 4500, 22000, 6200, 210, -1, 36000, 28000}},
  {"cliques, listed, with loops", ALL "800" AND "family 3" AND "listed 12" AND "loops 4",
   {5700, 350, 0, 18000, 5600, 30000, 9300, 1000, -1, -1, 56000}},
  {"unit", ALL "1200" AND "family 4",
   {8300, 4700, 2400, 11000, 4100, 52000, 12000, 3600, -1, 710000, 62000}},
  {"unit, listed", ALL "1200" AND "family 4" AND "listed 12",
   {8300, 3600, 1200, -1, -1, -1, -1, -1, -1, -1, 67000}},
  {"lattice", ALL "900" AND "family 5",
   {1600, 270, 11, 14000, 4200, 32000, 6200, 860, -1, 89000, 27000}},
  {"lattice, with ties and loops", ALL "900" AND "family 5" AND "weights 2" AND "loops 6",
   {8400, 2300, 570, 12000, 2100, 45000, 12000, 3400, -1, 210000, 59000}},
  {"band", ALL "1000" AND "family 6" AND "degree 2",
   {2000, 250, 3, 15000, 4000, 15000, 5700, 960, -1, 200000, 21000}},
  {"random, with hubs", ALL "700" AND "degree 2" AND "hubs 3",
   {28, 0, 0, 11000, 1800, 66000, 2400, 0, -1, -1, 6200}},
  {"random, in small groups", ALL "700" AND "loops 2" SMALL,
   {1200, -1, -1, -1, -1, -1, -1, -1, -1, -1, 41000}},
  {"random, with huge weights", ALL "800" AND "degree 3" AND "weights 4",
   {4800, 1500, -1, -1, -1, 74000, 16000, 1500, -1, -1, 65000}},
  {"random, of every magnitude", ALL "800" AND "degree 4" AND "weights 5" AND "loops 3",
   {2, 2, 2, 15000, 5200, -1, -1, -1, -1, -1, 27000}},
  {"dense", ALL "150" AND "degree 60",
   {120, 0, 0, 16000, 860, 110000, 8000, 0, 0, -1, -1}},
  {"dense, with ties", ALL "150" AND "degree 60" AND "weights 2",
   {0, 0, -1, -1, -1, -1, -1, -1, 0, -1, -1}},
  {"dense, with loops", ALL "250" AND "degree 48" AND "loops 8",
   {410, 0, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"dense, listed, with signs", ALL "200" AND "degree 40" AND "listed 8" AND "weights 3" AND "loops 4",
   {710, 0, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"dense, in small parts", ALL "200" AND "degree 30" AND "loops 12" AND "shuffled 1" SMALL,
   {5100, 0, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"geometric, with hubs and loops", ALL "600" AND "family 1" AND "hubs 2" AND "loops 8" AND "components 5",
   {8300, 2400, 420, -1, -1, 89000, 15000, 3600, -1, -1, 56000}},
  {"a planted optimum", ALL "700" AND "family 1" AND "weights 6",
   {0, 0, 0, -1, -1, -1, -1, -1, -1, -1, 0}},
  // No prices close the gap of these without rows of the kind that is named.
  {"triangle rows", "p edge 3 3\ne 1 2 10\ne 1 3 10\ne 2 3 9\n" ALL "900" COPIES,
   {0, 0, -1, -1, -1, -1, -1, -1, -1, -1, 0}},
  {"listed triangle rows", "p edge 5 6\ne 1 2 10\ne 1 3 10\ne 2 3 9\ne 3 4 1\ne 3 5 1\ne 4 5 9\nt 1 2 3\n"
   "forbid listed\nc recipe vertices 900" COPIES,
   {0, 0, -1, -1, -1, -1, -1, -1, -1, -1, 0}},
  {"blossom rows", "p edge 6 6\ne 1 2 10\ne 1 3 10\ne 2 3 10\ne 1 4 20\ne 2 5 20\ne 3 6 20\n" NONE "900" COPIES,
   {-1, -1, 0, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"half rows", "p edge 7 11\ne 1 3 20\ne 1 5 10\ne 1 6 10\ne 1 7 10\ne 2 3 10\ne 2 4 10\ne 2 7 10\ne 3 6 10\n"
   "e 4 5 10\ne 4 7 10\ne 5 7 10\n" ALL "350" COPIES,
   {-1, -1, 0, -1, -1, -1, -1, -1, -1, -1, -1}},
};
// clang-format on
const size_t STATED_FAMILY_COUNT = COUNT_OF(STATED_FAMILIES);
