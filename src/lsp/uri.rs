//! Between paths and `file:` URIs.
//!
//! URIs stay strings. Editors differ in what they escape, and each gets back its own spelling.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// `None` for a document that is no file, such as `untitled:1`.
pub(super) fn path_of(uri: &str) -> Option<PathBuf> {
    let (_, rest) = uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let path = match rest.strip_prefix("//").map(|rest| rest.strip_prefix("localhost").unwrap_or(rest)) {
        Some(local) if local.is_empty() || local.starts_with('/') => local,
        _ => rest,
    };
    Some(from_bytes(percent_decode_str(path).collect())).filter(|path| path.is_absolute())
}

pub(super) fn uri_of(path: &Path) -> String {
    format!("file://{}", percent_encode(&to_bytes(path), ESCAPED))
}

/// A name that no other URI gives, and that is one component of a path.
pub(super) fn file_name_for(uri: &str) -> String {
    percent_encode(uri.as_bytes(), ESCAPED).to_string().replace('/', "%2F")
}

#[cfg(unix)]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(unix)]
fn to_bytes(path: &Path) -> Vec<u8> {
    path.as_os_str().as_encoded_bytes().to_vec()
}

/// `/c:/a` is on a drive, and `//host/a` on a share.
#[cfg(not(unix))]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    let has_drive = bytes.get(2) == Some(&b':');
    String::from_utf8_lossy(&bytes[usize::from(has_drive)..]).replace('/', "\\").into()
}

#[cfg(not(unix))]
fn to_bytes(path: &Path) -> Vec<u8> {
    let path = path.to_string_lossy().replace('\\', "/").replace("//?/UNC/", "//").replace("//?/", "");
    path.strip_prefix("//").map_or_else(|| format!("/{path}"), String::from).into_bytes()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_path() {
        let path = Path::new("/a b/سفينة#1%.rcs");
        for uri in [&uri_of(path), "file:/a b/سفينة#1%25.rcs", "FILE://localhost/a%20b/سفينة%231%.rcs"]
        {
            assert_eq!(path_of(uri).as_deref(), Some(path), "{uri}");
        }
        assert_eq!([path_of("untitled:/a"), path_of("file://"), path_of("a")], [None, None, None]);
    }
}
