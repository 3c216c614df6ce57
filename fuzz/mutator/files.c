// Mutating inputs. A raw file is rendered from a mutated case, or changed by words and lines.

#include "fuzz/case/render_habits.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/mutator/mutator.h"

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
static Text piece_around(Text text, size_t at, const char *separators) {
  size_t end = at;
  while (at > 0 && !strchr(separators, text.start[at - 1])) at--;
  while (end < text.length && !strchr(separators, text.start[end])) end++;
  return (Text){text.start + at, end - at};
}

static Text some_piece(Text text, const char *separators, Random *random) {
  return piece_around(text, random_below(random, text.length + 1), separators);
}

static Text some_entry(const char *list, Random *random) {
  size_t count = 1;
  for (const char *at = list; *at; at++) count += *at == '|';
  for (size_t left = random_below(random, count); left > 0; left--) list += strcspn(list, "|") + 1;
  return (Text){list, strcspn(list, "|")};
}

// Replaces a word or a line, or puts another before it.
static Bytes splice(Text text, Random *random) {
  const uint32_t choice = random_below(random, 8);
  const bool by_lines = choice >= 6;
  const char *separators = by_lines ? "\n" : " \t\r\n,;";
  const Text old = some_piece(text, separators, random);
  const Text fresh = choice < 3    ? some_entry(NUMBERS, random)
                     : choice < 5  ? some_entry(WORDS, random)
                     : choice == 6 ? (Text){"", 0}
                                   : some_piece(text, separators, random);
  const bool keeps_old = choice != 6 && random_one_in(random, by_lines ? 2 : 4);
  const size_t before = (size_t)(old.start - text.start);
  const size_t resume = before + (keeps_old ? 0 : old.length);
  Bytes spliced = {0};
  FILE *out = capture_open(&spliced);
  (void)fwrite(text.start, 1, before, out);
  (void)fwrite(fresh.start, 1, fresh.length, out);
  if (keeps_old) (void)fputc(separators[0], out);
  (void)fwrite(text.start + resume, 1, text.length - resume, out);
  (void)fclose(out);
  return spliced;
}

static Bytes fresh_file(const Target *target, Random *random) {
  if (target->sample) return bytes_copy(target->sample, strlen(target->sample));
  Case c = {0};
  mutate_case(&c, 0, random);
  Rendering rendering = target_format(target) == FORMAT_DETECT && random_one_in(random, 2)
                            ? render_habit(&c, random).rendering
                            : render_case(&c, target_format(target), (Wishes){0}, random);
  const Bytes file = bytes_copy(rendering.file.data, rendering.file.size);
  rendering_free(&rendering);
  case_free(&c);
  return file;
}

static Bytes mutate_file(const Target *target, Text text, Random *random) {
  const bool is_fresh = text.length < 8 || random_one_in(random, 4);
  Bytes file = is_fresh ? fresh_file(target, random) : splice(text, random);
  while (random_one_in(random, 2)) {
    const Bytes spliced = splice((Text){file.data, file.size}, random);
    free(file.data);
    file = spliced;
  }
  if (is_fresh && random_one_in(random, 4)) add_habits(&file, random);
  return file;
}

size_t mutate_input(const Target *target, uint8_t *bytes, size_t size, size_t capacity,
                    uint64_t seed) {
  Random random = {seed};
  if (target->input == INPUT_CASE) {
    Case c = case_decode(bytes, size);
    if (!target->takes_recipes) c.recipe[RECIPE_VERTICES] = 0;
    (target->takes_recipes ? mutate_recipe : mutate_case)(&c, target->checks, &random);
    size = case_encode(&c, bytes, capacity);
    case_free(&c);
  } else {
    const Bytes file = mutate_file(target, (Text){(const char *)bytes, size}, &random);
    size = file.size < capacity ? file.size : capacity;
    memcpy(bytes, file.data, size);
    free(file.data);
  }
  if (size == 0) bytes[size++] = 0;
  return size;
}
