# make              build target/release/libkerf.so and kerf-run
# make cutaway      build and run the cut-away example, which writes target/cutaway.png
# make notch        the same for a corner notched out of a solid: target/notch.png
# make section      the same for section outlines: target/section.svg
# make core         the cut-away again, drawn by the example core: target/core.png
# make viewer       build and run the interactive example (needs X11 and its headers)
# make test         run every test; those that lack a package say which, and skip
# make bench        time Kerf beside Mesa; ARGS=--help tells how to choose workloads
# make clip-only    build the clipping library without GL in target/clip-only, and test it
# make lint         rustfmt, clippy, rustdoc, shellcheck, and the compiler's warnings on the benchmark
# make headers      bring include/ up to date with the sources
# make install      into $(DESTDIR)$(PREFIX); make uninstall takes it away again
# make dist         a source tarball of the last commit, in target/

PREFIX = /usr/local
CARGO = cargo
LDCONFIG = ldconfig
CFLAGS = -O2
TARGET = $(or $(CARGO_TARGET_DIR),target)
# Where the libraries and kerf-run are. Naming another folder installs what is there, unbuilt.
BUILD = $(TARGET)/release

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME = libkerf.so.$(firstword $(subst ., ,$(VERSION)))
ALIASES = libEGL.so libEGL.so.1 libGLESv1_CM.so libGLESv1_CM.so.1 libGLES_CM.so libGLES_CM.so.1 \
    libGLX_kerf.so.0
HEADERS = $(patsubst include/%,%,$(wildcard include/*.h include/*/*.h))
ROOT = $(DESTDIR)$(PREFIX)
REFRESH_LOADER = -@if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ]; then $(LDCONFIG); fi

.PHONY: all cutaway notch section core viewer test clip-only lint headers install uninstall dist clean
.PHONY: bench bench-programs

all:
	$(CARGO) build --release

$(BUILD)/examples_c/%: examples_c/%.c $(wildcard examples_c/*.h) all
	@mkdir -p $(@D)
	$(CC) -std=c11 -Wall -Wextra $(CFLAGS) -Iinclude $< -o $@ \
	    -L$(BUILD) -lkerf -Wl,-rpath,'$$ORIGIN/..' $(LDLIBS) -lm

cutaway notch: %: $(BUILD)/examples_c/%
	$< $(TARGET)/$@.png

section: $(BUILD)/examples_c/section
	$< $(TARGET)/section.svg

$(BUILD)/examples_c/core.so: examples_c/core.c include/kerf_core.h
	@mkdir -p $(@D)
	$(CC) -std=c11 -Wall -Wextra $(CFLAGS) -shared -fPIC -Iinclude $< -o $@ -lm

core: $(BUILD)/examples_c/cutaway $(BUILD)/examples_c/core.so
	KERF_BACKEND=$(word 2,$^) $< $(TARGET)/$@.png

viewer: LDLIBS += -lX11
viewer: $(BUILD)/examples_c/viewer
	$<

test:
	$(CARGO) test --no-fail-fast

bench-programs: all
	@$(MAKE) -s -C benches OUT=$(abspath $(BUILD))/bench

bench: bench-programs
	@$(BUILD)/bench/bench $(ARGS)

# It must export no GL, and still pass the C cases of kerf_clip.h.
clip-only: ALONE = $(abspath $(TARGET))/clip-only
clip-only:
	$(CARGO) build --release --no-default-features --target-dir "$(ALONE)"
	! nm -D --defined-only --format=just-symbols "$(ALONE)/release/libkerf.so" | grep -v '^kerf'
	$(MAKE) -s -C capi_tests OUT=$(ALONE) GL_CFLAGS=-I../include \
	    GL_LIBS='-L$(ALONE)/release -lkerf' $(ALONE)/clip/run
	LD_LIBRARY_PATH="$(ALONE)/release" "$(ALONE)/clip/run"

lint:
	$(CARGO) fmt --check
	$(CARGO) clippy --all-targets -- -D warnings
	$(CARGO) clippy --all-targets --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --no-deps --lib
	shellcheck .ci/run
	$(MAKE) -s -C benches check

# The value is new each time, so that build.rs runs even if no source has changed.
headers:
	UPDATE_HEADERS=$$$$ $(CARGO) check

# Under sudo there is often no cargo. Then what `make` has built is installed as it is.
install: $(if $(and $(filter file,$(origin BUILD)),$(shell command -v $(CARGO))),all)
	@test -f "$(BUILD)/libkerf.so" || { echo "Run make first." >&2; exit 1; }
	install -d "$(ROOT)/bin" "$(ROOT)/lib/kerf" "$(ROOT)/lib/pkgconfig"
	install -m 755 "$(BUILD)/kerf-run" "$(ROOT)/bin/kerf-run"
	install -m 755 "$(BUILD)/libkerf.so" "$(ROOT)/lib/libkerf.so.$(VERSION)"
	install -m 644 "$(BUILD)/libkerf.a" "$(ROOT)/lib/libkerf.a"
	ln -sf libkerf.so.$(VERSION) "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/libkerf.so"
	for alias in $(ALIASES); do ln -sf ../$(SONAME) "$(ROOT)/lib/kerf/$$alias" || exit; done
	for header in $(HEADERS); do \
	    install -D -m 644 include/$$header "$(ROOT)/include/kerf/$$header" || exit; done
	printf '%s\n' 'prefix=$${pcfiledir}/../..' 'libdir=$${prefix}/lib' \
	    'includedir=$${prefix}/include/kerf' '' 'Name: Kerf' \
	    'Description: OpenGL ES 1.1 and EGL, with clipping in object space' \
	    'Version: $(VERSION)' 'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -lkerf' \
	    'Libs.private: -lm -ldl -lpthread' > "$(ROOT)/lib/pkgconfig/kerf.pc"
	chmod 644 "$(ROOT)/lib/pkgconfig/kerf.pc"
	$(REFRESH_LOADER)

uninstall:
	cd "$(ROOT)" && rm -f bin/kerf-run lib/pkgconfig/kerf.pc lib/libkerf.a lib/libkerf.so \
	    lib/$(SONAME) lib/libkerf.so.$(VERSION) && rm -rf lib/kerf include/kerf
	$(REFRESH_LOADER)

dist:
	@mkdir -p $(TARGET)
	git archive --prefix=kerf-$(VERSION)/ -o $(TARGET)/kerf-$(VERSION).tar.gz HEAD

clean:
	$(CARGO) clean
