// The stated families. `make quality` measures them and prints each row's figures anew.
#include "fuzz/checks/large/families.h"

#define ALL "forbid all\nc recipe vertices "
#define NONE "forbid none\nc recipe vertices "
#define AND "\nc recipe "
#define SMALL "\nc option switches 1"
#define COPIES AND "family 7" AND "degree 8" AND "shuffled 1"

// clang-format off
const StatedFamily STATED_FAMILIES[] = {
  {"geometric", ALL "600" AND "family 1",
   {7400, 2800, 870, 24000, 8700, 58000, 12000, 3100, -1}},
  {"geometric, listed", ALL "600" AND "family 1" AND "listed 10" AND "shuffled 1",
   {6500, 2400, 260, 30000, 7600, 52000, 10000, 2900, -1}},
  {"geometric, none forbidden", NONE "600" AND "family 1",
   {5900, 1200, 230, -1, -1, -1, -1, -1, -1}},
  {"geometric, in small parts", ALL "500" AND "family 1" SMALL,
   {18000, 2000, -1, -1, -1, 7100, 41000, 2900, -1}},
  {"geometric, large", ALL "20000" AND "family 1" AND "shuffled 1",
   {6000, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"planted", ALL "750" AND "family 2",
   {11000, 820, 22, 43000, 22000, 120000, 12000, 1100, -1}},
  {"planted, listed", ALL "750" AND "family 2" AND "listed 8",
   {7400, 480, 32, -1, -1, 89000, 8700, 670, -1}},
  {"planted, in small parts", ALL "600" AND "family 2" SMALL,
   {82000, 870, -1, -1, -1, -1, -1, -1, -1}},
  {"cliques", ALL "800" AND "family 3",
   {10000, 200, 0, 21000, 4500, 22000, 7100, 380, -1}},
  {"cliques, listed, with loops", ALL "800" AND "family 3" AND "listed 12" AND "loops 4",
   {23000, 2300, 0, 20000, 5600, 35000, 14000, 2800, -1}},
  {"unit", ALL "1200" AND "family 4",
   {16000, 8300, 2400, 24000, 4100, 58000, 15000, 9400, -1}},
  {"unit, listed", ALL "1200" AND "family 4" AND "listed 12",
   {17000, 9400, 2400, -1, -1, -1, -1, -1, -1}},
  {"lattice", ALL "900" AND "family 5",
   {4400, 590, 88, 20000, 4300, 35000, 6200, 980, -1}},
  {"lattice, with ties and loops", ALL "900" AND "family 5" AND "weights 2" AND "loops 6",
   {17000, 4000, 1200, 14000, 2100, 47000, 14000, 3400, -1}},
  {"band", ALL "1000" AND "family 6" AND "degree 2",
   {7600, 770, 0, 21000, 4000, 17000, 5800, 1100, -1}},
  {"random, with hubs", ALL "700" AND "degree 2" AND "hubs 3",
   {680, 0, 0, 15000, 1800, 66000, 2500, 0, -1}},
  {"random, with huge weights", ALL "800" AND "degree 3" AND "weights 4",
   {21000, 960, -1, -1, -1, 79000, 24000, 950, -1}},
  {"random, of every magnitude", ALL "800" AND "degree 4" AND "weights 5" AND "loops 3",
   {9800, 2, 2, 18000, 5200, -1, -1, -1, -1}},
  {"dense", ALL "150" AND "degree 60",
   {120, 0, 0, 16000, 860, 110000, 3500, 0, 2000}},
  {"dense, with ties", ALL "150" AND "degree 60" AND "weights 2",
   {0, 0, -1, -1, -1, -1, -1, -1, 0}},
  {"a planted optimum", ALL "700" AND "family 1" AND "weights 6",
   {0, 0, 0, -1, -1, -1, -1, -1, -1}},
  // No prices close the gap of these without rows of the kind that is named.
  {"triangle rows", "p edge 3 3\ne 1 2 10\ne 1 3 10\ne 2 3 9\n" ALL "900" COPIES,
   {0, 0, -1, -1, -1, -1, -1, -1, -1}},
  {"listed triangle rows", "p edge 5 6\ne 1 2 10\ne 1 3 10\ne 2 3 9\ne 3 4 1\ne 3 5 1\ne 4 5 9\nt 1 2 3\n"
   "forbid listed\nc recipe vertices 900" COPIES,
   {1200, 0, -1, -1, -1, -1, -1, -1, -1}},
  {"blossom rows", "p edge 6 6\ne 1 2 10\ne 1 3 10\ne 2 3 10\ne 1 4 20\ne 2 5 20\ne 3 6 20\n" NONE "900" COPIES,
   {-1, -1, 0, -1, -1, -1, -1, -1, -1}},
  {"half rows", "p edge 7 11\ne 1 3 20\ne 1 5 10\ne 1 6 10\ne 1 7 10\ne 2 3 10\ne 2 4 10\ne 2 7 10\ne 3 6 10\n"
   "e 4 5 10\ne 4 7 10\ne 5 7 10\n" ALL "350" COPIES,
   {-1, -1, 0, -1, -1, -1, -1, -1, -1}},
};
// clang-format on
const size_t STATED_FAMILY_COUNT = COUNT_OF(STATED_FAMILIES);
