//! One model in the Hugging Face cache, which other programs share.
//!
//! `refs/main` names a commit, and each file in `snapshots/COMMIT` links to `blobs/HASH`.

use std::env;
use std::fs::{self, File};
use std::io;
#[cfg(unix)]
use std::os::unix::fs::symlink;
#[cfg(windows)]
use std::os::windows::fs::symlink_file as symlink;
use std::path::{Path, PathBuf};

use super::hub::{Hub, Remote, is_hash, variable};
use crate::cli::progress::while_showing;
use crate::diagnostic::{Code, Diagnostic};

pub(super) struct Cache {
    pub folder: PathBuf,
    locks: PathBuf,
}

/// Where Hugging Face's programs keep their files.
pub(super) fn home() -> Option<PathBuf> {
    let caches = || path_in("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    path_in("HF_HOME").or_else(|| Some(caches()?.join("huggingface")))
}

pub(super) fn path_in(name: &str) -> Option<PathBuf> {
    let path = PathBuf::from(variable(name)?);
    let from_home = path.strip_prefix("~").ok().and_then(|rest| Some(env::home_dir()?.join(rest)));
    Some(from_home.unwrap_or(path))
}

impl Cache {
    pub fn new(model: &str) -> Result<Self, Diagnostic> {
        let root = (path_in("HF_HUB_CACHE").or_else(|| path_in("HUGGINGFACE_HUB_CACHE")))
            .or_else(|| Some(home()?.join("hub")))
            .ok_or_else(|| unwritable("there is no home folder to keep the model in".into()))?;
        let name = format!("models--{}", model.replace('/', "--"));
        Ok(Self { folder: root.join(&name), locks: root.join(".locks").join(name) })
    }

    /// The Hub is asked only for a file that is not here, and at the commit of those that are.
    pub fn fetch(&self, name: &str, hub: &Hub) -> Result<PathBuf, Diagnostic> {
        let commit = fs::read_to_string(self.folder.join("refs/main")).unwrap_or_default();
        let commit = Some(commit.trim()).filter(|commit| is_hash(commit));
        if let Some(path) =
            commit.map(|commit| self.snapshot(commit).join(name)).filter(|path| path.is_file())
        {
            return Ok(path);
        }
        let remote = hub.find(name, commit.unwrap_or("main"))?;
        let cannot_write =
            |error| unwritable(format!("cannot write in `{}`: {error}", self.folder.display()));
        let _lock = self.prepare(&remote).map_err(cannot_write)?;
        let path = self.snapshot(&remote.commit).join(name);
        let blob = self.folder.join("blobs").join(&remote.hash);
        if !path.is_file() && !blob.is_file() {
            let part = blob.with_extension("incomplete");
            let file = File::options().read(true).write(true).create(true).truncate(false).open(&part);
            hub.download(&remote, file.map_err(cannot_write)?)?;
            fs::rename(part, &blob).map_err(cannot_write)?;
        }
        self.publish(&remote, &blob, &path).map_err(cannot_write)?;
        Ok(path)
    }

    fn snapshot(&self, commit: &str) -> PathBuf {
        self.folder.join("snapshots").join(commit)
    }

    /// Makes the folders, and waits for any other program that is fetching the same file.
    fn prepare(&self, remote: &Remote) -> io::Result<File> {
        let folders = [
            &self.locks,
            &self.folder.join("blobs"),
            &self.folder.join("refs"),
            &self.snapshot(&remote.commit),
        ];
        folders.into_iter().try_for_each(fs::create_dir_all)?;
        let lock = File::create(self.locks.join(format!("{}.lock", remote.hash)))?;
        while_showing("waiting for another download of the model", || lock.lock())?;
        Ok(lock)
    }

    fn publish(&self, remote: &Remote, blob: &Path, path: &Path) -> io::Result<()> {
        // A link that was left dangling has come back to life with its blob.
        if !path.is_file() {
            symlink(Path::new("../../blobs").join(&remote.hash), path).or_else(|_| fs::rename(blob, path))?;
        }
        fs::write(self.folder.join("refs/main"), &remote.commit)
    }
}

fn unwritable(message: String) -> Diagnostic {
    Diagnostic::new(Code::UnwritableFile, message).note("`HF_HUB_CACHE` chooses another folder for downloads")
}
