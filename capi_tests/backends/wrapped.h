/* Cases on programs/wrapper.c, which stands in for the drivers of phones and handhelds. */
#ifndef WRAPPED_H
#define WRAPPED_H

#include "backend_test.h"
#include "programs/wrapper.h"

/* The wrapper in use. Change its settings before the first canvas is opened. */
extern Wrapper *wrapper;

/* Builds the wrapper as $WORK/`file`, with further `libraries`, and points KERF_DRIVER at it. */
void choose_wrapper(const char *file, const char *libraries);
void reset_counts(void);

/* A case that runs on the wrapper once for gles1 and once for gles2. */
#define WRAPPED_TEST(name)                \
    static void wrapped_##name(void);     \
    static void checked_##name(void) {    \
        wrapped_##name();                 \
        glFlush();                        \
        CHECK_ERROR(GL_NO_ERROR);         \
    }                                     \
    TEST(name, "docs/backends.md") {      \
        MAKE_WORK_FOLDER();               \
        choose_wrapper("wrapper.so", ""); \
        on_each_driver(checked_##name);   \
    }                                     \
    static void wrapped_##name(void)

#endif
