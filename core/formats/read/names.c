// The names that people give to columns and attributes.
#include "core/formats/read/names.h"

#include <string.h>

enum { LONGEST_NAME = 128 };

// Keeps the letters and digits, so that "Node 1", "node_1" and "NODE1" are one name.
static Text plain_name(Text name, char room[LONGEST_NAME]) {
  size_t length = 0;
  for (size_t i = 0; i < name.length && length < LONGEST_NAME; i++) {
    const char c = name.start[i];
    if (c == '(' || c == '[' || c == '{') break; // a unit, or NetworkX's data
    if (is_letter(c) || is_digit(c) || c & 0x80) room[length++] = lower_case(c);
  }
  return (Text){room, length};
}

Role role_of(Text name) {
  static const char *const NAMES[] = {
      [ROLE_SOURCE] = "source src from origin tail start idsource sourceid sourcenode fromid "
                      "fromnode fromnodeid",
      [ROLE_TARGET] = "target dst dest destination to head end idtarget targetid targetnode toid "
                      "tonode tonodeid",
      [ROLE_END] = "u v node1 node2 nodea nodeb vertex1 vertex2 id1 id2 name1 name2",
      [ROLE_WEIGHT] = "weight weights edgeweight",
      [ROLE_MEASURE] =
          "w value cost score length distance count rating strength similarity capacity",
      [ROLE_OTHER] = "id edgeid key index time timestamp date year type label unnamed0 linkid "
                     "rowid unixtime unixts datetime epoch ts"};
  char room[LONGEST_NAME];
  name = plain_name(name, room);
  for (Role role = ROLE_SOURCE; role <= ROLE_OTHER; role++)
    if (text_is_among(name, NAMES[role])) return role;
  return ROLE_UNKNOWN;
}

bool is_total(Text name) {
  char room[LONGEST_NAME];
  return text_is_among(plain_name(name, room), "total totals grandtotal sum");
}

size_t name_with_role(const Row *names, Role role, size_t from) {
  for (size_t column = from; column < names->width; column++)
    if (role_of(names->fields[column]) == role) return column;
  return NO_COLUMN;
}

size_t name_called(const Row *names, Text wanted) {
  char room[LONGEST_NAME], wanted_room[LONGEST_NAME], decoded[LONGEST_NAME * MOST_UTF8_GROWTH];
  const Text plain = plain_name(wanted, wanted_room);
  size_t similar = NO_COLUMN;
  for (size_t column = 0; column < names->width; column++) {
    Text name = names->fields[column];
    if (!is_utf8(name) && name.length <= LONGEST_NAME)
      name = (Text){decoded, (size_t)(windows_1252_to_utf8(name, decoded) - decoded)};
    if (text_equals(name, wanted)) return column;
    if (similar == NO_COLUMN && text_equals(plain_name(name, room), plain)) similar = column;
  }
  return similar;
}

// Whether the name is the word with `rest` before or after it.
static bool has_word(Text name, Text word, bool is_first, Text *rest) {
  if (name.length < word.length) return false;
  *rest = (Text){name.start + (is_first ? word.length : 0), name.length - word.length};
  return text_equals((Text){name.start + (is_first ? 0 : rest->length), word.length}, word);
}

bool are_paired_names(Text first, Text second, Text *stem) {
  static const char PAIRS[] =
      "a b  1 2  0 1  i j  u v  from to  source target  src dst  src dest  start end  left right "
      "origin destination  parent child  sender receiver  sender recipient "
      "home away  winner loser  first second  one two  von nach  citing cited  follower followee";
  char rooms[2][LONGEST_NAME];
  const Text names[] = {plain_name(first, rooms[0]), plain_name(second, rooms[1])};
  *stem = (Text){first.start, 0};
  while (stem->length < first.length && stem->length < second.length &&
         first.start[stem->length] == second.start[stem->length])
    stem->length++;
  Text words[2], rests[2];
  for (Text rest = text_of(PAIRS); word_next(&rest, &words[0]) && word_next(&rest, &words[1]);)
    for (int is_first = 0; is_first <= !is_digit(words[0].start[0]); is_first++)
      for (int turn = 0; turn < 2; turn++)
        if (has_word(names[0], words[turn], is_first, &rests[0]) &&
            has_word(names[1], words[!turn], is_first, &rests[1]) &&
            text_equals(rests[0], rests[1]))
          return !text_is_number(names[0]) &&
                 (!rests[0].length || !is_digit(rests[0].start[rests[0].length - 1]));
  return false;
}

Status guess_weight(const Reader *reader, uint64_t line, const Row *names, const bool *is_candidate,
                    size_t *weight) {
  *weight = NO_COLUMN;
  for (size_t i = 0; i < names->width; i++) {
    if (!is_candidate[i] || role_of(names->fields[i]) == ROLE_OTHER) continue;
    if (*weight != NO_COLUMN)
      return lines_fail_at(reader->lines, line,
                           "the weight could be '%s' or '%s'; choose with --weight-column, or use "
                           "--unweighted",
                           excerpt(names->fields[*weight]).text, excerpt(names->fields[i]).text);
    *weight = i;
  }
  if (*weight != NO_COLUMN && role_of(names->fields[*weight]) != ROLE_MEASURE)
    reader_note(reader, line, "the column '%s' is the weight; see --weight-column",
                excerpt(names->fields[*weight]).text);
  return TF2M_OK;
}

void name_column(tf2m_column *column, Text name) {
  _Static_assert(sizeof column->name == sizeof(Excerpt), "an excerpt is a name");
  memcpy(column->name, excerpt(name).text, sizeof column->name);
}
