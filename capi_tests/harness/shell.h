/* Commands, for cases that build, install or start other programs. */
#ifndef SHELL_H
#define SHELL_H

#include "harness.h"

/* Runs a command with sh. Returns its status as waitpid tells it; `printed` is what it wrote to
 * standard output and standard error, until the next command. */
int shell(const char *format, ...) PRINTF_LIKE(1);
extern char printed[1 << 16];

/* The command succeeds. */
#define RUN(...) (shell(__VA_ARGS__) ? FAIL("the command failed") : (void)0)
/* Skips for want of a package, unless the command succeeds. */
#define NEED(package, ...) (shell(__VA_ARGS__) ? skip_for_package(package) : (void)0)

/* Sets $WORK to an empty folder, named after the case. */
#define MAKE_WORK_FOLDER() make_work_folder(__func__)
void make_work_folder(const char *name);
/* Puts the library under test and kerf-run in $WORK/kerf, as an installation has them. */
void stage_kerf_run(void);

/* Skips the case unless Mesa is installed, and has Mesa use its own rasteriser. */
void require_mesa(void);

/* tests/cross.sh names a compiler for the architecture under test, and what runs its programs. */
#define TARGET_CC "${TEST_CC:-cc}"
#define EMULATOR "$TEST_EMULATOR "
#define STRICT_CC TARGET_CC " -std=gnu11 -Wall -Wextra -Werror"
/* Links to the library under test. */
#define WITH_KERF \
    "-Iinclude -L\"$TEST_OUT\" -lkerf -lm -Wl,--disable-new-dtags,-rpath,\"$TEST_OUT\""
#define KERF_RUN "\"$WORK/kerf/bin/kerf-run\""

#endif
