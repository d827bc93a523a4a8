#include "shell.h"

TEST(only_the_interfaces_are_exported, "docs/using.md") {
    RUN("nm -D --defined-only \"$TEST_LIBRARY\" | awk '$3 !~ /^((gl|egl|kerf)[A-Z]|__glx_Main$)/'");
    CHECK_EQ(strlen(printed), 0);
}

TEST(it_has_a_soname_and_needs_only_the_c_library, "docs/using.md") {
    RUN("readelf -d \"$TEST_LIBRARY\"");
    CHECK_CONTAINS(printed, "[libkerf.so.0]");
    CHECK_CONTAINS(printed, "SYMBOLIC");
    CHECK_CONTAINS(printed, "NODELETE");
    RUN("readelf -d \"$TEST_LIBRARY\" | awk '/NEEDED/ && "
        "!/\\[(lib(c|m|dl|pthread|gcc_s)\\.|ld-)/'");
    CHECK_EQ(strlen(printed), 0);
}

TEST(the_minimal_example_draws_a_cut_triangle, "examples_c/minimal.c") {
    MAKE_WORK_FOLDER();
    RUN(STRICT_CC " examples_c/minimal.c -o \"$WORK/minimal\" " WITH_KERF);
    RUN("\"$WORK/minimal\"");
    for (int row = 0; row < 16; row++)
        for (int column = 0; column < 40; column++) {
            double x = (column + 0.5) / 20 - 1, y = 1 - (row + 0.5) / 8;
            bool inside = y < 1 - 2 * fabs(x) && y < 0.25 - x / 2;
            CHECK_EQ(printed[row * 41 + column], inside ? '#' : '.');
        }
}

TEST(the_cutaway_example_writes_a_picture, "examples_c/cutaway.c") {
    enum { WIDTH = 960, HEIGHT = 640, ROW = 5 + 1 + 3 * WIDTH, FIRST_ROW = 8 + 25 + 8 + 2 };
    MAKE_WORK_FOLDER();
    RUN(STRICT_CC " -O2 examples_c/cutaway.c -o \"$WORK/cutaway\" " WITH_KERF);
    RUN("cd \"$WORK\" && ./cutaway");
    CHECK_CONTAINS(printed, "Kerf");

    static uint8_t file[FIRST_ROW + HEIGHT * ROW + 8 + 12];
    FILE *picture = popen("cat \"$WORK/cutaway.png\"", "r");
    CHECK_EQ(fread(file, 1, sizeof file, picture), sizeof file);
    CHECK(!memcmp(file + sizeof file - 8, "IEND\xAE\x42\x60\x82", 8));
    int cut = 0, housing = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const uint8_t *rgb = file + FIRST_ROW + i / WIDTH * ROW + 6 + i % WIDTH * 3;
        cut += rgb[0] > 2 * rgb[1];
        housing += rgb[2] > 2 * rgb[0];
    }
    CHECK(cut > WIDTH * HEIGHT / 25 && housing > WIDTH * HEIGHT / 25);
}

TEST(the_notch_example_shows_all_three_walls, "examples_c/notch.c") {
    enum { SIDE = 720, ROW = 5 + 1 + 3 * SIDE, FIRST_ROW = 8 + 25 + 8 + 2 };
    MAKE_WORK_FOLDER();
    RUN(STRICT_CC " -O2 examples_c/notch.c -o \"$WORK/notch\" " WITH_KERF);
    RUN("cd \"$WORK\" && ./notch");

    static uint8_t file[FIRST_ROW + SIDE * ROW];
    CHECK_EQ(fread(file, 1, sizeof file, popen("cat \"$WORK/notch.png\"", "r")), sizeof file);
    /* The block's centre is at (360, 342), and the walls meet there. */
    const int walls[][2] = {{-60, -40}, {60, -40}, {0, 40}}, skin[][2] = {{-200, 120}, {200, 120}};
#define RGB_AT(offset) (file + FIRST_ROW + (342 + (offset)[1]) * ROW + 6 + (360 + (offset)[0]) * 3)
    EACH(wall, walls) CHECK(RGB_AT(*wall)[0] > RGB_AT(*wall)[2]);
    EACH(side, skin) CHECK(RGB_AT(*side)[2] > 2 * RGB_AT(*side)[0]);
}

TEST(the_section_example_draws_closed_outlines, "examples_c/section.c") {
    MAKE_WORK_FOLDER();
    RUN(STRICT_CC " examples_c/section.c -o \"$WORK/section\" " WITH_KERF);
    RUN("cd \"$WORK\" && ./section && grep -c \"d='M.*Z'/>\" section.svg");
    /* Above its middle plane, the tilted ring is cut in one piece. */
    CHECK_CONTAINS(printed, "z = 0.3: 1 outline");
    CHECK_CONTAINS(printed, "\n6\n");
}
