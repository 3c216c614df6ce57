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
   {7500, 2100, 700, 27000, 9200, 63000, 11000, 3700, -1, -1}},
  {"geometric, listed", ALL "600" AND "family 1" AND "listed 10" AND "shuffled 1",
   {6300, 1600, 160, 30000, 7900, 71000, 11000, 2400, -1, 110000}},
  {"geometric, none forbidden", NONE "600" AND "family 1",
   {4700, 870, 120, -1, -1, -1, -1, -1, -1, -1}},
  {"geometric, in small parts", ALL "500" AND "family 1" SMALL,
   {7900, 3800, -1, -1, -1, 8400, 39000, 5000, -1, -1}},
  {"geometric, large", ALL "20000" AND "family 1" AND "shuffled 1",
   {6300, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"planted", ALL "750" AND "family 2",
   {11000, 2100, 67, 66000, 26000, 120000, 14000, 5100, -1, -1}},
  {"planted, listed", ALL "750" AND "family 2" AND "listed 8",
   {7100, 780, 67, -1, -1, 91000, 9200, 1600, -1, -1}},
  {"planted, in small parts", ALL "600" AND "family 2" SMALL,
   {87000, 8600, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"cliques", ALL "800" AND "family 3",
   {11000, 190, 0, 22000, 6200, 25000, 6200, 210, -1, 58000}},
  {"cliques, listed, with loops", ALL "800" AND "family 3" AND "listed 12" AND "loops 4",
   {23000, 700, 0, 24000, 5600, 38000, 13000, 1800, -1, -1}},
  {"unit", ALL "1200" AND "family 4",
   {16000, 5900, 2400, 24000, 4100, 52000, 35000, 3600, -1, 430000}},
  {"unit, listed", ALL "1200" AND "family 4" AND "listed 12",
   {14000, 7100, 2400, -1, -1, -1, -1, -1, -1, -1}},
  {"lattice", ALL "900" AND "family 5",
   {4700, 440, 6, 20000, 4300, 36000, 8300, 960, -1, 110000}},
  {"lattice, with ties and loops", ALL "900" AND "family 5" AND "weights 2" AND "loops 6",
   {17000, 3400, 570, 17000, 2200, 48000, 12000, 5100, -1, 460000}},
  {"band", ALL "1000" AND "family 6" AND "degree 2",
   {7600, 560, 36, 21000, 4200, 16000, 5700, 1300, -1, 110000}},
  {"random, with hubs", ALL "700" AND "degree 2" AND "hubs 3",
   {760, 0, 0, 16000, 1900, 68000, 2500, 0, -1, -1}},
  {"random, with huge weights", ALL "800" AND "degree 3" AND "weights 4",
   {21000, 1300, -1, -1, -1, 79000, 14000, 2700, -1, -1}},
  {"random, of every magnitude", ALL "800" AND "degree 4" AND "weights 5" AND "loops 3",
   {1300, 2, 2, 19000, 5200, -1, -1, -1, -1, -1}},
  {"dense", ALL "150" AND "degree 60",
   {150, 0, 0, 17000, 900, 110000, 9700, 0, 0, -1}},
  {"dense, with ties", ALL "150" AND "degree 60" AND "weights 2",
   {0, 0, -1, -1, -1, -1, -1, -1, 0, -1}},
  {"dense, with loops", ALL "250" AND "degree 48" AND "loops 8",
   {410, 0, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"dense, listed, with signs", ALL "200" AND "degree 40" AND "listed 8" AND "weights 3" AND "loops 4",
   {1800, 0, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"dense, in small parts", ALL "200" AND "degree 30" AND "loops 12" AND "shuffled 1" SMALL,
   {5800, 23, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"geometric, with hubs and loops", ALL "600" AND "family 1" AND "hubs 2" AND "loops 8" AND "components 5",
   {22000, 3100, 820, -1, -1, 89000, 15000, 5000, -1, -1}},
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
