// The one file that a new commit rebuilds. driver.mk defines the macro.
#include "fuzz/driver/failure_log.h"

#ifndef TF2M_COMMIT
#define TF2M_COMMIT "unknown"
#endif

const char BUILD_COMMIT[] = TF2M_COMMIT;
