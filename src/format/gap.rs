//! What is kept of the text between two tokens: comments and blank lines.

#[derive(Default)]
pub(super) struct Gap<'a> {
    /// The comment on the line of the token before.
    pub trailing: Option<&'a str>,
    /// The comments on lines of their own.
    pub comments: Vec<Comment<'a>>,
    /// Whether a blank line follows all the comments.
    pub ends_blank: bool,
    has_left_line: bool,
}

pub(super) struct Comment<'a> {
    pub text: &'a str,
    pub follows_blank: bool,
}

impl<'a> Gap<'a> {
    /// The gap before the first token, where a comment has no code to trail.
    pub fn first() -> Self {
        Self { has_left_line: true, ..Self::default() }
    }

    /// Adds white space and comments. Where a token moves, one gap takes the text on both sides of it.
    pub fn extend(&mut self, text: &'a str) {
        for (index, line) in text.split_inclusive('\n').enumerate() {
            match line.find('#').map(|at| line[at..].trim_ascii_end()) {
                Some(text) if self.has_left_line => {
                    let follows_blank = std::mem::take(&mut self.ends_blank);
                    self.comments.push(Comment { text, follows_blank });
                }
                Some(text) => self.trailing = Some(text),
                None => self.ends_blank |= index > 0 && line.ends_with('\n'),
            }
            self.has_left_line |= line.ends_with('\n');
        }
    }

    /// Lets the next token join the line before, and gives its empty gap. This one goes on behind it.
    pub fn postponed(&mut self) -> Self {
        (self.ends_blank, self.has_left_line) = (false, self.has_comments());
        Self::default()
    }

    pub fn has_comments(&self) -> bool {
        self.trailing.is_some() || !self.comments.is_empty()
    }

    pub fn has_blank(&self) -> bool {
        self.ends_blank || self.comments.iter().any(|comment| comment.follows_blank)
    }
}
