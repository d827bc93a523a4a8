#!/usr/bin/env bash
# `make test-cross`: builds Kerf for another architecture, runs the C cases on it, and compares its
# frames with this machine's. docs/testing.md lists what it needs.
set -euo pipefail
cd "$(dirname "$0")/.."

arch=${1:-}
parts=("${@:2}")
cflags='-O1 -g'
case $arch in
aarch64) rust_target=aarch64-unknown-linux-gnu gnu=aarch64-linux-gnu qemu=qemu-aarch64 ;;
armv7) rust_target=armv7-unknown-linux-gnueabihf gnu=arm-linux-gnueabihf qemu=qemu-arm ;;
i686)
    rust_target=i686-unknown-linux-gnu gnu=i686-linux-gnu qemu=qemu-i386
    # The x87's extra precision would change the scenes. Old programs align the stack to 4 bytes.
    cflags+=' -msse2 -mfpmath=sse -mpreferred-stack-boundary=2'
    ;;
*)
    echo "usage: make test-cross ARCH=aarch64|armv7|i686 [CROSS_RUSTC=PATH] [ARGS=PART...]" >&2
    exit 2
    ;;
esac

need() {
    command -v "$1" > /dev/null || { echo "$1 is missing: install $2." >&2 && exit 1; }
}

need "$gnu-gcc" "gcc-$gnu"
cargo=${CARGO:-cargo}
root=$(realpath -m "${CARGO_TARGET_DIR:-target}/cross")
build=$root/$rust_target/debug
out=$build/capi_tests
mkdir -p "$out"

# An x86-64 machine with 32-bit libraries runs i686 programs itself.
emulator=()
echo 'int main(void) { return 0; }' | "$gnu-gcc" -xc - -o "$out/probe"
if ! "$out/probe" 2> /dev/null; then
    need "$qemu" qemu-user
    emulator=("$qemu" -L "/usr/$gnu")
fi

RUSTC=${CROSS_RUSTC:-rustc} "$cargo" build --target "$rust_target" --target-dir "$root" \
    --config profile.dev.debug=false --config "target.$rust_target.linker='$gnu-gcc'" \
    --config "target.$rust_target.rustflags=['-Dwarnings']"
for name in libkerf.so libkerf.so.0; do
    ln -sf ../libkerf.so "$out/$name"
done

# The other folders need Mesa, X11 or a toolkit built for the architecture.
folders=(self standard kerf egl clip released)
# make cannot cope with a space in a path, which a relative one is less likely to have.
relative=$(realpath --relative-to=capi_tests "$out")
programs=("${folders[@]/#/$relative/}")
MAKEFLAGS='' make -s -j"$(nproc)" -C capi_tests OUT="$relative" CC="$gnu-gcc" AR="$gnu-ar" \
    CFLAGS="$cflags" GL_CFLAGS=-I../include \
    GL_LIBS="-L$relative -lkerf -Wl,--disable-new-dtags,-rpath,'\$\$ORIGIN/..'" \
    "${programs[@]/%//run}"

frames=$out/frames
rm -rf "$frames" && mkdir "$frames"
TEST_SAVE_FRAMES=$frames "$cargo" test --test capi -- kerf/same_frames | tail -n 1

options=(--seconds=300)
if ((${#emulator[@]})); then
    # qemu-user ignores limits on memory.
    options+=(--except={resources/,surfaces/lack_of_memory,multisampling/a_surface_too_large})
    # It also has a thread of its own, which these would count as one of Kerf's.
    options+=(--except=workers/{helpers_take_none,idle_helpers_sleep,helpers_end_with,a_fault_on})
    # An assertion of qemu's own fails when the child of a process with threads starts one.
    options+=(--except={lifetimes/a_fork,background/{both_sides_of_a_fork,exit_in_mid_frame}})
fi

status=0
for folder in "${folders[@]}"; do
    run=("${emulator[@]}" "$out/$folder/run" "${options[@]}" "${parts[@]}")
    if ((${#parts[@]})) && ! "${run[@]}" --list &> /dev/null; then
        continue
    fi
    any_ran=true
    # Without CI, a case may skip for want of a library of that architecture.
    env -u CI TEST_CC="$gnu-gcc" TEST_EMULATOR="${emulator[*]}" TEST_EXPECT_FRAMES="$frames" \
        TEST_LIBRARY="$build/libkerf.so" TEST_OUT="$out" EGL_PLATFORM=surfaceless \
        "${run[@]}" || status=1
done
if [[ $arch == i686 && ${#emulator[@]} == 0 && ${#parts[@]} == 0 ]]; then
    TEST_BUILD32=$build TEST_CC32=$gnu-gcc "$cargo" test --test capi -- \
        packaging/install/kerf_run_serves_programs_of_either_width || status=1
fi
: "${any_ran:?no case has such a name}"
exit $status
