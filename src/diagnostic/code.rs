//! The stable name and the severity of each kind of diagnostic.

use super::Severity;

macro_rules! codes {
    ($($severity:ident $variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($variant,)*
        }

        impl Code {
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn severity(self) -> Severity {
                match self {
                    $(Self::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Error AmbiguousWordFile "ambiguous-word-file",
    Error BadArgument "bad-argument",
    Error BadEncoding "bad-encoding",
    Error BadNumber "bad-number",
    Error BadSet "bad-set",
    Error BadWeight "bad-weight",
    Error BadWordFile "bad-word-file",
    Error DuplicateDefinition "duplicate-definition",
    Error EmptyClass "empty-class",
    Error EmptyWord "empty-word",
    Error ForeignLetter "foreign-letter",
    Error ImportConflict "import-conflict",
    Error ImportCycle "import-cycle",
    Error Limit "limit",
    Error OverlappingClasses "overlapping-classes",
    Error Syntax "syntax",
    Error UndefinedClass "undefined-class",
    Error UndefinedName "undefined-name",
    Error UnknownModule "unknown-module",
    Error UnreadableFile "unreadable-file",
    Error Usage "usage",
    Warning EmptySet "empty-set",
    Warning EmptyWordFile "empty-word-file",
    Warning ForeignWords "foreign-words",
    Note GuessedEncoding "guessed-encoding",
    Note Unsat "unsat",
}
