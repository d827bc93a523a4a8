# Builds the benchmark in $(OUT), one folder below libkerf.so. `make bench` at the top runs it.

OUT = ../target/release/bench
CFLAGS = -O2 -g
STRICT = -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Werror -I../include
SONAME = $(notdir $(wildcard $(dir $(OUT))libkerf.so.?))

objects = $(patsubst %.c,$(OUT)/objects/%.o,$(wildcard $(1)/*.c))

.PHONY: all check
all: $(OUT)/bench $(OUT)/workload $(OUT)/mesa/$(SONAME)

check:
	$(CC) $(STRICT) -fsyntax-only $(wildcard */*.c)

$(OUT)/objects/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -MMD -MP -c $< -o $@

$(OUT)/bench: $(call objects,driver)
	$(CC) $^ -lm -o $@

$(OUT)/workload: $(call objects,workloads)
	$(CC) $^ -L$(OUT)/.. -lkerf -ldl -lm -Wl,--enable-new-dtags,-rpath,'$$ORIGIN/..' -o $@

# An empty library under Kerf's name that brings in the system's, so that one binary runs on both.
# It cannot be made where those are missing; the benchmark then says what to install.
$(OUT)/mesa/$(SONAME):
	@mkdir -p $(@D)
	$(CC) -shared -x c /dev/null -Wl,--no-as-needed -l:libEGL.so.1 -l:libGLESv1_CM.so.1 -o $@ \
	    2>/dev/null || true

-include $(wildcard $(OUT)/objects/*/*.d)
