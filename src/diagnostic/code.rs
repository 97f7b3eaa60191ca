//! The stable name and the severity of each kind of diagnostic.

use super::Severity;

macro_rules! codes {
    ($($severity:ident $variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($variant,)*
        }

        impl Code {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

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
    Error BadModel "bad-model",
    Error BadNumber "bad-number",
    Error BadSet "bad-set",
    Error BadWeight "bad-weight",
    Error BadWordFile "bad-word-file",
    Error ChangedSnapshot "changed-snapshot",
    Error ConflictingValues "conflicting-values",
    Error DeniedWarnings "denied-warnings",
    Error DivergentWeights "divergent-weights",
    Error DuplicateDefinition "duplicate-definition",
    Error EmptyClass "empty-class",
    Error EmptyWord "empty-word",
    Error FailedExpect "failed-expect",
    Error ForeignLetter "foreign-letter",
    Error ImportConflict "import-conflict",
    Error ImportCycle "import-cycle",
    Error InfiniteSolutions "infinite-solutions",
    Error Limit "limit",
    Error NothingToTest "nothing-to-test",
    Error OverlappingClasses "overlapping-classes",
    Error SnapshotVersion "snapshot-version",
    Error Syntax "syntax",
    Error UndefinedClass "undefined-class",
    Error UndefinedName "undefined-name",
    Error UndefinedValue "undefined-value",
    Error Unformatted "unformatted",
    Error UnknownModule "unknown-module",
    Error UnreadableFile "unreadable-file",
    Error UnwritableFile "unwritable-file",
    Error Usage "usage",
    Warning DamagedFile "damaged-file",
    Warning DuplicateAlternative "duplicate-alternative",
    Warning EmptySet "empty-set",
    Warning EmptyWordFile "empty-word-file",
    Warning EndlessRule "endless-rule",
    Warning ForeignWords "foreign-words",
    Warning RulelessName "ruleless-name",
    Warning StrayFeature "stray-feature",
    Warning SuspectWordFile "suspect-word-file",
    Warning UnitCycle "unit-cycle",
    Warning UnreachableRule "unreachable-rule",
    Warning UnusedCategory "unused-category",
    Warning UnusedClass "unused-class",
    Note DoesNotFit "does-not-fit",
    Note Gap "gap",
    Note Grammar "grammar",
    Note GrammarEmpty "grammar-empty",
    Note GuessedEncoding "guessed-encoding",
    Note Length "length",
    Note NotGrammatical "not-grammatical",
    Note PatternEmpty "pattern-empty",
    Note Unexplained "unexplained",
    Note UnknownWord "unknown-word",
    Note Unsat "unsat",
}
