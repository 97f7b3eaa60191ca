//! `rcsc count`

use clap::{Args, ColorChoice};
use serde_json::json;

use super::{Search, Session};
use crate::cli::Status;
use crate::cli::inputs::OneSpec;
use crate::diagnostic::Error;
use crate::diagnostic::wording::grouped;
use crate::report::solutions;
use crate::spec::Spec;

/// Count the distinct solutions, and their parses
#[derive(Args)]
#[command(after_help = "Examples:
  rcsc count spec.rcs
  rcsc count -e 'pattern .{5}; grammar { S -> S S | \"a\" | \"b\"; }'")]
pub(crate) struct Count {
    #[command(flatten)]
    spec: OneSpec,

    /// Count only the parses, which can be far quicker
    #[arg(long)]
    parses: bool,

    /// The most steps for counting sentences exactly; past it they are estimated
    #[arg(long, value_name = "STEPS", default_value_t = Spec::DEFAULT_BUDGET, conflicts_with = "parses")]
    budget: u64,

    #[command(flatten)]
    search: Search,
}

impl Count {
    pub fn run(&self, colour: ColorChoice) -> Status {
        self.search.run(&self.spec.input(), colour, |session| self.count(session))
    }

    fn count(&self, session: &mut Session) -> Result<Status, Error> {
        let parses = if self.parses {
            let parses = session.work("counting", || session.spec.count_parses())?;
            session.show(|| solutions::parses(&parses), || json!({"parses": parses.to_string()}));
            parses
        } else {
            let counts = session.work("counting", || session.spec.count_within(self.budget))?;
            let advice = counts.estimate().map(|_| {
                let budget = grouped(self.budget);
                format!("\nAn exact count needs more than {budget} steps. `--budget` raises that, and narrows the estimate.\n")
            });
            session.show(
                || solutions::counts(&counts) + &advice.unwrap_or_default(),
                || solutions::counts_json(&counts),
            );
            counts.parses().clone()
        };
        Ok(if parses.is_zero() { Status::No } else { Status::Yes })
    }
}
