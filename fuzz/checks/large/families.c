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
   {3600, 1700, 660, 25000, 11000, 64000, 13000, 2300, -1, -1, 27000}},
  {"geometric, listed", ALL "600" AND "family 1" AND "listed 10" AND "shuffled 1",
   {4600, 820, 190, 21000, 7600, 53000, 12000, 2200, -1, 97000, 29000}},
  {"geometric, none forbidden", NONE "600" AND "family 1",
   {2800, 560, 52, -1, -1, -1, -1, -1, -1, -1, 26000}},
  {"geometric, in small parts", ALL "500" AND "family 1" SMALL,
   {9200, 5300, -1, -1, -1, 8400, 42000, 5200, -1, -1, -1}},
  {"geometric, large", ALL "20000" AND "family 1" AND "shuffled 1",
   {2700, -1, -1, -1, -1, -1, -1, -1, -1, -1, 27000}},
  {"planted", ALL "750" AND "family 2",
   {4900, 940, 92, 37000, 23000, 130000, 14000, 4700, -1, -1, 29000}},
  {"planted, listed", ALL "750" AND "family 2" AND "listed 8",
   {1400, 540, 50, -1, -1, 130000, 9200, 1100, -1, -1, 23000}},
  {"planted, in small parts", ALL "600" AND "family 2" SMALL,
   {53000, 5700, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"cliques", ALL "800" AND "family 3",
   {1700, 0, 0, 21000, 5600, 28000, 10000, 600, -1, 36000, 28000}},
  {"cliques, listed, with loops", ALL "800" AND "family 3" AND "listed 12" AND "loops 4",
   {5700, 350, 0, 18000, 5800, 30000, 9300, 1000, -1, -1, 56000}},
  {"unit", ALL "1200" AND "family 4",
   {8300, 4700, 2400, 11000, 4300, 57000, 120000, 7100, -1, 710000, 62000}},
  {"unit, listed", ALL "1200" AND "family 4" AND "listed 12",
   {8300, 3600, 1200, -1, -1, -1, -1, -1, -1, -1, 67000}},
  {"lattice", ALL "900" AND "family 5",
   {1600, 270, 26, 14000, 4200, 32000, 8600, 1100, -1, 89000, 27000}},
  {"lattice, with ties and loops", ALL "900" AND "family 5" AND "weights 2" AND "loops 6",
   {8400, 2300, 570, 12000, 2200, 48000, 15000, 5600, -1, 210000, 59000}},
  {"band", ALL "1000" AND "family 6" AND "degree 2",
   {2000, 250, 3, 15000, 4200, 16000, 6700, 960, -1, 200000, 21000}},
  {"random, with hubs", ALL "700" AND "degree 2" AND "hubs 3",
   {28, 0, 0, 11000, 1900, 66000, 2400, 0, -1, -1, 6200}},
  {"random, in small groups", ALL "700" AND "loops 2" SMALL,
   {1200, -1, -1, -1, -1, -1, -1, -1, -1, -1, 41000}},
  {"random, with huge weights", ALL "800" AND "degree 3" AND "weights 4",
   {4800, 1900, -1, -1, -1, 74000, 19000, 3500, -1, -1, 65000}},
  {"random, of every magnitude", ALL "800" AND "degree 4" AND "weights 5" AND "loops 3",
   {2, 2, 2, 15000, 5200, -1, -1, -1, -1, -1, 27000}},
  {"dense", ALL "150" AND "degree 60",
   {210, 0, 0, 17000, 900, 110000, 9700, 0, 0, -1, -1}},
  {"dense, with ties", ALL "150" AND "degree 60" AND "weights 2",
   {0, 0, -1, -1, -1, -1, -1, -1, 0, -1, -1}},
  {"dense, with loops", ALL "250" AND "degree 48" AND "loops 8",
   {410, 0, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"dense, listed, with signs", ALL "200" AND "degree 40" AND "listed 8" AND "weights 3" AND "loops 4",
   {860, 0, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"dense, in small parts", ALL "200" AND "degree 30" AND "loops 12" AND "shuffled 1" SMALL,
   {5100, 0, -1, -1, -1, -1, -1, -1, -1, -1, -1}},
  {"geometric, with hubs and loops", ALL "600" AND "family 1" AND "hubs 2" AND "loops 8" AND "components 5",
   {8300, 2400, 570, -1, -1, 110000, 16000, 4700, -1, -1, 56000}},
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
