/* What a case calls while it runs. */
#include "harness.h"
#include "outcome.h"

#include <stdarg.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static _Thread_local char latest_note[256];

/* Skips exit handlers, which may hang in a library that is in a bad way. */
static _Noreturn void end_case(int status) {
    fflush(NULL);
    _exit(status);
}

void note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(latest_note, sizeof latest_note, format, arguments);
    va_end(arguments);
}

void fail_at(SourceLine at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%s:%d: ", at.file, at.line);
    vprintf(format, arguments);
    va_end(arguments);
    if (*latest_note) printf("\nwith %s", latest_note);
    putchar('\n');
    end_case(EXIT_FAILURE);
}

void check_equal(SourceLine at, const char *what, long long actual, long long expected) {
    if (actual == expected) return;
    fail_at(at, "%s is %lld (%#llx), expected %lld (%#llx)", what, actual, actual, expected,
            expected);
}

void check_near(SourceLine at, const char *what, double actual, double expected, double tolerance) {
    if (fabs(actual - expected) <= tolerance) return;
    fail_at(at, "%s is %.9g, expected %.9g within %g", what, actual, expected, tolerance);
}

void check_text(SourceLine at, const char *what, const char *actual, const char *part) {
    if (actual && strstr(actual, part)) return;
    fail_at(at, "%s is \"%s\", expected it to contain \"%s\"", what, actual ? actual : "(null)",
            part);
}

void skip(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    end_case(EXIT_SKIPPED);
}

void skip_for_package(const char *package) {
    const char *ci = getenv("CI");
    printf("install %s to run this case\n", package);
    end_case(ci && *ci ? EXIT_FAILURE : EXIT_SKIPPED);
}

int run_in_child(void (*body)(void *), void *argument, char *errors, size_t room) {
    FILE *capture = errors ? tmpfile() : NULL;
    CHECK(capture || !errors);
    fflush(NULL);
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        if (capture) dup2(fileno(capture), STDERR_FILENO);
        body(argument);
        exit(EXIT_SUCCESS);
    }
    int status;
    CHECK_EQ(waitpid(child, &status, 0), child);
    if (capture) {
        rewind(capture);
        errors[fread(errors, 1, room - 1, capture)] = '\0';
        fclose(capture);
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SKIPPED) end_case(EXIT_SKIPPED);
    return status;
}

void *shared_memory(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(memory != MAP_FAILED);
    return memory;
}

void *guarded_memory(size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE), usable = (size + page - 1) / page * page;
    char *memory = shared_memory(usable + page);
    CHECK_EQ(mprotect(memory + usable, page, PROT_NONE), 0);
    return memory + usable - size;
}

static _Thread_local uint64_t random_state;

void reseed(uint64_t seed) {
    random_state = seed * 0xd1342543de82ef95u;
}

/* SplitMix64. */
uint32_t mix_bits(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9u;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebu;
    return (uint32_t)(bits >> 32);
}

uint32_t random_bits(void) {
    return mix_bits(random_state += 0x9e3779b97f4a7c15u);
}

int random_below(int limit) {
    return (int)(random_bits() % (uint32_t)limit);
}

float random_between(float low, float high) {
    return low + (high - low) * (float)(random_bits() >> 8) / 16777216.0f;
}
