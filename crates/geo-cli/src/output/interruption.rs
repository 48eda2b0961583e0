//! Leaving no draft behind when the command is interrupted.
//!
//! On Unix a handler removes the drafts, and then lets the signal end the process as it would have. A
//! signal that the command was started to ignore, as under `nohup`, stays ignored.

#[cfg(unix)]
pub(super) use unix::{put_off, removes};

#[cfg(not(unix))]
pub(super) fn put_off<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(not(unix))]
pub(super) fn removes(_draft: &std::path::Path) {}

#[cfg(unix)]
#[expect(unsafe_code, reason = "a signal handler cannot be installed without it")]
mod unix {
    use std::ffi::{CString, c_int};
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;
    use std::sync::atomic::AtomicI32;
    use std::sync::atomic::Ordering::SeqCst;
    use std::sync::{Once, OnceLock};
    use std::{mem, ptr};

    const SIGNALS: [c_int; 4] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGXFSZ];

    /// Enough for a shapefile. Reading one takes no lock, so a handler may.
    static DRAFTS: [OnceLock<CString>; 8] = [const { OnceLock::new() }; 8];

    /// `FREE`, `BUSY`, `ENDING`, or the signal that came while the command was busy.
    static STATE: AtomicI32 = AtomicI32::new(FREE);
    const FREE: c_int = 0;
    const BUSY: c_int = -1;
    const ENDING: c_int = -2;

    /// Has an interruption remove this file.
    pub(in crate::output) fn removes(draft: &Path) {
        let free = DRAFTS.iter().find(|slot| slot.get().is_none());
        if let (Some(slot), Ok(path)) = (free, CString::new(draft.as_os_str().as_bytes())) {
            slot.get_or_init(|| path);
        }
    }

    /// Does brief work on the files. An interruption waits for its end.
    pub(in crate::output) fn put_off<T>(work: impl FnOnce() -> T) -> T {
        static INSTALLED: Once = Once::new();
        INSTALLED.call_once(|| SIGNALS.into_iter().for_each(install));
        while STATE.compare_exchange(FREE, BUSY, SeqCst, SeqCst).is_err() {
            // A handler on another thread is ending the process.
            std::thread::yield_now();
        }
        let result = work();
        if let signal @ 1.. = STATE.swap(FREE, SeqCst) {
            handle(signal);
        }
        result
    }

    fn install(signal: c_int) {
        // SAFETY: zeros are a valid `sigaction`, and the handler calls only what is safe in one.
        unsafe {
            let mut current: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &raw mut current);
            if current.sa_sigaction != libc::SIG_IGN {
                libc::signal(signal, handle as extern "C" fn(c_int) as libc::sighandler_t);
            }
        }
    }

    extern "C" fn handle(signal: c_int) {
        let next = |state| match state {
            FREE => Some(ENDING),
            BUSY => Some(signal),
            _ => None,
        };
        if STATE.fetch_update(SeqCst, SeqCst, next) != Ok(FREE) {
            return;
        }
        // SAFETY: these three calls are async-signal-safe, and the paths live for ever.
        unsafe {
            for draft in DRAFTS.iter().filter_map(OnceLock::get) {
                libc::unlink(draft.as_ptr());
            }
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }
}
