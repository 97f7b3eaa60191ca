//! Small pieces of English that many messages share.

use std::borrow::Cow;

/// The most characters of a user's text that a message repeats.
const QUOTE_LENGTH: usize = 40;

/// The same for a text that is of little use unless it is whole, such as a path or a pattern.
const PIECE_LENGTH: usize = 300;

/// The most items that a message lists.
const LIST_LENGTH: usize = 8;

/// The text in backticks, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", clipped(text, QUOTE_LENGTH))
}

/// At most so many characters, and `…` if there were more.
pub(crate) fn clipped(text: &str, most: usize) -> Cow<'_, str> {
    text.char_indices().nth(most).map_or(text.into(), |(cut, _)| format!("{}…", &text[..cut]).into())
}

/// The text without its middle if it is very long, so that a path keeps both its ends.
pub(crate) fn shortened(text: &str) -> Cow<'_, str> {
    let (mut characters, half) = (text.char_indices(), PIECE_LENGTH / 2);
    match (characters.nth(half), characters.nth_back(half - 1)) {
        (Some((head, _)), Some((tail, _))) => format!("{}…{}", &text[..head], &text[tail..]).into(),
        _ => text.into(),
    }
}

/// The message with whatever it has in backticks [`shortened`].
pub(super) fn with_short_quotes(message: String) -> String {
    if message.len() <= PIECE_LENGTH {
        return message;
    }
    let shown = |(index, piece)| if index % 2 == 1 { shortened(piece) } else { Cow::from(piece) };
    let line = |line| str::split(line, '`').enumerate().map(shown).collect::<Vec<_>>().join("`");
    message.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

/// "a, b and c", ending in "and 7 more" if there are many.
pub(crate) fn listed(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > LIST_LENGTH + 1 {
        let more = items.len() - LIST_LENGTH;
        items.truncate(LIST_LENGTH);
        items.push(format!("{} more", grouped(more as u64)));
    }
    match items.split_last() {
        None => String::new(),
        Some((only, [])) => only.clone(),
        Some((last, rest)) => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// 1234567 as "1,234,567".
pub(crate) fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// "1 word" or "2 words".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wanted = name.to_lowercase();
    let length = wanted.chars().count();
    // Any two names of one letter are one edit apart, so those may differ only in case.
    let allowed = ((length + 1) / 3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| (strsim::osa_distance(&wanted, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// "did you mean `x`?", if a candidate is near enough.
pub(crate) fn suggestion<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(name, candidates).map(|candidate| format!("did you mean {}?", quoted(candidate)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_likely_slips() {
        assert_eq!(nearest("Nuon", ["Verb", "Noun"]), Some("Noun"));
        assert_eq!(nearest("v", ["C", "V"]), Some("V"));
        assert_eq!(nearest("K", ["C", "V"]), None);
        assert_eq!(nearest("Adverb", ["Noun"]), None);
    }

    #[test]
    fn long_lists_are_cut_short() {
        let numbers = |count: u64| (1..=count).map(grouped);
        assert_eq!(listed(numbers(3), "or"), "1, 2 or 3");
        assert_eq!(listed(numbers(2008), "and"), "1, 2, 3, 4, 5, 6, 7, 8 and 2,000 more");
    }
}
