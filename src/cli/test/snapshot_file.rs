//! The snapshot that sits beside a spec.

use std::path::PathBuf;

use crate::cli::inputs::Input;
use crate::cli::{Disk, atomic};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::limits::Limits;
use crate::load::Reader;
use crate::report::testing::SnapshotState;
use crate::testing::{Facts, Snapshot, Stored};

pub(super) struct SnapshotFile(PathBuf);

impl SnapshotFile {
    /// Only a spec in an ordinary file has a place for one.
    pub fn of(input: &Input) -> Option<Self> {
        let Input::File(spec) = input else { return None };
        let mut path = spec.clone().into_os_string();
        path.push(".snap");
        spec.is_file().then(|| Self(path.into()))
    }

    /// A broken link counts, so that it is reported and not passed over.
    pub fn exists(&self) -> bool {
        self.0.symlink_metadata().is_ok()
    }

    /// The failure, if the spec's answers have changed.
    pub fn compare(&self, facts: &Facts, limits: &Limits) -> Result<Option<Diagnostic>, Error> {
        let current = facts.snapshot()?;
        self.read(&current, limits)?.compare(&current, facts)
    }

    pub fn update(&self, facts: &Facts, limits: &Limits) -> Result<SnapshotState, Error> {
        let current = facts.snapshot()?;
        let state = match self.exists().then(|| self.read(&current, limits)).transpose()? {
            None => SnapshotState::Created,
            Some(stored) if stored.says(&current) => return Ok(SnapshotState::Matches),
            // A link in somebody else's folder could lead to any file.
            Some(stored) if self.0.is_symlink() && !stored.is_snapshot() => {
                return Err(self.unwritable("it links to a file that is not a snapshot"));
            }
            Some(_) => SnapshotState::Updated,
        };
        atomic::write(&self.0, current.to_string().as_bytes())
            .map_err(|error| self.unwritable(&atomic::reason(&error)))?;
        Ok(state)
    }

    fn read(&self, current: &Snapshot, limits: &Limits) -> Result<Stored, Error> {
        if !self.0.exists() {
            let message = format!("`{}` is a link that leads to no file", self.0.display());
            return Err(Diagnostic::new(Code::UnreadableFile, message).into());
        }
        let bytes = Reader { files: &Disk, limits }.read(&self.0, None)?;
        Stored::read(&self.0.to_string_lossy(), bytes, current)
    }

    fn unwritable(&self, reason: &str) -> Error {
        atomic::unwritable(&self.0, reason).into()
    }
}
