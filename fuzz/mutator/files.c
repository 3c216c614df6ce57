// Mutating inputs. A raw file is rendered from a mutated case, or changed by words and lines.

#include "fuzz/case/doubtful.h"
#include "fuzz/case/render_habits.h"
#include "fuzz/case/splice.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/mutator/mutator.h"

static Bytes fresh_file(const Target *target, Random *random) {
  if (target->sample) return bytes_copy(target->sample, strlen(target->sample));
  if (target_format(target) == FORMAT_DETECT && random_one_in(random, 2))
    return doubtful_file(random);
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
