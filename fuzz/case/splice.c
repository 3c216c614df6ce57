// The words that readers look for, and the changes that put them into a file.
#include "fuzz/case/splice.h"

#include <stdlib.h>

// Parted by '|'.
static const char NUMBERS[] =
    "0|1|2|3|4|5|-1|-0|+2|007|.5|5.|1,5|1e-8|1e400|1e-401|1e99999999999|1e|nan|-inf|0x10|"
    "200000001|2147483648|4294967295|4294967297|9223372036854775807|9223372036854775808|"
    "-9223372036854775809|18446744073709551617|1e-24|1e12|0.1234567890123456789|"
    "170141183460469231731687303715884105727|1234567890123456789012345678901234567890.5";
static const char WORDS[] =
    "|c|p|e|a|n|t|edge|band|forbid|all|none|listed|#|%|\"|\"\"|\"a b\"|\"\\x41\\n\"|=1|'=1|,|;|\t|"
    "\r|source|target|weight|sep=;|\xC3\xA9|\xE9|\xF0\x9F\x98\x80|%%MatrixMarket|%MatrixMarket|"
    "coordinate|array|pattern|real|complex|general|skew-symmetric|hermitian|TSP|HCP|ATSP|GEO|"
    "EUC_3D|MAN_3D|MAX_3D|EXPLICIT|FUNCTION|DIMENSION:|EOF|EDGE_DATA_SECTION|ADJ_LIST|EDGE_LIST|"
    "EDGE_DATA_FORMAT:|DISPLAY_DATA_SECTION|FIXED_EDGES_SECTION|NODE_COORD_SECTION|~|~~|:|&|m|"
    "claim|budget|scale|CVRP|DEMAND_SECTION|FIXED_EDGES|tw|ocr|{}|{'weight':|}|[|]|graph|node|edge|"
    "id|directed|&#233;|"
    "*Vertices|*Edges|*Matrix|*Arcslist|<node id='a'>|</node>|<graph>|<data "
    "key='w'>|Total|NA|2.0|e\xCC\x81|---";

// The stretch around `at` that has none of the separators.
static Text fragment_around(Text text, size_t at, const char *separators) {
  size_t end = at;
  while (at > 0 && !strchr(separators, text.start[at - 1])) at--;
  while (end < text.length && !strchr(separators, text.start[end])) end++;
  return (Text){text.start + at, end - at};
}

static Text some_fragment(Text text, const char *separators, Random *random) {
  return fragment_around(text, random_below(random, text.length + 1), separators);
}

Text some_entry(const char *list, Random *random) {
  size_t count = 1;
  for (const char *at = list; *at; at++) count += *at == '|';
  for (size_t left = random_below(random, count); left > 0; left--) list += strcspn(list, "|") + 1;
  return (Text){list, strcspn(list, "|")};
}

// Counts and limits are often wrong by just one.
static void nudge(Bytes *file, Random *random) {
  const size_t at = random_below(random, file->size);
  if (at == file->size) return;
  char *byte = &file->data[at];
  if (*byte >= '0' && *byte <= '9')
    *byte = (char)('0' + (*byte - '0' + (random_one_in(random, 2) ? 1 : 9)) % 10);
  else if (random_one_in(random, 4))
    file->data[file->size = at] = '\0';
  else
    memmove(byte, byte + 1, file->size-- - at);
}

void splice(Bytes *file, Random *random) {
  const uint32_t choice = random_below(random, 12);
  if (choice >= 9) {
    nudge(file, random);
    return;
  }
  const Text text = {file->data, file->size};
  const bool by_lines = choice >= 7;
  const char *separators = by_lines ? "\n" : " \t\r\n,;";
  const Text old = some_fragment(text, separators, random);
  const Text fresh = choice < 3    ? some_entry(NUMBERS, random)
                     : choice < 5  ? some_entry(WORDS, random)
                     : choice == 7 ? (Text){"", 0}
                                   : some_fragment(text, separators, random);
  const bool keeps_old = choice != 7 && random_one_in(random, by_lines ? 2 : 4);
  const size_t before = (size_t)(old.start - text.start);
  const size_t resume = before + (keeps_old ? 0 : old.length);
  Bytes spliced = {0};
  FILE *out = capture_open(&spliced);
  (void)fwrite(text.start, 1, before, out);
  (void)fwrite(fresh.start, 1, fresh.length, out);
  if (keeps_old) (void)fputc(separators[0], out);
  (void)fwrite(text.start + resume, 1, text.length - resume, out);
  capture_close(out);
  free(file->data);
  *file = spliced;
}
