//! Writes a file whole or not at all, and leaves nothing else behind.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::diagnostic::{Code, Diagnostic};

/// Replaces the file, or the file that it links to, and keeps its permissions and owner.
pub(super) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = if path.is_symlink() { fs::canonicalize(path)? } else { path.to_owned() };
    uninterrupted(|| draft(&target, bytes)?.persist(&target).map(drop).map_err(|failure| failure.error))
}

/// Fails if anything has that name, even a link that leads nowhere.
pub(super) fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    uninterrupted(|| draft(path, bytes)?.persist_noclobber(path).map(drop).map_err(|failure| failure.error))
}

pub(super) fn unwritable(path: &Path, reason: &str) -> Diagnostic {
    Diagnostic::new(Code::UnwritableFile, format!("cannot write `{}`: {reason}", path.display()))
        .note("nothing was changed")
}

/// A file beside the target, which is removed unless it is renamed.
fn draft(target: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let target = Path::new(".").join(target);
    let mut builder = tempfile::Builder::new();
    builder.prefix(".rcsc-").suffix(".tmp");
    // A new file gets what the umask allows, not the private mode of a temporary one.
    let create = |path: &Path| fs::File::create_new(path);
    let mut draft = builder.make_in(target.parent().unwrap_or(&target), create)?;
    if let Ok(old) = fs::metadata(&target) {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, and others only to their own groups.
            _ = fchown(draft.as_file(), None, Some(old.gid()));
            _ = fchown(draft.as_file(), Some(old.uid()), None);
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

/// Holds back this thread's signals to stop until the work is done.
#[cfg(unix)]
fn uninterrupted(work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    use nix::sys::signal::{SigSet, SigmaskHow, Signal};

    let held = SigSet::from_iter([Signal::SIGHUP, Signal::SIGINT, Signal::SIGQUIT, Signal::SIGTERM]);
    // This one stays blocked, so that a limit on the size of files gives an error and not a crash.
    SigSet::from(Signal::SIGXFSZ).thread_block()?;
    let before = held.thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
    let result = work();
    before.thread_set_mask()?;
    result
}

#[cfg(not(unix))]
fn uninterrupted(work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    work()
}
