//! What one process has cost, which the standard library does not tell.

use std::io;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ExitStatus};
use std::time::Duration;

pub struct Usage {
    pub status: ExitStatus,
    pub cpu: Duration,
    pub peak_bytes: u64,
}

impl Usage {
    pub fn wait_for(child: Child) -> io::Result<Self> {
        let mut status = 0;
        // SAFETY: the struct holds only integers, for which zero is valid.
        let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
        // SAFETY: both pointers are to local variables of the types that the call writes.
        if unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) } < 0 {
            return Err(io::Error::last_os_error());
        }
        let time = |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
        let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
        Ok(Self {
            status: ExitStatus::from_raw(status),
            cpu: time(usage.ru_utime) + time(usage.ru_stime),
            peak_bytes: usage.ru_maxrss as u64 * unit,
        })
    }
}
