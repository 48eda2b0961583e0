//! Loops that are compiled for several vector units, of which the processor's best is picked at run time.
//!
//! The work must be a closure marked `#[inline(always)]`, and so must what it calls in its loop: code
//! that is not inlined is compiled for the plain target. Without the feature `std` it all is.
//!
//! ```
//! let values = [1_u32; 64];
//! let sum = geo_support::vectors::widest(#[inline(always)] || values.iter().sum::<u32>());
//! assert_eq!(sum, 64);
//! ```

#![allow(unsafe_code, reason = "to call a function for a vector unit that has been detected")]

/// Does the work with vectors of up to 512 bits.
#[inline(always)]
pub fn widest<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if x86::has_avx512() {
        // SAFETY: the processor has every feature that the function enables.
        return unsafe { x86::on_avx512(work) };
    }
    wide(work)
}

/// Does the work with vectors of up to 256 bits, and the instructions that count and scan bits.
#[inline(always)]
pub fn wide<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if x86::has_avx2() {
        // SAFETY: the processor has every feature that the function enables.
        return unsafe { x86::on_avx2(work) };
    }
    plain(work)
}

#[inline(never)]
fn plain<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86 {
    use std::is_x86_feature_detected as has;

    #[inline(always)]
    pub(super) fn has_avx512() -> bool {
        has!("avx512f") && has!("avx512dq") && has!("avx512vl") && has!("avx512bw")
    }

    #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512bw")]
    pub(super) fn on_avx512<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    pub(super) fn has_avx2() -> bool {
        has!("avx2") && has!("bmi1") && has!("popcnt")
    }

    #[target_feature(enable = "avx2,bmi1,popcnt")]
    pub(super) fn on_avx2<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}
