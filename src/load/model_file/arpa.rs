//! The ARPA format: a header of counts, and then a section for each order of n-gram.

use std::iter::Peekable;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limits, ReadingLimit};
use crate::model::{LOG_UNIT, Log, Model, NEVER, Ngram, Token, UNKNOWN, levels};
use crate::source::{Source, Span};
use crate::syntax::literal::composed;

/// Some tools round the logarithm of a certainty to just above zero.
const ROUNDING: f64 = 1e-3;

/// Roughly the memory that reading takes for a word, a longer n-gram without its tokens, and an order.
const WORD_BYTES: usize = 200;
const NGRAM_BYTES: usize = 80;
const ORDER_BYTES: usize = 1024;

/// How many n-grams past the declared number are counted for the error.
const SURPLUS: usize = 1_000_000;

pub(super) fn read(source: &Arc<Source>, named_at: &Span, limits: &Limits) -> Result<Model, Diagnostic> {
    let mut lines = filled_lines(source.text()).peekable();
    let Some(data) = lines.find(|line| line.eq_ignore_ascii_case("\\data\\")) else {
        let message = format!("`{}` is not an n-gram model in ARPA format", source.name());
        return Err(error(message).at(named_at, "").note("such a file has a line `\\data\\` near its top"));
    };
    let mut parser = Parser { source, lines, latest: data, words: Vec::new(), found: Found::default() };
    let counts = parser.header(limits)?;
    let mut orders = Vec::new();
    for (order, (count, declared_at)) in (1..).zip(counts) {
        let ngrams = parser.section(order, count)?;
        let listed = ngrams.len() + std::iter::from_fn(|| parser.row()).take(SURPLUS).count();
        if listed != count {
            let at_least = if listed == count.saturating_add(SURPLUS) { "at least " } else { "" };
            let listed = counted(listed, &format!("{order}-gram"));
            return Err(error(format!("the model lists {at_least}{listed}, but declares {count}"))
                .at(&parser.span(declared_at), "")
                .notes_from(parser.lines.peek().is_none().then(|| "the file seems to be cut short".into())));
        }
        orders.push(ngrams);
    }
    parser.expect("\\end\\")?;
    parser.finish(orders)
}

fn filled_lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let line;
        text = text.trim_ascii_start();
        (line, text) = text.split_at(memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len()));
        (!line.is_empty()).then(|| line.trim_ascii_end())
    })
}

fn error(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::BadModel, message)
}

struct Parser<'a, Lines: Iterator<Item = &'a str>> {
    source: &'a Arc<Source>,
    lines: Peekable<Lines>,
    latest: &'a str,
    /// The fields of the latest line, kept for the allocation.
    words: Vec<&'a str>,
    found: Found<'a>,
}

#[derive(Default)]
struct Found<'a> {
    vocabulary: FxHashMap<&'a str, Token>,
    tokens: Vec<Token>,
    /// Each n-gram's first token, and its line.
    lines: Vec<(usize, &'a str)>,
}

impl<'a, Lines: Iterator<Item = &'a str>> Parser<'a, Lines> {
    fn span(&self, piece: &str) -> Span {
        let start = piece.as_ptr() as usize - self.source.text().as_ptr() as usize;
        self.source.span(start..start + piece.len())
    }

    /// The next line, unless it starts a section.
    fn row(&mut self) -> Option<&'a str> {
        self.lines.next_if(|line| !line.starts_with('\\')).inspect(|line| self.latest = line)
    }

    fn expect(&mut self, marker: &str) -> Result<(), Diagnostic> {
        match self.lines.next() {
            Some(line) if line.eq_ignore_ascii_case(marker) => {
                self.latest = line;
                Ok(())
            }
            Some(line) => Err(error(format!("expected `{marker}`")).at(&self.span(line), "")),
            None => Err(error(format!("the model ends before `{marker}`"))
                .at(&self.span(self.latest), "this is its last line")
                .note("the file seems to be cut short")),
        }
    }

    /// The number of n-grams of each order, and the line that says so.
    fn header(&mut self, limits: &Limits) -> Result<Vec<(usize, &'a str)>, Diagnostic> {
        let (mut counts, mut bytes) = (Vec::new(), 0_usize);
        while let Some(line) = self.row() {
            let order = counts.len() + 1;
            let count = line.strip_prefix("ngram").and_then(|rest| rest.split_once('='));
            let count = count.filter(|(written, _)| written.trim().parse() == Ok(order));
            match count.and_then(|(_, count)| count.trim().parse().ok()) {
                Some(count) => counts.push((count, line)),
                None => {
                    return Err(
                        error(format!("expected `ngram {order}=` and a count")).at(&self.span(line), "")
                    );
                }
            }
            let each = if order == 1 { WORD_BYTES } else { NGRAM_BYTES + order * size_of::<Token>() };
            bytes = bytes.saturating_add(ORDER_BYTES + self.possible(order, counts[order - 1].0) * each);
            if bytes > limits.memory_bytes() {
                return Err(ReadingLimit::Memory
                    .refusal(limits)
                    .at(&self.span(line), "the limit is reached here"));
            }
        }
        match counts.first() {
            Some((1.., _)) => Ok(counts),
            _ => Err(error("the model declares no words")
                .at(&self.span(self.latest), "expected `ngram 1=` and a count")),
        }
    }

    /// As much of a declared count as a file of this length has room for.
    fn possible(&self, order: usize, count: usize) -> usize {
        count.min(self.source.text().len() / (2 * order + 1))
    }

    /// Stops at the declared count, since the limit on memory allows for no more.
    fn section(&mut self, order: usize, count: usize) -> Result<Vec<Ngram>, Diagnostic> {
        let marker = format!("\\{order}-grams:");
        if count > 0 || self.lines.peek().is_some_and(|line| line.eq_ignore_ascii_case(&marker)) {
            self.expect(&marker)?;
        }
        let expected = self.possible(order, count);
        let mut ngrams = Vec::with_capacity(expected + 1);
        self.found.tokens.reserve_exact(expected * order);
        self.found.lines.reserve_exact(expected);
        while ngrams.len() < count
            && let Some(line) = self.row()
        {
            ngrams.push(self.ngram(line, order)?);
        }
        Ok(ngrams)
    }

    fn ngram(&mut self, line: &'a str, order: usize) -> Result<Ngram, Diagnostic> {
        self.words.clear();
        self.words.extend(line.split_ascii_whitespace().take(order + 3));
        if !(order + 1..=order + 2).contains(&self.words.len()) {
            let fields =
                format!("a log probability, {}, and perhaps a back-off weight", counted(order, "word"));
            return Err(error(format!("this is not a {order}-gram"))
                .at(&self.span(line), format!("expected {fields}")));
        }
        let probability = self.logarithm(self.words[0], ROUNDING)?.min(0);
        let backoff = self.words.get(order + 1).map_or(Ok(0), |field| self.logarithm(field, f64::MAX))?;
        let first_token = self.found.tokens.len();
        for &word in &self.words[1..=order] {
            let vocabulary = &mut self.found.vocabulary;
            let next = Token::new(vocabulary.len());
            let token = if order == 1 {
                Some(&*vocabulary.entry(word).or_insert(next))
            } else {
                vocabulary.get(word)
            };
            let Some(&token) = token else {
                return Err(
                    error(format!("{} is not among the 1-grams", quoted(word))).at(&self.span(word), "")
                );
            };
            self.found.tokens.push(token);
        }
        self.found.lines.push((first_token, line));
        Ok(Ngram { first_token, probability: Some(probability), backoff })
    }

    fn logarithm(&self, field: &str, most: f64) -> Result<Log, Diagnostic> {
        let refusal = |message: String| error(message).at(&self.span(field), "");
        match field.parse::<f64>() {
            Ok(value) if value <= most => Ok(((value * LOG_UNIT).round() as Log).clamp(NEVER, -NEVER)),
            Ok(value) if value.is_finite() => Err(refusal("a log probability cannot be above 0".into())
                .note("ARPA files hold base-10 logarithms: a probability of 0.1 is written -1")),
            _ => Err(refusal(format!("expected a number, found {}", quoted(field)))),
        }
    }

    fn finish(mut self, mut orders: Vec<Vec<Ngram>>) -> Result<Model, Diagnostic> {
        let found = &mut self.found;
        if !UNKNOWN.iter().any(|name| found.vocabulary.contains_key(name)) {
            // A word that the model lacks is taken to be a tenth as likely as its rarest.
            let known = orders[0].iter().filter_map(|word| word.probability.filter(|&value| value > NEVER));
            let probability = Some(known.min().unwrap_or(0) - LOG_UNIT as Log);
            orders[0].push(Ngram { first_token: found.tokens.len(), probability, backoff: 0 });
            let token = Token::new(found.vocabulary.len());
            found.tokens.push(token);
            found.vocabulary.insert(UNKNOWN[0], token);
        }
        let levels = levels(&self.found.tokens, orders).map_err(|pair| {
            let [first, again] = pair.map(|ngram| {
                let lines = &self.found.lines;
                self.span(lines[lines.partition_point(|line| line.0 < ngram.first_token)].1)
            });
            error("this n-gram is listed twice").at(&again, "").at(&first, "first here")
        })?;
        // In the order of the file, so that it is always the same one of two spellings that wins.
        let mut words: Vec<_> = self.found.vocabulary.into_iter().collect();
        words.sort_unstable_by_key(|&(_, token)| std::cmp::Reverse(token));
        Ok(Model::new(
            words.into_iter().map(|(word, token)| (composed(word).into(), token)).collect(),
            levels,
        ))
    }
}
