/* A host for kerfAttach: a context of Mesa's own, with a pbuffer of SIDE x SIDE pixels. */
#ifndef HOST_H
#define HOST_H

#include "backend_test.h"
#include "host_context.h"

void open_host(HostKind kind);
/* A function of the host's that has the type of one of Kerf's: HOST(glEnable)(GL_BLEND). */
#define HOST(name) ((__typeof__(name) *)host_address(#name))

/* Attaches, and prepares the host's pbuffer as open_canvas does its own. */
KerfContext *attach_canvas(KerfGetProcAddress look_up);
Frame read_host(void);
/* Runs `body` in a process of its own for each host that Kerf can attach to. */
void on_each_host(void (*body)(void));

#endif
