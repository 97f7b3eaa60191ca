//! Word files as people really save them.

use std::collections::BTreeMap;
use std::path::PathBuf;

use insta::assert_snapshot;
use rcsc::{Error, Loader, Spec};

const TABLE: &str = "dictionary { file(\"words\"); } grammar { S -> Det Noun; }";
const LIST: &str = "dictionary { W = file(\"words\"); } grammar { S -> W; }";

fn load(spec: &str, file: &str) -> Result<Spec, Error> {
    Loader::new(&BTreeMap::from([(PathBuf::from("words"), file.into())])).text("spec", spec)
}

fn best(spec: &str, file: &str) -> Option<Vec<String>> {
    let verdict =
        load(spec, file).and_then(|spec| spec.check()).unwrap_or_else(|error| panic!("{file:?}\n{error}"));
    verdict.sentence().map(|sentence| sentence.words().to_vec())
}

#[test]
fn every_layout_of_a_table_gives_the_same_words() {
    let files = [
        "word\tcategory\tweight\na\tDet\t0.25\nthe\tDet\t0.5\nnew café\tNoun\t1\n",
        "a\tDet\t1\nthe\tDet\t2\nnew café\tNoun\t1",
        "a,Det,1\rthe,Det,2\rnew café,Noun,1\r",
        "\u{feff}Word,POS,Count\r\na,Det,1\r\nthe,Det,2\r\nnew café,Noun,1\r\n",
        "id,FREQUENCY,note,Tag,word\n1,1,,Det,a\n2,2,\"two\nlines, here\",Det,the\n3,1,5\" long,Noun,new café\n",
        "\"word\",\"category\",\"weight\"\n\"a\",\"Det\",\"1\"\n\"the\",\"Det\",\"2\"\n\"new café\",\"Noun\",\"1\"\n",
        " word , category , weight \n a , Det , 1\n \"the\" ,\u{a0}Det\u{a0}, 2\n new café , Noun , 1\n",
        "word;category;weight\na;Det;0,25\nthe;Det;0,5\nnew café;Noun;1\n",
        "a;Det;0,25\nthe;Det;0,5\nnew café;Noun;1\n",
        "word;category;weight\na;Det;999,5\nthe;Det;1.200\nnew café;Noun;1\n",
        "word,category,weight\na,Det,999.5\nthe,Det,\"1,200\"\nnew café,Noun,1\n",
        "word\tcategory\tweight\na\tDet\t999\nthe\tDet\t1\u{202f}200\nnew café\tNoun\t١٢\n",
        "word,category,weight\na,Det,9%\nthe,Det,1e-1\nnew café,Noun,1\n",
        "word,category,weight\na,Det,९९९९९\nthe,Det,\"1,20,000\"\nnew café,Noun,1\n",
        "word;category;weight\na;Det;٩٠٪\u{61c}\nthe;Det;\u{200f}١\nnew café;Noun;1\n",
        "sep=;\nword;category\nthe;Det\nnew café;Noun\n",
        "\"sep=|\"\nthe|Det\nnew café|Noun\n",
        "My words\n\nword,category\nthe,Det\nnew café,Noun\n",
        "Word list, second draft;;\nExported 2024;;\n;;\nword;category;\nthe;Det;\n;;\nnew café;Noun;\n",
        "\n\nword,category\n\nthe,Det\n  \n,\nword,category\nnew café,Noun\n\n\x1a",
        ",the,Det\n,new café,Noun\n",
        "the\tDet\nnew\u{a0}cafe\u{301}\tNoun\n",
        "word,category,weight\na,Det,\nan,Det,0\nthe,Det,0.001\nnew café,Noun,0\n",
        "word,category,weight\na,Det,3\nthe,Det,2\nthe,Det,2\nnew café,Noun,1\n",
        "word,pos,category\nthe,x,Det\nnew café,x,Noun\n",
    ];
    for file in files {
        assert_eq!(best(TABLE, file).unwrap(), ["the", "new café"], "{file:?}");
    }
}

#[test]
fn a_word_is_read_whole() {
    let files = [
        ("word\nship\nsea\n", "word"),
        ("cat\nwell, well\ndog\n", "well, well"),
        ("cat\n1,000\n", "1,000"),
        ("cat\nso; what\ndog\n", "so; what"),
        ("\"well, well\"\n\"no, thanks\"\n", "no, thanks"),
        ("\"say \"\"hi\"\"\"\n", "say \"hi\""),
        ("\"hi\" there\n", "\"hi\" there"),
        ("cat,,\ndog,,\n", "dog"),
        ("word,Noun\ncat,Noun\n", "word"),
        ("word\t12\ncat\t3\n", "word"),
        ("word,notes\ncat,a pet\n", "cat"),
        ("\"\tOpen\ncat\tNoun\n\"\tClose\n", "cat"),
        ("cat;0,5\nwell, well;1,5\n", "well, well"),
    ];
    for (file, word) in files {
        let spec = format!("{LIST} pattern \"{}\";", word.replace('"', ""));
        assert_eq!(best(&spec, file).unwrap_or_default(), [word], "{file:?}");
    }
}

#[test]
fn headings_are_not_words() {
    assert_eq!(best(&format!("{LIST} pattern \"word\";"), "word,notes\ncat,a pet\n"), None);
}

#[test]
fn a_numeric_second_column_is_the_weight() {
    assert_eq!(best(LIST, "a 1\t3\nb\t20\nc\t4\n").unwrap(), ["b"]);
}

#[test]
fn punctuation_can_be_a_word() {
    assert_eq!(best(TABLE, "word,category\n\",\",Det\n\"\"\"\",Noun\n").unwrap(), [",", "\""]);
    assert_eq!(best(TABLE, ",\tDet\n\"\tNoun\n").unwrap(), [",", "\""]);
}

#[test]
fn a_spelling_belongs_to_its_row() {
    let file = "word,category,spelling\nrecord,Det,01\nrecord,Noun,10\nab,Noun,\n";
    assert_eq!(best(&format!("{TABLE} pattern \"0110\";"), file).unwrap(), ["record", "record"]);
    assert_eq!(best(&format!("{TABLE} pattern \"01ab\";"), file).unwrap(), ["record", "ab"]);
}

#[test]
fn errors_point_into_the_file() {
    let cases = [
        (TABLE, "word,category,weight\nthe,Det,many\na,Det,-2\nship,,1\n,Noun,1\nwell, well,Noun,1\n"),
        (TABLE, "word,category\n\"the,Det\nship,Noun\n"),
        (TABLE, "word,category\n\"the\nend\",Det\n"),
        (TABLE, "word\tcategory\tweight\nthe\tDet\t1,200\n"),
        (TABLE, "lemma,pos\nthe,Det\n"),
        (TABLE, "word,tag,pos\nthe,DT,Det\n"),
        (TABLE, "the\nship\n"),
        (LIST, "well, well\nno, thanks\ncat\n"),
    ];
    assert_snapshot!(cases.map(|(spec, file)| load(spec, file).unwrap_err().to_string()).concat());
}

#[test]
fn many_bad_rows_are_summed_up() {
    let error = load(LIST, &format!("word,count\n{}", "a,x\n".repeat(500))).unwrap_err();
    assert_eq!(error.diagnostics().len(), 10);
    assert_eq!(error.diagnostics()[9].notes(), ["and 490 more rows with errors in this file"]);
}

#[test]
fn foreign_words_and_empty_files_are_warnings() {
    let warnings =
        |file| load(&format!("use vowel_consonant; {LIST}"), file).unwrap().diagnostics()[0].to_string();
    assert_snapshot!(warnings("cat\nstraße\nb2b\n") + &warnings("\n"));
}

#[test]
fn a_large_file_is_read_whole_and_its_errors_keep_their_lines() {
    let rows: String = (0..40_000).map(|number| format!("w{},{number}\n", number * 7919 % 40_000)).collect();
    let spec = load(LIST, &rows).unwrap();
    assert_eq!(spec.count_parses().unwrap().to_string(), "40000");
    assert_eq!(spec.check().unwrap().sentence().unwrap().text(), "w32081");
    let error = load(LIST, &format!("{rows}last,heavy\n")).unwrap_err();
    assert_eq!(error.diagnostics()[0].labels()[0].line(), 40_001);
}

#[test]
fn numbers_are_not_cut_or_lost_silently() {
    let code = |file| load(LIST, file).unwrap_err().diagnostics()[0].code();
    assert_eq!(code("1,000\n10,000\ncat\n"), "ambiguous-word-file");
    assert_eq!(code("cat\t5\ndog\t\nfox\tn/a\n"), "bad-weight");
}

#[test]
fn a_file_that_is_likely_misread_is_warned_of() {
    let files = [
        "[\n  \"ship\",\n  \"boat\"\n]\n",
        "<!DOCTYPE html>\n<p>ship\n",
        "| word |\n|---|\n| ship |\n",
        "the 231\nof 120\nship 3\n",
        "    231 the\n    120 of\n      3 ship\n",
        "\"word\" \"count\"\n\"1\" \"the\" 5\n\"2\" \"of\" 4\n",
        "1,the,231\n2,of,120\n",
        "word\tcategory\n1\tthe\tDet\n2\tship\tNoun\n",
        "?????\n??? ????\nok\n",
        "word,Freq\nship,3\n",
        "ship\n#NAME?\n",
    ];
    assert_snapshot!(files.map(|file| load(LIST, file).unwrap().diagnostics()[0].to_string()).concat());
}

#[test]
fn files_that_only_look_like_mistakes_are_not() {
    let files = [
        "[\n\"\n]\n",
        "<html>\n</html>\n",
        "\"route 66\"\napollo 11\ncatch 22\n",
        "route 66\nship\ncatch 22\n",
        "1\n2\n3\n",
        "1,Digit\n2,Digit\n",
        "word,name\n1,one\n2,two\n",
        "?\n??\n!\n",
        "word,freq,weight\nship,3,1\n",
    ];
    for file in files {
        assert!(load(LIST, file).unwrap().diagnostics().is_empty(), "{file:?}");
    }
}

#[test]
fn a_header_in_another_language_is_told_what_to_say() {
    let error = load(LIST, "Wort;Anzahl\nSchiff;3\n").unwrap_err();
    assert_eq!(
        error.diagnostics()[0].notes(),
        ["if this row is a header, name the columns `word` and `weight`"]
    );
}
