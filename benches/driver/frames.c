/* Whether two renderers drew the same picture, allowing for what the specification leaves open. */
#include "driver.h"

enum { TOLERANCE = 8, MAX_OUTLIERS = WIDTH * HEIGHT / 100 };

/* A pixel is an outlier if a channel is well outside the range of the other frame's 3 x 3 pixels
 * there. */
static bool is_outlier(const unsigned char *frame, const unsigned char *other, int x, int y) {
    for (int channel = 0; channel < 4; channel++) {
        int low = 255, high = 0, value = frame[(y * WIDTH + x) * 4 + channel];
        if (abs(value - other[(y * WIDTH + x) * 4 + channel]) <= TOLERANCE) continue;
        for (int j = y - (y > 0); j <= y + (y < HEIGHT - 1); j++)
            for (int i = x - (x > 0); i <= x + (x < WIDTH - 1); i++) {
                int near = other[(j * WIDTH + i) * 4 + channel];
                if (near < low) low = near;
                if (near > high) high = near;
            }
        if (value < low - TOLERANCE || value > high + TOLERANCE) return true;
    }
    return false;
}

/* Both directions count, so that a missing line shows. */
bool frames_alike(const unsigned char *a, const unsigned char *b) {
    int outliers = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            outliers += is_outlier(a, b, x, y) || is_outlier(b, a, x, y);
    return outliers <= MAX_OUTLIERS;
}
