// Loading by dlopen(), which is itself optional: an older C library has it only with -ldl.
#include "core/base/optional_library.h"

#include <dlfcn.h>
#include <string.h>

#ifdef __has_feature
#if __has_feature(memory_sanitizer)
#include <sanitizer/msan_interface.h>
#define UNDER_MSAN(call) call
#endif
#endif
#ifndef UNDER_MSAN
#define UNDER_MSAN(call) (void)0
#endif

#pragma weak dlopen
#pragma weak dlsym
#pragma weak dlclose

void *optional_library_open(const char *const *files, const char *const *symbols, void *functions) {
  void *library = NULL;
  for (; dlopen && *files && !library; files++) library = dlopen(*files, RTLD_NOW | RTLD_LOCAL);
  for (size_t i = 0; library && symbols[i]; i++) {
    void *function = dlsym(library, symbols[i]);
    memcpy((char *)functions + i * sizeof function, &function, sizeof function);
    if (function) continue;
    optional_library_close(library);
    return NULL;
  }
  return library;
}

void optional_library_close(void *library) {
  if (library) (void)dlclose(library);
}

void optional_library_enter(void) { UNDER_MSAN(__msan_scoped_disable_interceptor_checks()); }
void optional_library_leave(void) { UNDER_MSAN(__msan_scoped_enable_interceptor_checks()); }

void optional_library_wrote(const void *bytes, size_t size) {
  (void)bytes, (void)size;
  UNDER_MSAN(__msan_unpoison(bytes, size));
}

const char *optional_library_text(const char *text) {
  if (text) UNDER_MSAN(__msan_unpoison_string(text));
  return text;
}
