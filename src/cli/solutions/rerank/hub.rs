//! Downloads a model's files from the Hugging Face Hub.
//!
//! The `hf-hub` crate is not used: with the system's certificates, it needs an asynchronous runtime
//! and doubles the build.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::time::Duration;

use aws_lc_rs::digest::{Context, SHA256};
use ureq::config::RedirectAuthHeaders;
use ureq::http::Response;
use ureq::tls::{RootCerts, TlsConfig};
use ureq::typestate::WithoutBody;
use ureq::{Agent, Body, RequestBuilder};

use super::cache::{home, path_in};
use super::meter::Meter;
use super::source::{missing, similar_name};
use crate::diagnostic::{Code, Diagnostic};

const MOST_REDIRECTS: usize = 5;

/// How long a request may take, unless `HF_HUB_DOWNLOAD_TIMEOUT` says. A download goes on with another.
const TIMEOUT_SECONDS: u32 = 30;

pub(super) struct Hub {
    model: String,
    endpoint: String,
    agent: Agent,
}

/// A file on the Hub.
pub(super) struct Remote {
    name: String,
    url: String,
    size: Option<u64>,
    pub commit: String,
    /// SHA-256 for a large file, and Git's hash for a small one.
    pub hash: String,
}

impl Hub {
    pub fn new(model: &str) -> Self {
        let seconds = variable("HF_HUB_DOWNLOAD_TIMEOUT").and_then(|seconds| seconds.parse().ok());
        let timeout = Some(Duration::from_secs(seconds.unwrap_or(TIMEOUT_SECONDS).into()));
        let tls = TlsConfig::builder().root_certs(RootCerts::PlatformVerifier);
        let config = Agent::config_builder()
            .tls_config(tls.build())
            .user_agent(concat!("rcsc/", env!("CARGO_PKG_VERSION")))
            .http_status_as_error(false)
            .redirect_auth_headers(RedirectAuthHeaders::SameHost)
            .timeout_global(timeout);
        let endpoint = variable("HF_ENDPOINT").unwrap_or_else(|| "https://huggingface.co".into());
        Self {
            model: model.into(),
            endpoint: endpoint.trim_end_matches('/').into(),
            agent: config.build().into(),
        }
    }

    pub fn find(&self, name: &str, revision: &str) -> Result<Remote, Diagnostic> {
        let model = &self.model;
        if is_on("HF_HUB_OFFLINE") {
            let message = format!("{name} of `{model}` is not in the cache, and `HF_HUB_OFFLINE` is set");
            return Err(missing(message, similar_name(Path::new(model))));
        }
        let mut url = format!("{}/{model}/resolve/{revision}/{name}", self.endpoint);
        for _ in 0..MOST_REDIRECTS {
            // The answer that names the commit is itself a redirect, to where the file is stored.
            let request = authorised(self.agent.head(&url)).config().max_redirects(0).build();
            let response = request.call().map_err(|error| self.failure(name, error))?;
            let header = |name| header(&response, name);
            let status = response.status();
            let hash = header("x-linked-etag")
                .or(header("etag"))
                .map(|tag| tag.trim_start_matches("W/").trim_matches('"'));
            match (status.as_u16(), header("x-repo-commit"), hash, header("location")) {
                (200..400, Some(commit), Some(hash), _) if is_hash(commit) && is_hash(hash) => {
                    let size =
                        header("x-linked-size").or(header("content-length").filter(|_| status.is_success()));
                    let size = size.and_then(|size| size.parse().ok());
                    return Ok(Remote {
                        name: name.into(),
                        url,
                        size,
                        commit: commit.into(),
                        hash: hash.into(),
                    });
                }
                // The model has been renamed.
                (300..400, .., Some(path)) if path.starts_with('/') => {
                    url = format!("{}{path}", self.endpoint)
                }
                (404, Some(_), ..) => return Err(missing(format!("`{model}` has no {name}"), None)),
                (401 | 403 | 404, ..) => {
                    let message =
                        format!("`{model}` is neither a folder nor an open model at {}", self.endpoint);
                    let error = missing(message, similar_name(Path::new(model)));
                    return Err(error.note("for a private model, set `HF_TOKEN`"));
                }
                (400.., ..) => return Err(self.failure(name, format!("the server answered {status}"))),
                _ => break,
            }
        }
        Err(self.failure(name, "the server does not answer as the Hugging Face Hub does"))
    }

    /// Completes `file`, which may hold the start of an earlier download.
    pub fn download(&self, remote: &Remote, mut file: File) -> Result<(), Diagnostic> {
        let failure = |error: io::Error| self.failure(&remote.name, error);
        let meter = Meter::of_download(&remote.name, remote.size);
        let mut length = file.seek(SeekFrom::End(0)).map_err(failure)?;
        while let Err(error) = self.resume(remote, &mut file, length, &meter) {
            let before = std::mem::replace(&mut length, file.stream_position().map_err(failure)?);
            if length <= before {
                return Err(failure(error));
            }
        }
        if !is_intact(remote, &mut file).map_err(failure)? {
            file.set_len(0).map_err(failure)?;
            return Err(self.failure(&remote.name, "it arrived damaged"));
        }
        Ok(())
    }

    fn resume(&self, remote: &Remote, file: &mut File, length: u64, meter: &Meter) -> io::Result<()> {
        let mut request = authorised(self.agent.get(&remote.url));
        if length > 0 {
            request = request.header("range", format!("bytes={length}-"));
        }
        let response = request.call().map_err(ureq::Error::into_io)?;
        match response.status().as_u16() {
            200 => file.set_len(0).and_then(|()| file.rewind())?,
            206 => {}
            // There is nothing past what the file already has.
            416 => return Ok(()),
            _ => return Err(io::Error::other(format!("the server answered {}", response.status()))),
        }
        meter.start_at(file.stream_position()?);
        each_piece(response.into_body().into_reader(), |piece| {
            meter.advance(piece.len());
            file.write_all(piece)
        })
    }

    fn failure(&self, name: &str, reason: impl Display) -> Diagnostic {
        let message = format!("cannot download {name} of `{}` from {}: {reason}", self.model, self.endpoint);
        Diagnostic::new(Code::UnreadableFile, message)
            .note("try again, or give `--rerank` a folder that holds the model")
    }
}

fn header<'a>(response: &'a Response<Body>, name: &str) -> Option<&'a str> {
    response.headers().get(name)?.to_str().ok()
}

fn authorised(request: RequestBuilder<WithoutBody>) -> RequestBuilder<WithoutBody> {
    let saved = || fs::read_to_string(path_in("HF_TOKEN_PATH").or_else(|| Some(home()?.join("token")))?).ok();
    match variable("HF_TOKEN").or_else(saved).filter(|_| !is_on("HF_HUB_DISABLE_IMPLICIT_TOKEN")) {
        Some(token) => request.header("authorization", format!("Bearer {}", token.trim())),
        None => request,
    }
}

fn is_intact(remote: &Remote, file: &mut File) -> io::Result<bool> {
    let length = file.metadata()?.len();
    if remote.hash.len() != 2 * SHA256.output_len() {
        return Ok(remote.size.is_none_or(|size| size == length));
    }
    let mut context = Context::new(&SHA256);
    file.rewind()?;
    each_piece(file, |piece| {
        context.update(piece);
        Ok(())
    })?;
    let hash: String = context.finish().as_ref().iter().map(|byte| format!("{byte:02x}")).collect();
    Ok(hash.eq_ignore_ascii_case(&remote.hash))
}

fn each_piece(mut reader: impl Read, mut take: impl FnMut(&[u8]) -> io::Result<()>) -> io::Result<()> {
    let mut buffer = vec![0; 1 << 16];
    loop {
        match reader.read(&mut buffer)? {
            0 => return Ok(()),
            length => take(&buffer[..length])?,
        }
    }
}

/// Hashes become names of files, so nothing else may pass for one.
pub(super) fn is_hash(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub(super) fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

fn is_on(name: &str) -> bool {
    variable(name).is_some_and(|value| ["1", "on", "true", "yes"].contains(&value.to_lowercase().as_str()))
}
