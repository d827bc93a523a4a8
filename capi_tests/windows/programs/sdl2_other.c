/* Uses SDL's accelerated renderer, or with an argument a context for which it sets no profile. */
#include <GLES/gl.h>
#include <SDL.h>

int main(int argc, char **argv) {
    (void)argv;
    SDL_Init(SDL_INIT_VIDEO);
    Uint8 pixel[4] = {0};
    if (argc > 1) {
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 1);
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 1);
        if (!SDL_GL_CreateContext(SDL_CreateWindow("", 0, 0, 8, 8, SDL_WINDOW_OPENGL))) return 1;
        glClearColor(0, 1, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("green %d by %s\n", pixel[1], glGetString(GL_RENDERER));
    } else {
        SDL_Window *window = SDL_CreateWindow("", 0, 0, 8, 8, 0);
        SDL_Renderer *renderer = SDL_CreateRenderer(window, -1, SDL_RENDERER_ACCELERATED);
        SDL_RendererInfo info;
        if (SDL_GetRendererInfo(renderer, &info)) return 1;
        SDL_SetRenderDrawColor(renderer, 0, 255, 0, 255);
        SDL_RenderFillRect(renderer, NULL);
        SDL_RenderReadPixels(renderer, &(SDL_Rect){0, 0, 1, 1}, SDL_PIXELFORMAT_RGBA32, pixel, 4);
        printf("green %d by %s\n", pixel[1], info.name);
    }
    SDL_Quit();
    return 0;
}
