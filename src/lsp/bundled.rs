//! Read-only copies of bundled files, since an editor can only show what is on the disk.

use std::hash::BuildHasher;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use rustc_hash::FxBuildHasher;

use crate::source::Source;

/// The path of a bundled file among the others, or `None` for a file of the user's.
pub(super) fn path_in_bundle(source: &Source) -> Option<PathBuf> {
    // A module is `<name>`, and the files that it names are in a folder of that form.
    let (module, file) = source.name().strip_prefix('<')?.split_once('>')?;
    Some(if file.is_empty() {
        format!("{module}.rcs").into()
    } else {
        file.trim_start_matches(['/', '\\']).into()
    })
}

/// Writes the copy if it is not there yet. Its folder is named for its text, so none goes stale.
pub(super) fn copy_of(source: &Source) -> Option<PathBuf> {
    let tail =
        Path::new(&format!("{:016x}", FxBuildHasher.hash_one(source.text()))).join(path_in_bundle(source)?);
    let is_intact = |path: &Path| fs::read(path).is_ok_and(|bytes| bytes == source.text().as_bytes());
    caches().map(|cache| cache.join(&tail)).find(|path| is_intact(path) || write(path, source.text()).is_ok())
}

/// The bundled module that a copy belongs to.
pub(super) fn module_of(path: &Path) -> Option<String> {
    let tail = caches().find_map(|cache| path.strip_prefix(cache).ok())?;
    Some(Path::new(tail.iter().nth(1)?).file_stem()?.to_str()?.to_owned())
}

/// Where copies may go, the best place first.
fn caches() -> impl Iterator<Item = PathBuf> {
    let variable = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let own = variable("XDG_CACHE_HOME")
        .or_else(|| variable("LOCALAPPDATA"))
        .or_else(|| Some(variable("HOME")?.join(".cache")));
    own.into_iter().chain([env::temp_dir()]).map(|folder| folder.join("rcsc").join("bundled"))
}

fn write(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().ok_or(io::ErrorKind::NotFound)?;
    fs::create_dir_all(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(text.as_bytes())?;
    let file = file.persist(path)?;
    let mut permissions = file.metadata()?.permissions();
    permissions.set_readonly(true);
    file.set_permissions(permissions)
}
