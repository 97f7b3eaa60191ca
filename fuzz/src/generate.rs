//! Turns any bytes into a spec that is nearly always valid. Mutating text seldom keeps it so.

use libfuzzer_sys::arbitrary::Unstructured;

/// What each `<name>` may become. The first choice is taken when the bytes run out, so it must end.
const FORMS: &[(&str, &[&str])] = &[
    (
        "spec",
        &["<alphabet>\n<patterns>\n<print>\nfeature F = x | y; feature G = p | q | r;\n<words>\n<rules>"],
    ),
    (
        "alphabet",
        &[
            "alphabet { v = \"ae\"; c = \"bc\"; }",
            "alphabet { v = \"a\"; c = \"b\"; d = \"ce&\"; silent \"h\"; }",
            "alphabet { v = \"aeA\"; c = \"bcé\"; case sensitive; }",
            "alphabet { v = \"aeا\"; c = \"bcب\"; }",
        ],
    ),
    ("patterns", &["pattern <pattern>;", "pattern <pattern>; pattern <pattern>;", "", "pattern .{<n>};"]),
    (
        "pattern",
        &[
            ".*",
            "<letter>",
            "<letter>{<n>}",
            "<pattern> <pattern>",
            "<letter> <pattern>",
            "(<pattern>)<repeat>",
            "(<pattern> | <pattern>)",
            "(<pattern> & <pattern>)",
            "!(<pattern>)",
            "()",
            "\"ab\"",
            "word(<pattern>)",
            "lengths(<n>, <n>)",
            "runs(<n>, <n>, <n>)",
            "runs(<n>, <n>, first: c)",
            "josephus(size: 6, step: <n>, remove: <n>, kept: <letter>, removed: <letter>)",
            "partition(<letter>, <letter>, size: 6, step: <n>, method: non_removal)",
        ],
    ),
    ("letter", &[".", "v", "c", "[a]", "[^b]", "[a-c]"]),
    ("n", &["2", "1", "3", "4", "5"]),
    ("repeat", &["?", "*", "+", "{2}", "{0,2}", "{2,}", "{0}"]),
    (
        "print",
        &[
            "",
            "print { sentence; }",
            "print { <affix> <word>; }",
            "print { sentence; <affix> <word>; <affixes> }",
        ],
    ),
    ("affixes", &["", "<affix> <word> | <word>;"]),
    ("affix", &["suffix", "prefix"]),
    ("words", &["dictionary { A<values> = <entries>; B<values> = <entries>; <categories> }"]),
    ("categories", &["", "<name><values> = <entries>; <categories>"]),
    ("entries", &["<entry><weight>", "<entry><weight> | <entries>"]),
    ("entry", &["<word>", "<word>", "<word>", "<word> as <word>"]),
    ("word", &["\"<text>\""]),
    (
        "text",
        &[
            "a",
            "b",
            "ab",
            "ba",
            "A",
            ",",
            "?",
            ".",
            "é",
            "h",
            "z",
            "<text><text>",
            "<text> <text>",
            "'",
            "با",
        ],
    ),
    ("weight", &["", "", "", " @ 3", " @ 0.001", " @ 1e90", " @ 1e-200"]),
    ("values", &["", "", "", "[x]", "[y]", "[p]", "[x, q]"]),
    ("rules", &["grammar { S -> <alternatives>; T<features> -> <alternatives>; <more> }", ""]),
    ("more", &["", "<name><features> -> <alternatives>; <more>"]),
    ("alternatives", &["<items><weight>", "<items><weight> | <alternatives>"]),
    ("items", &["<item>", "<item> <items>"]),
    (
        "item",
        &["A", "<name>", "<name><features>", "<entry>", "<item><repeat>", "(<alternatives>)", "()", "Word"],
    ),
    ("name", &["A", "B", "T", "S"]),
    ("features", &["", "[F]", "<values>", "[G]", "[F, G]"]),
    ("probe", &["", "<text> <probe>", "<text><probe>", "_ <probe>", "... <probe>"]),
];

/// A spec, and a text to try on it.
pub fn generate(bytes: &[u8]) -> (String, String) {
    let mut choices = Unstructured::new(bytes);
    let probe = expand("<probe>", &mut choices);
    (expand("<spec>", &mut choices), probe)
}

fn expand(form: &str, choices: &mut Unstructured) -> String {
    let Some((before, rest)) = form.split_once('<') else { return form.to_owned() };
    let (name, after) = rest.split_once('>').expect("each name is closed");
    let (_, forms) = FORMS.iter().find(|(known, _)| *known == name).expect("each name has forms");
    let chosen = choices.choose(forms).expect("each name has a form");
    [before, &expand(chosen, choices), &expand(after, choices)].concat()
}
