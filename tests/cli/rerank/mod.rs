//! `rcsc list --rerank`

#[cfg(feature = "neural")]
mod distilgpt2;
#[cfg(feature = "neural")]
mod folders;
#[cfg(feature = "neural")]
mod hub;
#[cfg(feature = "neural")]
mod tiny;

#[cfg(not(feature = "neural"))]
#[test]
fn a_build_without_the_feature_says_how_to_get_it() {
    let run = crate::run::rcsc(["list", "specs/paper/we-burden.rcs", "--rerank", "openai-community/gpt2"]);
    let output = run.output();
    assert_eq!((output.code, &*output.stdout), (2, ""));
    assert!(output.stderr.contains("--features neural"), "{output}");
}
