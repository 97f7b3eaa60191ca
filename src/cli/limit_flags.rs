//! The flags that set limits.

use std::time::Duration;

use clap::{ArgMatches, Args};

use crate::limits::Limits;

const TIME_UNITS: [(&str, f64); 4] = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0)];

/// The limits on size.
#[derive(Args)]
pub(super) struct LimitFlags {
    /// The largest spec, word file or model
    #[arg(long, value_name = "MB", default_value_t = Limits::default().file_size, help_heading = "Limits")]
    max_file_size: usize,

    /// The most states in a pattern's automaton
    #[arg(long, value_name = "N", default_value_t = Limits::default().states, help_heading = "Limits")]
    max_states: usize,

    /// The most memory for each file that is read and each table of the search
    #[arg(long, value_name = "MB", default_value_t = Limits::default().memory, help_heading = "Limits")]
    max_memory: usize,

    /// The most words in a sentence
    #[arg(long, value_name = "N", default_value_t = Limits::default().words, help_heading = "Limits")]
    max_words: usize,

    /// The most rules that features may make
    #[arg(long, value_name = "N", default_value_t = Limits::default().rules, help_heading = "Limits")]
    max_rules: usize,
}

impl LimitFlags {
    pub fn limits(&self) -> Limits {
        Limits {
            file_size: self.max_file_size,
            states: self.max_states,
            memory: self.max_memory,
            words: self.max_words,
            rules: self.max_rules,
            ..Limits::default()
        }
    }
}

/// The limits that are prepared for before a command runs, with a larger stack or a clock.
#[derive(Args)]
pub(super) struct RunFlags {
    /// The deepest nesting of brackets and operators
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting, help_heading = "Limits")]
    max_nesting: usize,

    /// The longest chain of imports
    #[arg(long, value_name = "N", default_value_t = Limits::default().import_depth, help_heading = "Limits")]
    max_import_depth: usize,

    /// Give up after this long, such as 10, 0.5 or 2m [default: never]
    #[arg(long, value_name = "SECONDS", value_parser = duration, help_heading = "Limits")]
    pub timeout: Option<Duration>,
}

impl RunFlags {
    /// Those of whichever command was chosen. It may have only some of them.
    pub fn of(mut matches: &ArgMatches) -> Self {
        while let Some((_, inner)) = matches.subcommand() {
            matches = inner;
        }
        let number = |flag| matches.try_get_one(flag).ok().flatten().copied();
        Self {
            max_nesting: number("max_nesting").unwrap_or(Limits::default().nesting),
            max_import_depth: number("max_import_depth").unwrap_or(Limits::default().import_depth),
            timeout: matches.try_get_one("timeout").ok().flatten().copied(),
        }
    }

    pub fn added_to(&self, limits: Limits) -> Limits {
        Limits { nesting: self.max_nesting, import_depth: self.max_import_depth, ..limits }
    }
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let with_unit = TIME_UNITS.iter().find_map(|&(name, unit)| Some((text.strip_suffix(name)?, unit)));
    let (number, unit) = with_unit.unwrap_or((text, 1.0));
    match number.trim().parse::<f64>() {
        Ok(number) if number > 0.0 => Ok(Duration::try_from_secs_f64(number * unit).unwrap_or(Duration::MAX)),
        _ => Err("expected a time above 0, such as 10, 0.5, 500ms or 2m"),
    }
}
