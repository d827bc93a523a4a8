/* Clears a window with OpenGL ES 2 from EGL. GLFW goes through the configs itself. */
#define GLFW_INCLUDE_ES2
#include <GLFW/glfw3.h>
#include <stdio.h>

int main(void) {
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, GLFW_EGL_CONTEXT_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 2);
    GLFWwindow *window = glfwCreateWindow(8, 8, "", NULL, NULL);
    if (!window) return 1;
    glfwMakeContextCurrent(window);
    GLubyte pixel[4] = {0};
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    glfwSwapBuffers(window);
    printf("green %d by %s\n", pixel[1], glGetString(GL_RENDERER));
    glfwTerminate();
    return 0;
}
