#include "wrapped.h"

#include <dlfcn.h>

Wrapper *wrapper;

void choose_wrapper(const char *file, const char *libraries) {
    char path[4096];
    require_mesa();
    snprintf(path, sizeof path, "%s/%s", getenv("WORK"), file);
    /* Without -Bsymbolic, its own names would lead to Kerf's functions. */
    RUN(STRICT_CC " -shared -fPIC -Iinclude capi_tests/backends/programs/wrapper.c -o '%s'"
                  " -Wl,-Bsymbolic,--no-as-needed -l:libEGL.so.1 %s",
        path, libraries);
    setenv("KERF_DRIVER", path, 1);
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library);
    wrapper = dlsym(library, "wrapper");
}

void reset_counts(void) {
    wrapper->counts = (Counts){0};
}
