//! How much memory this process holds.

/// The physical footprint. macOS compresses pages under pressure, and the resident size omits those.
#[cfg(target_os = "macos")]
pub fn bytes_held() -> Option<u64> {
    use libproc::pid_rusage::{RUsageInfoV2, pidrusage};
    let process = i32::try_from(std::process::id()).ok()?;
    let usage = pidrusage::<RUsageInfoV2>(process).ok()?;
    Some(usage.ri_phys_footprint)
}

/// The resident size.
#[cfg(not(target_os = "macos"))]
pub fn bytes_held() -> Option<u64> {
    memory_stats::memory_stats().map(|stats| stats.physical_mem as u64)
}
