//! A model small enough to work out by hand. Whatever came before, `b` has a probability of a half,
//! and `a`, `c`, and the two special tokens an eighth each.

use serde_json::{Map, json};

pub const CONFIG: &str =
    r#"{"model_type": "gpt2", "vocab_size": 5, "n_positions": 12, "n_embd": 2, "n_head": 1, "n_layer": 1}"#;

pub const TOKENIZER: &str = r#"{"version": "1.0", "added_tokens": [], "pre_tokenizer": {"type": "Whitespace"},
    "model": {"type": "WordLevel", "unk_token": "?", "vocab": {"<|endoftext|>": 0, "?": 1, "a": 2, "b": 3, "c": 4}}}"#;

pub const SPEC: &str = r#"grammar { S -> "a" | "b" | "c" | "a" "b"; }"#;

/// What `list --scores` shows for [`SPEC`].
pub const RANKING: &str = "  -0.693  b\n  -2.079  a\n  -2.079  c\n  -2.773  a b\n";

pub fn weights() -> Vec<u8> {
    weights_with(4_f32.ln())
}

/// All are zero but the last bias and the embedding of `b`, whose product is the logit of `b`.
pub fn weights_with(logit: f32) -> Vec<u8> {
    let mut shapes = vec![("wte.weight".to_owned(), vec![5, 2]), ("wpe.weight".to_owned(), vec![12, 2])];
    let parts: [(&str, &[usize]); 7] = [
        ("h.0.ln_1", &[2]),
        ("h.0.attn.c_attn", &[2, 6]),
        ("h.0.attn.c_proj", &[2, 2]),
        ("h.0.ln_2", &[2]),
        ("h.0.mlp.c_fc", &[2, 8]),
        ("h.0.mlp.c_proj", &[8, 2]),
        ("ln_f", &[2]),
    ];
    for (part, shape) in parts {
        shapes.push((format!("{part}.weight"), shape.to_vec()));
        shapes.push((format!("{part}.bias"), vec![shape[shape.len() - 1]]));
    }
    let (mut header, mut data) = (Map::new(), Vec::new());
    for (name, shape) in shapes {
        let mut values = vec![0.0; shape.iter().product()];
        match name.as_str() {
            "wte.weight" => values[6] = 1.0,
            "ln_f.bias" => values[0] = logit,
            _ => {}
        }
        let start = data.len();
        data.extend(values.into_iter().flat_map(f32::to_le_bytes));
        header.insert(name, json!({"dtype": "F32", "shape": shape, "data_offsets": [start, data.len()]}));
    }
    let header = serde_json::to_vec(&header).unwrap();
    [&(header.len() as u64).to_le_bytes()[..], &header, &data].concat()
}
