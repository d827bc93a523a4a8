/* Slices a tilted ring with parallel planes, and writes the outlines as an SVG. Uses no GL. */
#include <kerf_clip.h>
#include <math.h>
#include <stdio.h>

enum { AROUND = 160, ACROSS = 80, VERTICES = AROUND * ACROSS };
enum { SLICES = 6, MAX_LINES = 32, MAX_POINTS = 16384 };

static float vertices[VERTICES][3], points[MAX_POINTS][3];
static uint32_t indices[VERTICES][6];

/* A torus of radii 2 and 1. Tilted by 30 degrees, it meets the plane z = 0 in two circles. */
static void build_ring(void) {
    const float turn = 6.2831853f, tilt = turn / 12;
    for (uint32_t i = 0; i < VERTICES; i++) {
        uint32_t u = i / ACROSS, v = i % ACROSS, next_u = (u + 1) % AROUND, next_v = (v + 1) % ACROSS;
        float radius = 2 + cosf(turn * v / ACROSS), height = sinf(turn * v / ACROSS);
        float depth = radius * sinf(turn * u / AROUND);
        vertices[i][0] = radius * cosf(turn * u / AROUND);
        vertices[i][1] = depth * cosf(tilt) - height * sinf(tilt);
        vertices[i][2] = depth * sinf(tilt) + height * cosf(tilt);
        uint32_t a = i, b = next_u * ACROSS + v, c = next_u * ACROSS + next_v, d = u * ACROSS + next_v;
        for (int k = 0; k < 6; k++) indices[i][k] = (uint32_t[]){a, b, c, a, c, d}[k];
    }
}

static void write_slice(FILE *svg, const KerfPath *lines, size_t count, float z, int left, int top) {
    fprintf(svg, "<path fill='#fcd9b0' fill-rule='evenodd' stroke='#b8431f' stroke-width='1.5' d='");
    for (const KerfPath *line = lines; line < lines + count; line++) {
        for (size_t i = 0; i < line->count; i++) {
            const float *point = points[line->first + i];
            fprintf(svg, "%c%.1f %.1f", i ? 'L' : 'M', left + 150 + 44 * point[0],
                    top + 140 - 44 * point[1]);
        }
        if (line->closed) fputc('Z', svg);
    }
    fprintf(svg, "'/>\n<text x='%d' y='%d' font-family='sans-serif' font-size='15' "
                 "text-anchor='middle'>z = %.1f</text>\n", left + 150, top + 285, z);
    printf("z = %.1f: %zu outline(s)\n", z, count);
}

int main(int count, char **arguments) {
    build_ring();
    const KerfVertices ring = {vertices[0], VERTICES, 3, 3};
    const float up[] = {0, 0, 1}, heights[SLICES] = {0, 0.3f, 0.6f, 0.9f, 1.2f, 1.5f};
    KerfPath lines[MAX_LINES];
    size_t point_count = MAX_POINTS, line_count = MAX_LINES, lines_in[SLICES];
    KerfClipStatus status = kerfSlice(ring, indices[0], 2 * VERTICES, up, heights, SLICES, 0,
                                      points[0], &point_count, lines, &line_count, lines_in);
    if (status != KERF_CLIP_OK) {
        fprintf(stderr, "kerfSlice gave status %d\n", status);
        return 1;
    }

    const char *path = count > 1 ? arguments[1] : "section.svg";
    FILE *svg = fopen(path, "w");
    if (!svg) {
        perror(path);
        return 1;
    }
    fputs("<svg xmlns='http://www.w3.org/2000/svg' width='900' height='600'>\n"
          "<rect width='900' height='600' fill='white'/>\n", svg);
    const KerfPath *next = lines;
    for (int slice = 0; slice < SLICES; next += lines_in[slice++])
        write_slice(svg, next, lines_in[slice], heights[slice], slice % 3 * 300, slice / 3 * 300);
    fputs("</svg>\n", svg);
    return fclose(svg) != 0;
}
