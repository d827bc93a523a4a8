# make              build target/release/libkerf.so and kerf-run
# make cutaway      build and run the cut-away example, which writes target/cutaway.png
# make notch        the same for a corner notched out of a solid: target/notch.png
# make section      the same for section outlines: target/section.svg
# make core         the cut-away again, drawn by the example core: target/core.png
# make viewer       build and run the interactive example (needs X11 and its headers)
# make test         run every test; those that lack a package say which, and skip
# make test-cross   the C cases on ARCH=aarch64, armv7 or i686, whose frames must equal this machine's
# make bench        time Kerf beside Mesa; ARGS=--help tells how to choose workloads
# make clip-only    build the clipping library without GL in target/clip-only, and test it
# make lint         rustfmt, clippy, rustdoc, shellcheck, and the compiler's warnings on the benchmark
# make headers      bring include/ up to date with the sources
# make install      into $(DESTDIR)$(PREFIX); make uninstall takes it away again
# make lib32        build the library for 32-bit programs; make install-lib32 puts it beside the other
# make dist         a source tarball of the last commit, in target/

PREFIX = /usr/local
CARGO = cargo
LDCONFIG = ldconfig
CFLAGS = -O2
TARGET = $(or $(CARGO_TARGET_DIR),target)
# Where the libraries and kerf-run are. Naming another folder installs what is there, unbuilt.
BUILD = $(TARGET)/release
# The 32-bit architecture whose programs this machine runs, and the compiler that links for it.
IS_ARM = $(filter aarch64,$(shell uname -m))
TRIPLE32 = $(if $(IS_ARM),armv7-unknown-linux-gnueabihf,i686-unknown-linux-gnu)
CC32 = $(if $(IS_ARM),arm-linux-gnueabihf-gcc,$(or $(shell command -v i686-linux-gnu-gcc),cc))
BUILD32 = $(TARGET)/$(TRIPLE32)/release

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME = libkerf.so.$(firstword $(subst ., ,$(VERSION)))
ALIASES = libEGL.so libEGL.so.1 libGLESv1_CM.so libGLESv1_CM.so.1 libGLES_CM.so libGLES_CM.so.1 \
    libGLX_kerf.so.0
HEADERS = $(patsubst include/%,%,$(wildcard include/*.h include/*/*.h))
ROOT = $(DESTDIR)$(PREFIX)
REFRESH_LOADER = -@if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ]; then $(LDCONFIG); fi

.PHONY: all cutaway notch section core viewer test clip-only lint headers install uninstall dist clean
.PHONY: lib32 install-lib32 test-cross bench bench-programs

all:
	$(CARGO) build --release

lib32:
	$(CARGO) build --release --lib --target $(TRIPLE32) --config "target.$(TRIPLE32).linker='$(CC32)'"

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

# CROSS_RUSTC is a compiler that has the target's standard library, if rustc has not.
test-cross:
	CARGO="$(CARGO)" CROSS_RUSTC="$(CROSS_RUSTC)" tests/cross.sh "$(ARCH)" $(ARGS)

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
	shellcheck .ci/run .ci/fetch-cross-rust tests/cross.sh
	$(MAKE) -s -C benches check

# The value is new each time, so that build.rs runs even if no source has changed.
headers:
	UPDATE_HEADERS=$$$$ $(CARGO) check

# Installs the libraries of the folder $(1) under $(ROOT)/$(2).
define install_libraries
	install -d "$(ROOT)/$(2)/kerf" "$(ROOT)/$(2)/pkgconfig"
	install -m 755 "$(1)/libkerf.so" "$(ROOT)/$(2)/libkerf.so.$(VERSION)"
	install -m 644 "$(1)/libkerf.a" "$(ROOT)/$(2)/libkerf.a"
	ln -sf libkerf.so.$(VERSION) "$(ROOT)/$(2)/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/$(2)/libkerf.so"
	for alias in $(ALIASES); do ln -sf ../$(SONAME) "$(ROOT)/$(2)/kerf/$$alias" || exit; done
	printf '%s\n' 'prefix=$${pcfiledir}/../..' 'libdir=$${prefix}/$(2)' \
	    'includedir=$${prefix}/include/kerf' '' 'Name: Kerf' \
	    'Description: OpenGL ES 1.1 and EGL, with clipping in object space' \
	    'Version: $(VERSION)' 'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -lkerf' \
	    'Libs.private: -lm -ldl -lpthread' > "$(ROOT)/$(2)/pkgconfig/kerf.pc"
	chmod 644 "$(ROOT)/$(2)/pkgconfig/kerf.pc"
endef

# Under sudo there is often no cargo. Then what `make` has built is installed as it is.
install: $(if $(and $(filter file,$(origin BUILD)),$(shell command -v $(CARGO))),all)
	@test -f "$(BUILD)/libkerf.so" || { echo "Run make first." >&2; exit 1; }
	install -D -m 755 "$(BUILD)/kerf-run" "$(ROOT)/bin/kerf-run"
	$(call install_libraries,$(BUILD),lib)
	for header in $(HEADERS); do \
	    install -D -m 644 include/$$header "$(ROOT)/include/kerf/$$header" || exit; done
	$(REFRESH_LOADER)

install-lib32:
	@test -f "$(BUILD32)/libkerf.so" || { echo "Run make lib32 first." >&2; exit 1; }
	$(call install_libraries,$(BUILD32),lib32)
	$(REFRESH_LOADER)

uninstall:
	cd "$(ROOT)" && rm -rf bin/kerf-run include/kerf $(foreach lib,lib lib32,$(addprefix $(lib)/, \
	    kerf pkgconfig/kerf.pc libkerf.a libkerf.so $(SONAME) libkerf.so.$(VERSION)))
	$(REFRESH_LOADER)

dist:
	@mkdir -p $(TARGET)
	git archive --prefix=kerf-$(VERSION)/ -o $(TARGET)/kerf-$(VERSION).tar.gz HEAD

clean:
	$(CARGO) clean
