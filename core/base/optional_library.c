// Loading by dlopen(), which is itself optional: an older C library has it only with -ldl.
#include "core/base/optional_library.h"

#include <dlfcn.h>
#include <string.h>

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
