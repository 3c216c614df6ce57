// Libraries that only some inputs need. They are loaded at first use, so that tf2m builds and links
// without them.
#pragma once

#include <stddef.h>

// Opens the first of the files that exists, and fills `functions`, a struct of pointers, with the
// named symbols in order. Both lists end with NULL. NULL if the library or a symbol is missing.
void *optional_library_open(const char *const *files, const char *const *symbols, void *functions);

// Accepts NULL.
void optional_library_close(void *library);

// MemorySanitizer does not see what such a library writes, so its calls and its output are marked.
// In any other build these do nothing.
void optional_library_enter(void);
void optional_library_leave(void);
void optional_library_wrote(const void *bytes, size_t size);
const char *optional_library_text(const char *text); // which may be NULL
