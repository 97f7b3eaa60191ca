//! Each stage of the pipeline, as data to be looked at.
