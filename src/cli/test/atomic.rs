//! Writes a file whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Replaces the file, or the file that it links to, and keeps its permissions.
pub(super) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = if path.is_symlink() { fs::canonicalize(path)? } else { Path::new(".").join(path) };
    let mut builder = tempfile::Builder::new();
    builder.prefix(".rcsc-").suffix(".tmp");
    // A new file gets what the umask allows, not the private mode of a temporary one.
    let create = |path: &Path| fs::File::create_new(path);
    let mut draft = builder.make_in(target.parent().unwrap_or(&target), create)?;
    if let Ok(old) = fs::metadata(&target) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(&target).map(drop).map_err(|failure| failure.error)
}
