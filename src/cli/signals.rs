//! Keeps signals from ending the program while it writes.

#[cfg(unix)]
use nix::sys::signal::{SigSet, Signal, raise};

/// Makes a limit on the size of files give an error, and not a crash.
pub(super) fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = SigSet::from(Signal::SIGXFSZ).thread_block();
}

/// Makes a signal to stop wait for any file that is being written. It must be called before there
/// are other threads: they inherit the mask, so that one thread alone gets these signals.
#[cfg(unix)]
pub(super) fn wait_for_writes() -> std::io::Result<()> {
    let stops = SigSet::from_iter([Signal::SIGHUP, Signal::SIGINT, Signal::SIGQUIT, Signal::SIGTERM]);
    stops.thread_block()?;
    let listen = move || {
        while let Ok(signal) = stops.wait() {
            let _files = super::atomic::pause();
            // The program ends here, unless it was started with this signal ignored.
            _ = stops.thread_unblock().and(raise(signal)).and(stops.thread_block());
        }
    };
    std::thread::Builder::new().spawn(listen).map(drop)
}

#[cfg(not(unix))]
pub(super) fn wait_for_writes() -> std::io::Result<()> {
    Ok(())
}
