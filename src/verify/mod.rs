//! Questions about one given text.

mod encode;

pub(crate) use encode::text_span;
