/* The speed-ups over llvmpipe as bars that start at 1x on a logarithmic scale, in two columns. */
#include <math.h>
#include <string.h>

#include "driver.h"

enum { COLUMNS = 2, COLUMN = 430, LABEL = 130, SPAN = 245, ROW = 18, TOP = 62, MARGIN = 8 };

/* Middle tones, which show on white and on black. */
#define INK "#76808b"
#define FASTER "#2f8fdd"
#define SLOWER "#e0662f"

/* A heading, which has no ratio, or a bar. */
typedef struct {
    char text[80];
    double ratio;
} Line;

/* The ends of the scale as powers of two. */
typedef struct {
    int low, high;
} Scale;

static int fastest_first(const void *a, const void *b) {
    double left = ((const Line *)a)->ratio, right = ((const Line *)b)->ratio;
    return (left < right) - (left > right);
}

static int add_group(Line *lines, const Comparison *comparisons, int count) {
    const Group *group = comparisons->group;
    double mean = mean_ratio(comparisons, count);
    if (!group->sides[BASELINE].mesa || !group->shows_mean || !mean) return 0;
    int used = 1;
    snprintf(lines->text, sizeof lines->text, "%s: %.1fx in the geometric mean", group->name, mean);
    for (int i = 0; i < count; i++) {
        if (!ratio_of(&comparisons[i])) continue;
        snprintf(lines[used].text, sizeof lines->text, "%s", comparisons[i].name);
        lines[used++].ratio = ratio_of(&comparisons[i]);
    }
    qsort(lines + 1, used - 1, sizeof *lines, fastest_first);
    return used;
}

static Scale scale_for(const Line *lines, int count) {
    Scale scale = {0, 1};
    for (int i = 0; i < count; i++) {
        if (!lines[i].ratio) continue;
        scale.low = fmin(scale.low, floor(log2(lines[i].ratio)));
        scale.high = fmax(scale.high, ceil(log2(lines[i].ratio)));
    }
    return scale;
}

static double x_of(Scale scale, int column, double ratio) {
    return column * COLUMN + LABEL + SPAN * (log2(ratio) - scale.low) / (scale.high - scale.low);
}

static void write_text(FILE *file, double x, int y, const char *attributes, const char *text) {
    fprintf(file, "<text x='%.1f' y='%d'%s>%s</text>\n", x, y, attributes, text);
}

static void write_axis(FILE *file, Scale scale, int column) {
    for (int power = scale.low; power <= scale.high; power++) {
        double x = x_of(scale, column, exp2(power));
        char label[32];
        snprintf(label, sizeof label, "%gx", exp2(power));
        write_text(file, x, TOP - 8, " text-anchor='middle'", label);
        fprintf(file, "<rect x='%.1f' y='%d' width='1' height='%d'/>\n", x - 0.5, TOP - 5, 4);
    }
}

static void write_line(FILE *file, Scale scale, int column, int row, const Line *line) {
    const int top = TOP + row * ROW, baseline = top + 13;
    if (!line->ratio) {
        write_text(file, column * COLUMN + MARGIN, baseline, " font-weight='bold'", line->text);
        return;
    }
    double left = x_of(scale, column, fmin(line->ratio, 1));
    double right = x_of(scale, column, fmax(line->ratio, 1));
    char figure[32];
    snprintf(figure, sizeof figure, "%.1fx", line->ratio);
    write_text(file, column * COLUMN + LABEL - MARGIN, baseline, " text-anchor='end'", line->text);
    fprintf(file, "<rect x='%.1f' y='%d' width='%.1f' height='12' fill='%s'/>\n", left, top + 3,
            right - left, line->ratio < 1 ? SLOWER : FASTER);
    write_text(file, right + 5, baseline, "", figure);
}

static void write_lines(FILE *file, const Line *lines, int count) {
    const int rows = (count + COLUMNS - 1) / COLUMNS;
    const Scale scale = scale_for(lines, count);
    fprintf(file,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "font-family='sans-serif' font-size='12' stroke='none' fill='" INK "'>\n",
            COLUMNS * COLUMN, TOP + rows * ROW + MARGIN, COLUMNS * COLUMN,
            TOP + rows * ROW + MARGIN);
    write_text(file, MARGIN, 24, " font-size='16' font-weight='bold'",
               "How many times as fast as llvmpipe Kerf draws a frame");
    for (int column = 0; column < COLUMNS; column++) write_axis(file, scale, column);
    for (int i = 0; i < count; i++) write_line(file, scale, i / rows, i % rows, &lines[i]);
    fputs("</svg>\n", file);
}

void write_chart(const char *path, const Comparison *comparisons, int count) {
    Line lines[2 * count];
    int used = 0;
    memset(lines, 0, sizeof lines);
    for (int first = 0, length; first < count; first += length) {
        length = group_length(comparisons + first, count - first);
        used += add_group(lines + used, comparisons + first, length);
    }
    if (!used) {
        fprintf(stderr, "%s is not written: no group has a mean against llvmpipe.\n", path);
        return;
    }
    FILE *file = fopen(path, "w");
    if (!file) fail(path);
    write_lines(file, lines, used);
    if (fclose(file)) fail(path);
}
