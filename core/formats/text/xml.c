// Driving expat, which is loaded at first use.
#include "core/formats/text/xml.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/optional_library.h"
#include "core/formats/text/buffer.h"

enum { LONGEST_ENTITY = 256, EXPAT_NO_MEMORY = 1, QUIET_BYTES = 1 << 12 };

typedef void (*OpenHandler)(void *, const char *, const char **);
typedef void (*CloseHandler)(void *, const char *);
typedef void (*TextHandler)(void *, const char *, int);
typedef void (*EntityHandler)(void *, const char *, int, const char *, int, const char *,
                              const char *, const char *, const char *);
typedef void (*DefaultHandler)(void *, const char *, const char *, const char *, const char *, int);

typedef struct {
  void *(*create)(const char *encoding);
  void (*free)(void *parser);
  void (*set_context)(void *parser, void *context);
  void (*on_element)(void *parser, OpenHandler open, CloseHandler close);
  void (*on_text)(void *parser, TextHandler text);
  void (*on_entity)(void *parser, EntityHandler declared);
  void (*on_skipped_entity)(void *parser, TextHandler skipped);
  void (*on_attribute_list)(void *parser, DefaultHandler declared);
  int (*parse)(void *parser, const char *bytes, int size, int is_final);
  int (*stop)(void *parser, unsigned char may_resume);
  int (*error)(void *parser);
  const char *(*error_text)(int error);
  unsigned long (*line)(void *parser);
} Expat;

static const char *const FILES[] = {"libexpat.so.1", "libexpat.1.dylib", NULL};
static const char *const SYMBOLS[] = {"XML_ParserCreate",
                                      "XML_ParserFree",
                                      "XML_SetUserData",
                                      "XML_SetElementHandler",
                                      "XML_SetCharacterDataHandler",
                                      "XML_SetEntityDeclHandler",
                                      "XML_SetSkippedEntityHandler",
                                      "XML_SetAttlistDeclHandler",
                                      "XML_Parse",
                                      "XML_StopParser",
                                      "XML_GetErrorCode",
                                      "XML_ErrorString",
                                      "XML_GetCurrentLineNumber",
                                      NULL};

typedef struct {
  Lines *lines;
  const XmlHandlers *handlers;
  Expat expat;
  void *parser;
  Status status;
  size_t depth, quiet_bytes; // given to expat since its last event
  Buffer waiting;
} Xml;

static void end_event(Xml *xml, Status status) {
  xml->quiet_bytes = 0;
  xml->status = status;
  if (status != TF2M_OK) (void)xml->expat.stop(xml->parser, false);
}

static Text local_name(const char *name) {
  const char *colon = strrchr(optional_library_text(name), ':');
  return text_of(colon ? colon + 1 : name);
}

// expat may still send an event after it was stopped.
static void on_open(void *context, const char *name, const char **attributes) {
  Xml *xml = context;
  if (xml->status != TF2M_OK) return;
  const char **attribute = attributes;
  do optional_library_wrote(attribute, sizeof *attribute);
  while (optional_library_text(*attribute++));
  end_event(xml, ++xml->depth > MOST_XML_DEPTH
                     ? lines_fail(xml->lines, "the elements are nested past the limit of %d deep",
                                  MOST_XML_DEPTH)
                     : xml->handlers->open(xml->handlers->context, local_name(name), attributes));
}

static void on_close(void *context, const char *name) {
  Xml *xml = context;
  if (xml->status != TF2M_OK) return;
  xml->depth--;
  end_event(xml, xml->handlers->close(xml->handlers->context, local_name(name)));
}

static void on_text(void *context, const char *text, int length) {
  Xml *xml = context;
  optional_library_wrote(text, (size_t)length);
  if (xml->status == TF2M_OK)
    end_event(xml, xml->handlers->text(xml->handlers->context, (Text){text, (size_t)length}));
}

static void refuse_entity(void *context, const char *name, int is_parameter) {
  (void)is_parameter;
  Xml *xml = context;
  end_event(xml, lines_fail(xml->lines,
                            "the entity '%s' is refused: external entities are never read, and the "
                            "limit on expansion is %d bytes of plain text",
                            excerpt(text_of(optional_library_text(name))).text, LONGEST_ENTITY));
}

static void on_entity(void *context, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system, const char *public_id,
                      const char *notation) {
  (void)base, (void)system, (void)public_id, (void)notation;
  if (!value || is_parameter || length > LONGEST_ENTITY || memchr(value, '&', (size_t)length) ||
      memchr(value, '<', (size_t)length))
    refuse_entity(context, name, is_parameter);
}

// A default is repeated in every element, so it expands as an entity does.
static void on_attribute_list(void *context, const char *element, const char *name,
                              const char *type, const char *fallback, int is_required) {
  (void)element, (void)type, (void)is_required;
  if (fallback && strlen(fallback) > LONGEST_ENTITY) refuse_entity(context, name, false);
}

static Status feed(Xml *xml, bool is_final) {
  const Expat *expat = &xml->expat;
  const Text text = buffer_text(&xml->waiting, 0);
  xml->waiting.length = 0;
  xml->quiet_bytes += text.length;
  if (expat->parse(xml->parser, text.start, (int)text.length, is_final) || xml->status != TF2M_OK)
    return xml->status;
  if (expat->error(xml->parser) == EXPAT_NO_MEMORY) return TF2M_NO_MEMORY;
  return lines_fail_at(xml->lines, expat->line(xml->parser), "the XML is malformed%s: %s",
                       is_final ? " or truncated" : "",
                       expat->error_text(expat->error(xml->parser)));
}

// expat scans an unfinished tag or comment anew each time, so a long one is fed in doubling chunks.
static Status feed_lines(Xml *xml) {
  for (Text line; lines_next(xml->lines, &line);) {
    TRY(buffer_append(&xml->waiting, line));
    TRY(buffer_append(&xml->waiting, text_of("\n")));
    if (xml->quiet_bytes > 2 * MAX_LINE_BYTES)
      return lines_fail(xml->lines, "a tag or a comment is past the limit of a line");
    if (xml->quiet_bytes < QUIET_BYTES || xml->waiting.length >= xml->quiet_bytes)
      TRY(feed(xml, false));
  }
  TRY(lines_status(xml->lines));
  return feed(xml, true);
}

static Status parse(Xml *xml) {
  const Expat *expat = &xml->expat;
  xml->parser = expat->create("UTF-8"); // as the lines are, whatever the file declares
  if (!xml->parser) return TF2M_NO_MEMORY;
  expat->set_context(xml->parser, xml);
  expat->on_element(xml->parser, on_open, on_close);
  expat->on_text(xml->parser, on_text);
  expat->on_entity(xml->parser, on_entity);
  expat->on_skipped_entity(xml->parser, refuse_entity);
  expat->on_attribute_list(xml->parser, on_attribute_list);
  const Status status = feed_lines(xml);
  expat->free(xml->parser);
  return status;
}

Status xml_read(Lines *lines, const XmlHandlers *handlers) {
  Xml xml = {.lines = lines, .handlers = handlers};
  void *library = optional_library_open(FILES, SYMBOLS, &xml.expat);
  if (!library)
    return lines_fail_at(lines, 0, "to read XML, install expat (the package libexpat1)");
  optional_library_enter();
  const Status status = parse(&xml);
  optional_library_leave();
  optional_library_close(library);
  free(xml.waiting.bytes);
  return status;
}

const char *xml_attribute(const char *const *attributes, const char *name) {
  while (*attributes && strcmp(*attributes, name) != 0) attributes += 2;
  return *attributes ? attributes[1] : NULL;
}
