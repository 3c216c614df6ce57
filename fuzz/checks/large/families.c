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
   {7400, 2800, 930, 27000, 9200, 59000, 12000, 3100, -1, -1}},
  {"geometric, listed", ALL "600" AND "family 1" AND "listed 10" AND "shuffled 1",
   {6500, 2400, 350, 30000, 7900, 71000, 10000, 2900, -1, 0}},
  {"geometric, none forbidden", NONE "600" AND "family 1",
   {6100, 1300, 230, -1, -1, -1, -1, -1, -1, -1}},
  {"geometric, in small parts", ALL "500" AND "family 1" SMALL,
   {18000, 2900, -1, -1, -1, 8000, 42000, 4600, -1, -1}},
  {"geometric, large", ALL "20000" AND "family 1" AND "shuffled 1",
   {6000, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"planted", ALL "750" AND "family 2",
   {11000, 780, 110, 66000, 26000, 120000, 13000, 1800, -1, -1}},
  {"planted, listed", ALL "750" AND "family 2" AND "listed 8",
   {7400, 480, 95, -1, -1, 97000, 9800, 670, -1, -1}},
  {"planted, in small parts", ALL "600" AND "family 2" SMALL,
   {82000, 780, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"cliques", ALL "800" AND "family 3",
   {11000, 200, 0, 22000, 6200, 32000, 7100, 380, -1, 0}},
  {"cliques, listed, with loops", ALL "800" AND "family 3" AND "listed 12" AND "loops 4",
   {23000, 2300, 0, 24000, 5600, 35000, 14000, 2800, -1, -1}},
  {"unit", ALL "1200" AND "family 4",
   {16000, 8300, 3600, 24000, 4100, 58000, 15000, 9400, -1, 0}},
  {"unit, listed", ALL "1200" AND "family 4" AND "listed 12",
   {14000, 8300, 3600, -1, -1, -1, -1, -1, -1, -1}},
  {"lattice", ALL "900" AND "family 5",
   {4700, 670, 88, 20000, 4300, 35000, 7100, 990, -1, 0}},
  {"lattice, with ties and loops", ALL "900" AND "family 5" AND "weights 2" AND "loops 6",
   {17000, 4000, 1200, 17000, 2200, 47000, 14000, 3400, -1, 0}},
  {"band", ALL "1000" AND "family 6" AND "degree 2",
   {7600, 1200, 32, 21000, 4200, 17000, 6200, 1200, -1, 0}},
  {"random, with hubs", ALL "700" AND "degree 2" AND "hubs 3",
   {870, 0, 0, 16000, 1900, 68000, 2500, 0, -1, -1}},
  {"random, with huge weights", ALL "800" AND "degree 3" AND "weights 4",
   {21000, 1500, -1, -1, -1, 79000, 24000, 950, -1, -1}},
  {"random, of every magnitude", ALL "800" AND "degree 4" AND "weights 5" AND "loops 3",
   {12000, 2, 2, 19000, 5200, -1, -1, -1, -1, -1}},
  {"dense", ALL "150" AND "degree 60",
   {120, 0, 0, 17000, 900, 110000, 3500, 0, 2000, -1}},
  {"dense, with ties", ALL "150" AND "degree 60" AND "weights 2",
   {0, 0, -1, -1, -1, -1, -1, -1, 0, -1}},
  {"dense, with loops", ALL "250" AND "degree 48" AND "loops 8",
   {500, 0, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"dense, listed, with signs", ALL "200" AND "degree 40" AND "listed 8" AND "weights 3" AND "loops 4",
   {0, 0, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"dense, in small parts", ALL "200" AND "degree 30" AND "loops 12" AND "shuffled 1" SMALL,
   {7000, 51, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"geometric, with hubs and loops", ALL "600" AND "family 1" AND "hubs 2" AND "loops 8" AND "components 5",
   {26000, 4400, 820, -1, -1, 96000, 16000, 3600, -1, -1}},
  {"a planted optimum", ALL "700" AND "family 1" AND "weights 6",
   {0, 0, 0, -1, -1, -1, -1, -1, -1, -1}},
  // No prices close the gap of these without rows of the kind that is named.
  {"triangle rows", "p edge 3 3\ne 1 2 10\ne 1 3 10\ne 2 3 9\n" ALL "900" COPIES,
   {0, 0, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"listed triangle rows", "p edge 5 6\ne 1 2 10\ne 1 3 10\ne 2 3 9\ne 3 4 1\ne 3 5 1\ne 4 5 9\nt 1 2 3\n"
   "forbid listed\nc recipe vertices 900" COPIES,
   {1200, 0, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"blossom rows", "p edge 6 6\ne 1 2 10\ne 1 3 10\ne 2 3 10\ne 1 4 20\ne 2 5 20\ne 3 6 20\n" NONE "900" COPIES,
   {-1, -1, 0, -1, -1, -1, -1, -1, -1, -1}},
  {"half rows", "p edge 7 11\ne 1 3 20\ne 1 5 10\ne 1 6 10\ne 1 7 10\ne 2 3 10\ne 2 4 10\ne 2 7 10\ne 3 6 10\n"
   "e 4 5 10\ne 4 7 10\ne 5 7 10\n" ALL "350" COPIES,
   {-1, -1, 0, -1, -1, -1, -1, -1, -1, -1}},
};
// clang-format on
const size_t STATED_FAMILY_COUNT = COUNT_OF(STATED_FAMILIES);
