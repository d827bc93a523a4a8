/* An X11 window with a context, for the cases that draw to one. */
#ifndef X_WINDOW_H
#define X_WINDOW_H

#include "x_server.h"

#ifdef HAVE_XLIB
extern Session session;
extern EGLConfig config;
extern Window window;

Window new_window(VisualID visual, int width, int height);
/* Initialises a display, and sets `config`. */
void choose(EGLDisplay display, Bits bits);
VisualID config_visual(void);
/* Makes a new context current on a surface. */
void draw_to(EGLSurface surface);
void open_window(Bits bits, int width, int height);
/* Starts a server, and opens a window of 50 x 40. */
void start_with_window(void);
bool swap(void);

/* Blue, with the top left quarter yellow. */
void draw_quarters(void);
void check_quarters(Drawable drawable, int width, int height);
/* Draws the quarters, swaps, and checks the window. */
void check_frame(int width, int height);
#endif

#endif
