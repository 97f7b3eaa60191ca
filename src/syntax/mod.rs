//! From text to an AST with spans. Parsing always gives a tree, and reports every mistake.

pub(crate) mod ast;
mod builder;
mod expected;
mod failure;
pub(crate) mod literal;
#[cfg(any(test, fuzzing))]
pub(crate) mod meaning;
mod mistake;
mod nesting;
mod nltk;
mod patterns;
mod recovery;
mod rules;
mod statements;

use std::sync::Arc;

use pest::Parser as _;

use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::source::Source;
use builder::Builder;
pub(crate) use mistake::{FUNCTIONS, OPTIONAL_PART, STATEMENTS, missing_semicolon};
pub(crate) use nltk::parse_nltk;
use parser::Parser;
pub(crate) use parser::Rule;

mod parser {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/rcs.pest"]
    pub struct Parser;
}

pub(crate) type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub(crate) fn parse_file(
    source: &Arc<Source>,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> ast::File {
    let mut file = ast::File::default();
    match parse_whole(Rule::spec, source, limits) {
        Ok(spec) => {
            let mut builder = Builder::new(source, limits, diagnostics);
            spec.into_inner().for_each(|statement| builder.statement(statement, &mut file));
        }
        Err(diagnostic) => {
            diagnostics.push(diagnostic);
            file.damage.hide_everything();
        }
    }
    file
}

/// Parses a pattern that stands alone, as `--pattern` gives it.
pub(crate) fn parse_pattern(
    source: &Arc<Source>,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<ast::Pattern> {
    let whole =
        parse_whole(Rule::lone_pattern, source, limits).map_err(|error| diagnostics.push(error)).ok()?;
    Builder::new(source, limits, diagnostics).pattern(whole.into_inner().next()?)
}

pub(crate) fn parse_whole<'a>(
    rule: Rule,
    source: &'a Arc<Source>,
    limits: &Limits,
) -> Result<Pair<'a>, Diagnostic> {
    nesting::check_size(source, limits)?;
    let whole = source.whole();
    let mut pairs =
        Parser::parse(rule, source.text()).map_err(|error| mistake::describe(&whole, rule, &error))?;
    Ok(pairs.next().expect("a rule that is not silent gives a pair"))
}
