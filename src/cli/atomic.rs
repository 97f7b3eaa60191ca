//! Writes a file whole or not at all, and leaves nothing else behind.

use std::cell::Cell;
use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

use crate::diagnostic::{Code, Diagnostic};

static WRITING: Mutex<()> = Mutex::new(());

thread_local! {
    static IS_WRITING: Cell<bool> = const { Cell::new(false) };
}

/// Replaces the file, or the file that it links to, and keeps its permissions and owner.
pub(super) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = if path.is_symlink() { fs::canonicalize(path)? } else { path.to_owned() };
    uninterrupted(|| draft(&target, bytes)?.persist(&target).map(drop).map_err(|failure| failure.error))
}

/// Replacing a file needs only its folder's leave, so its own is asked here.
pub(super) fn write_unless_read_only(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.metadata().is_ok_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    write(path, bytes)
}

/// Fails if anything has that name, even a link that leads nowhere.
pub(super) fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    uninterrupted(|| draft(path, bytes)?.persist_noclobber(path).map(drop).map_err(|failure| failure.error))
}

/// Why a write failed, without the name of the draft.
pub(super) fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::Other => error.to_string(),
        io::ErrorKind::NotFound => "there is no such folder".into(),
        kind => kind.to_string(),
    }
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

fn uninterrupted(work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    let _turn = pause();
    IS_WRITING.set(true);
    let result = work();
    IS_WRITING.set(false);
    result
}

/// Waits for the file that is being written, and holds back others. Whoever ends the program takes this first.
pub(super) fn pause() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn is_writing_here() -> bool {
    IS_WRITING.get()
}
