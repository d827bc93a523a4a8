/* Random numbers that do not depend on the order in which a compiler evaluates operands, so that a
 * scene is the same on every architecture.
 *
 * Each place in the source that asks for a number has a sequence of its own. So a helper that one
 * expression uses twice must be a macro. */
#ifndef SCENE_RANDOM_H
#define SCENE_RANDOM_H

#include "harness.h"

static _Thread_local struct {
    uint64_t seed;
    uint32_t calls[1024];
} sequences;

static void reseed_scene(uint64_t seed) {
    memset(&sequences, 0, sizeof sequences);
    sequences.seed = seed;
    reseed(seed);
}

/* From 0 up to 1, in 24 bits. */
static float next_in_sequence(int place) {
    CHECK(place < COUNT(sequences.calls));
    uint64_t number = (uint64_t)place << 32 | sequences.calls[place]++;
    return (float)(mix_bits(number * 0x9e3779b97f4a7c15u + mix_bits(sequences.seed)) >> 8) / 16777216.0f;
}

static float between_at(int place, float low, float high) {
    return low + (high - low) * next_in_sequence(place);
}

#define random_below(limit) ((int)((double)next_in_sequence(__COUNTER__) * (limit)))
#define random_between(low, high) between_at(__COUNTER__, low, high)
#define one_in(chances) (random_below(chances) == 0)
#define spread(reach) random_between(-(reach), reach)

#endif
