#include "shell.h"

#include <stdarg.h>
#include <unistd.h>

char printed[1 << 16];

int shell(const char *format, ...) {
    char command[4096] = "exec 2>&1; ";
    size_t start = strlen(command);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command + start, sizeof command - start, format, arguments);
    va_end(arguments);

    FILE *output = popen(command, "r");
    CHECK(output);
    printed[fread(printed, 1, sizeof printed - 1, output)] = '\0';
    while (fgetc(output) != EOF) continue;
    printf("$ %s\n%s", command + start, printed);
    return pclose(output);
}

void make_work_folder(const char *name) {
    char path[4096];
    CHECK(getenv("TEST_OUT"));
    snprintf(path, sizeof path, "%s/work/%s", getenv("TEST_OUT"), name);
    setenv("WORK", path, 1);
    /* Cargo points this at its own folders, where a program might find another Kerf. */
    unsetenv("LD_LIBRARY_PATH");
    RUN("rm -rf \"$WORK\" && mkdir -p \"$WORK\"");
}

void stage_kerf_run(void) {
    RUN("cd \"$WORK\" && mkdir -p kerf/bin kerf/lib/kerf && cp \"$TEST_OUT/../kerf-run\" kerf/bin"
        " && for name in $(ls \"$TEST_OUT/../kerf\"); do"
        " ln -s \"$TEST_LIBRARY\" kerf/lib/kerf/$name || exit; done");
}

void require_mesa(void) {
    NEED("libegl-mesa0 and libgl1-mesa-dri",
         "for file in libEGL.so.1 libEGL_mesa.so.0 dri/swrast_dri.so; do"
         " test -e \"$(" TARGET_CC " -print-file-name=$file)\" || exit; done");
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
}
