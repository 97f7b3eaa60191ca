//! `rcsc list --rerank` in a build without the `neural` feature.

use std::path::Path;

use super::Session;
use crate::cli::Status;
use crate::diagnostic::{Code, Diagnostic, Error};

pub(super) fn list(
    _: &mut Session,
    _model: &Path,
    _limit: usize,
    _shows_scores: bool,
) -> Result<Status, Error> {
    let error = Diagnostic::new(Code::Usage, "`--rerank` needs the `neural` feature, which this build lacks");
    Err(error
        .note("to get it, run `cargo install --locked --path . --features neural` in rcsc's source folder")
        .into())
}
