/* A context of Mesa's own, beside Kerf, for kerfAttach to draw through. */
#ifndef HOST_CONTEXT_H
#define HOST_CONTEXT_H

#include "gl_test.h"

typedef enum {
    HOST_ES1,
    HOST_GL31_WITHOUT_COMPATIBILITY,
    /* Kerf can attach to these. */
    HOST_ES2,
    HOST_ES3,
    HOST_GL21,
    HOST_GL_LATEST,
    HOST_GL32_FORWARD_COMPATIBLE,
    HOST_GL_CORE,
} HostKind;

/* Makes a new one current, with a pbuffer. Skips if no config has the bits. */
void open_host_with(HostKind kind, Bits bits, int samples, int width, int height);
void *host_address(const char *name);

/* With TEST_ON_CORE_PROFILE set, open_session and close_session call these in place of EGL. */
Session open_attached_session(Bits bits, int samples, int width, int height);
void close_attached_session(Session session);

#endif
