//! Making volumes, and the tests that cut nothing.
//!
//! Every export here and in `geometry` and `meshes` has one contract: a pointer is null, or points to as much
//! as the header says, and no output overlaps an input.

use super::marshal::Output;
use super::marshal::{Result, floats, put, read_vertices, read_volume, status};
use super::types::*;
use crate::clip::{Verdict, Volume};

/// # Safety
/// `destination` is null, or may be written.
unsafe fn put_volume(destination: *mut KerfVolume, volume: Volume) -> Result {
    let mut planes = [[0.0; 4]; KERF_VOLUME_MAX_PLANES];
    let count = volume.planes().len();
    planes[..count].copy_from_slice(volume.planes());
    // SAFETY: the caller's promise.
    unsafe { put(destination, KerfVolume { count: count as u32, planes }) }
}

fn verdict_code(verdict: Verdict) -> KerfVerdict {
    match verdict {
        Verdict::Inside => KERF_INSIDE,
        Verdict::Outside => KERF_OUTSIDE,
        Verdict::Crossing => KERF_CROSSING,
    }
}

/// A rectangle in x and y, without limit in z. `min` and `max` have two floats each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfVolumeWindow(
    volume: *mut KerfVolume,
    min: *const f32,
    max: *const f32,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfVolumeWindow", || unsafe {
        put_volume(volume, Volume::window(floats(min)?, floats(max)?)?)
    })
}

/// A box whose faces are parallel to the axes. `min` and `max` have three floats each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfVolumeBox(
    volume: *mut KerfVolume,
    min: *const f32,
    max: *const f32,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfVolumeBox", || unsafe {
        put_volume(volume, Volume::cuboid(floats(min)?, floats(max)?)?)
    })
}

/// The unit cube: x, y and z from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfVolumeCanonicalParallel(volume: *mut KerfVolume) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfVolumeCanonicalParallel", || unsafe {
        put_volume(volume, Volume::canonical_parallel())
    })
}

/// The truncated pyramid with x and y from -z to z, and z from `z_near` to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfVolumeCanonicalPerspective(
    volume: *mut KerfVolume,
    z_near: f32,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfVolumeCanonicalPerspective", || unsafe {
        put_volume(volume, Volume::canonical_perspective(z_near)?)
    })
}

/// OpenGL's clip volume: x, y and z from -w to w.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfVolumeHomogeneous(volume: *mut KerfVolume) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfVolumeHomogeneous", || unsafe { put_volume(volume, Volume::homogeneous()) })
}

/// The points that a matrix takes into OpenGL's clip volume. It has 16 floats, column by column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfVolumeFrustum(
    volume: *mut KerfVolume,
    matrix: *const f32,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfVolumeFrustum", || unsafe {
        put_volume(volume, Volume::frustum(&floats(matrix)?)?)
    })
}

/// Writes a code for each point, whose bit k is set if the point is outside plane k.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfRegionCodes(
    volume: *const KerfVolume,
    points: KerfVertices,
    codes: *mut u32,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfRegionCodes", || unsafe {
        let mut count = points.count;
        let mut codes = Output::new(codes, &mut count, 1)?;
        codes.extend(read_volume(volume)?.region_codes(read_vertices(points)?)?);
        codes.finish()
    })
}

/// `min` and `max` have three floats each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfClassifyBox(
    volume: *const KerfVolume,
    min: *const f32,
    max: *const f32,
    verdict: *mut KerfVerdict,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfClassifyBox", || unsafe {
        put(verdict, verdict_code(read_volume(volume)?.classify_box(floats(min)?, floats(max)?)?))
    })
}

/// `centre` has three floats.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kerfClassifySphere(
    volume: *const KerfVolume,
    centre: *const f32,
    radius: f32,
    verdict: *mut KerfVerdict,
) -> KerfClipStatus {
    // SAFETY: the contract of the exports.
    status("kerfClassifySphere", || unsafe {
        put(verdict, verdict_code(read_volume(volume)?.classify_sphere(floats(centre)?, radius)?))
    })
}
