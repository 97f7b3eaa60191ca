//! Files on the disk.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::load::Files;

/// The machine's own file system.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let metadata = fs::metadata(path)?;
        if metadata.is_dir() {
            return Err(io::Error::other("it is a folder"));
        }
        // Opening a pipe can wait for ever, and a device can go on for ever.
        if !metadata.is_file() {
            return Err(io::Error::other("it is a device or a pipe, not a file"));
        }
        read_up_to(fs::File::open(path)?, usize::try_from(metadata.len()).unwrap_or(most), most)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect()
    }
}

/// Stops one byte past `most`, which is enough to show that there are too many.
pub(super) fn read_up_to(reader: impl Read, expected: usize, most: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected.min(most) + 1);
    reader.take((most as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    Ok(bytes)
}
