//! Scores from a real model, which the first of these tests downloads.

use serde_json::Value;

use crate::run::{Run, rcsc};

/// Best first, from a plain forward pass in NumPy, one sentence to a row.
const REFERENCE: [(&str, f64, f64); 6] = [
    ("A", -5.0216, 7.245),
    ("Sorry we missed out", -19.3763, 1.747),
    ("Sorry we missed out on a great season.", -31.5408, 1.517),
    ("Sorry we missed out on a great reason.", -35.9135, 1.727),
    ("Naïve café owners don't mind, do they?", -51.3067, 2.552),
    ("That source: advanced class results.", -54.0321, 2.598),
];

/// Enough sentences for more than one tree.
const MANY: &str = r#"
    dictionary { N = "cat" | "dog" | "albatross" | "mouse" | "seagull"; V = "chased" | "saw" | "outwitted"; }
    grammar { S -> ("The" | "Every") N V ("the" | "a") N "today."; }"#;

fn rerank(source: &str) -> Run {
    rcsc(["list", "-e", source, "--rerank", "distilbert/distilgpt2"])
}

fn is_near(value: &Value, expected: f64) -> bool {
    (value.as_f64().unwrap() - expected).abs() < 0.005
}

#[test]
fn scores_agree_with_another_implementation() {
    let choices = REFERENCE.map(|(text, ..)| format!("\"{text}\"")).join(" | ");
    let (code, lines) = rerank(&format!("grammar {{ S -> {choices}; }}")).json_lines();
    assert_eq!((code, lines.len()), (0, REFERENCE.len()), "{lines:?}");
    for (line, (text, score, bits)) in lines.iter().zip(REFERENCE) {
        assert_eq!(line["text"], text);
        assert!(is_near(&line["score"], score) && is_near(&line["bits_per_letter"], bits), "{line}");
    }
}

#[test]
fn a_score_depends_on_neither_threads_nor_other_sentences() {
    let with_threads = |count| rerank(MANY).args(["--all"]).env("RAYON_NUM_THREADS", count).json_lines();
    let (code, lines) = with_threads("1");
    assert_eq!((code, lines.len()), (0, 300));
    assert_eq!(lines, with_threads("3").1);

    let line = lines.iter().find(|line| line["text"] == "The seagull outwitted a mouse today.").unwrap();
    let (_, alone) =
        rerank(&format!("grammar {{ S -> {}; }}", line["text"])).env("HF_HUB_OFFLINE", "1").json();
    assert!(is_near(&alone["score"], line["score"].as_f64().unwrap()), "{alone} {line}");
}
