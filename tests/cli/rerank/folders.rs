//! Models in folders, sound and unsound, and which sentences are re-ranked.

use std::fs;

use insta::assert_snapshot;

use super::tiny::{self, CONFIG, RANKING, SPEC, TOKENIZER};
use crate::run::{Run, rcsc};

fn rerank_with(model: &str, source: &str) -> Run {
    rcsc(["list", "-e", source, "--rerank", model])
        .env("HF_HUB_OFFLINE", "1")
        .file("tiny/config.json", CONFIG)
        .file("tiny/tokenizer.json", TOKENIZER)
        .file("tiny/model.safetensors", tiny::weights())
}

fn rerank(source: &str) -> Run {
    rerank_with("tiny", source)
}

fn errors(runs: impl IntoIterator<Item = Run>) -> String {
    let outputs = runs.into_iter().map(|run| run.output());
    outputs
        .inspect(|output| assert_eq!((output.code, &*output.stdout), (2, "")))
        .map(|output| output.stderr)
        .collect()
}

#[test]
fn the_most_probable_comes_first_and_ties_keep_their_order() {
    assert_eq!(rerank(SPEC).args(["--scores"]).output().stdout, RANKING);
    assert_eq!(rerank(SPEC).args(["-n", "2"]).output().stdout, "b\na\n");
}

#[test]
fn settings_may_have_a_byte_order_mark() {
    let wide: Vec<u8> = format!("\u{feff}{CONFIG}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let run = rerank(SPEC)
        .file("tiny/config.json", wide)
        .file("tiny/tokenizer.json", format!("\u{feff}{TOKENIZER}"));
    assert_eq!(run.args(["--scores"]).output().stdout, RANKING);
}

#[test]
fn json_has_bits_per_letter_where_there_are_letters() {
    let (_, lines) = rerank(r#"grammar { S -> ("a" "b")?; }"#).json_lines();
    let figures = lines.iter().map(|line| format!("{} {}", line["score"], line["bits_per_letter"]));
    assert_eq!(figures.collect::<Vec<_>>(), ["0.0 null", "-2.773 2.0"]);
    assert_eq!(rerank(r#"pattern .{0}; grammar { S -> "a"?; }"#).json().1["score"], 0.0);
}

#[test]
fn a_limit_above_a_thousand_widens_the_pool() {
    // Of the 1,024 solutions, the model likes the last best.
    let source = r#"pattern .{10}; dictionary { W = "a" | "b"; }"#;
    let shown = |run: Run| {
        let text = run.output().stdout;
        (text.lines().count(), text.lines().next().unwrap().matches('b').count())
    };
    assert_eq!(shown(rerank(source)), (20, 9));
    assert_eq!(shown(rerank(source).args(["-n", "5000"])), (1024, 10));
    assert_eq!(shown(rerank(source).args(["--all"])), (1024, 10));
}

#[test]
fn with_no_solutions_the_model_is_not_read() {
    let run = rerank(r#"pattern .{2}; grammar { S -> "a"; }"#).file("tiny/config.json", "");
    assert_eq!(run.output().code, 1);
}

#[test]
fn too_many_or_too_long() {
    let of_length = |length| rerank(&format!("pattern .{{{length}}}; dictionary {{ W = \"a\" | \"c\"; }}"));
    assert_eq!(of_length(12).output().code, 0);
    assert_snapshot!(errors([of_length(13), of_length(15).args(["--all"])]));
}

#[test]
fn missing_folders_and_files() {
    let without = |name| {
        let run = rerank(SPEC);
        fs::remove_file(run.folder().join("tiny").join(name)).unwrap();
        run
    };
    let models = ["./tinny", "tinny", "tiny/model.safetensors"].map(|model| rerank_with(model, SPEC));
    assert_snapshot!(errors(models.into_iter().chain(["config.json", "model.safetensors"].map(without))));
}

#[test]
fn other_architectures_and_damaged_files() {
    let config = |old, new| rerank(SPEC).file("tiny/config.json", CONFIG.replace(old, new));
    let weights = |bytes: &[u8]| rerank(SPEC).file("tiny/model.safetensors", bytes);
    let sound = tiny::weights();
    assert_snapshot!(errors([
        config("gpt2", "llama"),
        config("model_type", "type"),
        config("}", ""),
        config(r#""n_head": 1"#, r#""n_head": 0"#),
        config(r#""n_head": 1"#, r#""n_head": 3"#),
        config(r#""n_layer": 1"#, r#""n_layer": 1000000"#),
        config(r#""n_embd": 2"#, r#""n_embd": 4"#),
        config(r#""vocab_size": 5"#, r#""vocab_size": 4"#),
        rerank(SPEC).file("tiny/tokenizer.json", &TOKENIZER[..50]),
        weights(b""),
        weights(b"<html>Not found</html>"),
        weights(b"version https://git-lfs.github.com/spec/v1\n"),
        weights(&[&sound[..9], b"!", &sound[10..]].concat()),
        weights(&sound[..sound.len() - 4]),
        weights(&tiny::weights_with(f32::NAN)),
    ]));
}

#[test]
fn a_model_of_the_specs_own_has_a_say_in_the_order_but_not_in_the_scores() {
    let arpa = "\\data\\\nngram 1=3\n\\1-grams:\n-9 b\n-0.1 a\n-1 c\n\\end\\\n";
    let run = rerank(r#"model "m"; grammar { S -> "a" | "b" | "c"; }"#).file("m", arpa);
    assert_eq!(run.args(["--scores"]).output().stdout, "  -2.079  a\n  -2.079  c\n  -0.693  b\n");
}
