/* Structs that end at an unreadable page, so that Kerf crashes if it goes past their size. */
#ifndef GUARDED_H
#define GUARDED_H

#include <assert.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static void *guarded_copy(const void *value, size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *memory = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert(memory != MAP_FAILED && mprotect(memory + page, page, PROT_NONE) == 0);
    return memcpy(memory + page - size, value, size);
}

#define GUARDED(Type, ...) \
    ((Type *)guarded_copy(&(Type){.size = sizeof(Type), __VA_ARGS__}, sizeof(Type)))

#endif
