//! The language server. No other module knows the protocol.
//!
//! The main thread only keeps the open documents and passes messages on. `requests` are answered
//! on other threads from a snapshot, and `checks` run in child processes that an edit kills.
#![allow(clippy::disallowed_methods)]

mod bundled;
mod lines;
mod places;
mod stamp;
mod transport;
mod uri;
mod workspace;

mod reading;

mod checks;
mod requests;

mod client;
mod server;

pub(crate) use checks::child::check_for_server;
pub(crate) use server::serve;
pub(crate) use stamp::Stamp;
