// Mutating inputs. A raw file is rendered from a mutated case, or changed by words and lines.

#include "fuzz/case/render_habits.h"
#include "fuzz/case/splice.h"
#include "fuzz/mutator/mutator.h"

// The openings of formats that are refused by name, and of those that no renderer writes.
static Bytes rare_file(Random *random) {
  const Text text = some_entry(
      "title\n3 1 1 1\nRSA 3 3 4 0\n(4I3) (4I3)\n|t\npua 2 2 1\n (I3)\n|digraph g {\na -> b\n}\n|"
      "/* a\nb */\n// c\nstrict graph\n{\n|graph{a -- b}\n|{\"nodes\": []}\n|[[1, "
      "2]]\n|[{}]\n|[\n1\n|"
      "{ \"a\": 1}\n|<?xml?>\n<!-- <a> -->\n<x:gexf/>\n|<!DOCTYPE html>\n|\xEF\xBB\xBF "
      "<svg>\n|<table>\n|"
      "<?xml?><a/>\n|tf2m-certificate 1\n|33D32945 STP\n|LEDA.GRAPH\n|@nodes\nlabel\n|@arcs 1\n|"
      "nodedef>name\n|dl n=3\n|dl n 3\n|(tlp \"2\"\n|*node data\n|p cnf 2 1\n1 2 "
      "0\n|\\begin{tabular}\n|"
      "%PDF-1\n|\x80\4a b\n|PAR1\x15 a\n|p edge 3 4\ne 1 2\ne 2 3\n|p edge 3 4\ne 1 2 5\ne 2 3 4\n|"
      "p edge 4 6\ne 1 2 1\ne 2 3 1\ne 3 4 1\n|p tw 3 2\n1 2\n2 3\n|e 1 2\ne 2 3\n|"
      "title\n%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n|"
      "# GMT\n# \na 2\nb {}\nc {'weight': 2}\nb 0\nc 0\n|1: 2 3\n2: 1\n3: 1\n|1:2,3\n2:1\n3:1\n|"
      "*Vertices 3 1\n*Matrix\n1 2\n|a b {'weight': np.float64(2.5)}\nb c {'weight': "
      "numpy.int8(3)}\n"
      "c d {'weight': Decimal('4')}\n|a b\tc\t1\nc d 2\nd\te\t3\n|p edge 3 5\ne 1 2 1\ne 2 3 1\ne "
      "1 3 1\ne 2 3 2\ne 3 3 1\n|"
      "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0.4 0\n|0 1 2\n0 3\n|"
      "a,b\n1.0,2\n01,3\n2,1\n|e\xCC\x81,b\n\xC3\xA9,c\nB,c\n",
      random);
  return bytes_copy(text.start, text.length);
}

static Bytes fresh_file(const Target *target, Random *random) {
  if (target->sample) return bytes_copy(target->sample, strlen(target->sample));
  if (target_format(target) == FORMAT_DETECT && random_one_in(random, 8)) return rare_file(random);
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
  Bytes file = is_fresh ? fresh_file(target, random) : bytes_copy(text.start, text.length);
  if (!is_fresh) splice(&file, random);
  while (random_one_in(random, 2)) splice(&file, random);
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
