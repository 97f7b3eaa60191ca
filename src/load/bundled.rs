//! The modules that `use NAME;` finds inside the program.

pub(super) const MODULES: [(&str, &str); 3] = [
    ("dotted_dotless", include_str!("../../specs/std/dotted_dotless.rcs")),
    ("straight_curved", include_str!("../../specs/std/straight_curved.rcs")),
    ("vowel_consonant", include_str!("../../specs/std/vowel_consonant.rcs")),
];
