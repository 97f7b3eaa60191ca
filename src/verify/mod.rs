//! Questions about one given text: is it a solution, and if not, where does it go wrong?

mod blame;
mod encode;
mod fit;
mod misfit;
mod readings;
mod stuck;
mod unusable;
mod verification;
mod verifier;

pub(crate) use encode::text_span;
pub use verification::Verification;
pub use verifier::Verifier;
