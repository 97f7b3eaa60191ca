mod random;

use super::format;
use crate::limits::Limits;
use crate::oracle::for_all;
use crate::source::Source;
use crate::syntax::meaning::meaning;

fn formatted(text: &str) -> String {
    format(&Source::new("spec", text), &Limits::default())
        .unwrap_or_else(|errors| panic!("{text}\n{}", errors[0]))
}

#[test]
fn the_tree_and_every_comment_are_kept_and_a_second_pass_changes_nothing() {
    for_all(1000, (random::spec(), random::gaps()), |(tokens, gaps)| {
        let (text, comments) = random::written(&tokens, &gaps);
        let once = formatted(&text);
        assert!(meaning(&once) == meaning(&text), "{text}\n=====\n{once}");
        let kept: Vec<&str> = once.lines().filter_map(|line| Some(&line[line.find("#:")?..])).collect();
        assert_eq!(kept, comments, "{text}\n=====\n{once}");
        let twice = formatted(&once);
        assert!(twice == once, "{text}\n=====\n{once}\n=====\n{twice}");
        assert!(!once.contains(" \n") && !once.contains("\n\n\n") && !once.starts_with('\n'), "{once}");
        assert!(once.is_empty() || once.ends_with('\n') && !once.ends_with("\n\n"), "{once}");
    });
}

#[test]
fn spaces_and_line_breaks_do_not_affect_the_layout() {
    for_all(300, (random::spec(), random::spaces()), |(tokens, spaces)| {
        assert_eq!(formatted(&random::written(&tokens, &spaces).0), formatted(&tokens.join(" ")));
    });
}

#[test]
fn the_comparison_of_trees_sees_a_change() {
    assert_eq!(meaning("pattern runs(1,2,);"), meaning("pattern  runs( 1, 2 ) ;"));
    assert_ne!(meaning("pattern runs(1, 2);"), meaning("pattern runs(1, 3);"));
    assert_ne!(meaning("pattern word (a);"), meaning("pattern word(a);"));
}

#[test]
fn spacing_and_alignment() {
    insta::assert_snapshot!(formatted(
        r#"

        use english;model"news.arpa" ;
        feature Number=sg|pl;feature Person=1|2|3;
        alphabet{vowel="aeiou";silent"h";consonant="bcd";case   sensitive;}
        pattern ! ( vowel { 2 , } | [a-f] ? ) . * & word ( ) & runs( 1,2 , first : vowel , ) ;



        dictionary
        {

        Noun [ sg 3 , ]="ship"@3|file( "nouns.txt", )@2;Verb="record"as"01";file("all.tsv");

        X="x";

        }grammar{start S;S->Noun[Number](","Noun)*@2|();Phrase->"a"{1,2};
        A_name_that_is_far_too_long_to_be_aligned_with_others->S;}
        print{sentence;suffix","|"?";}grammar{

        }expect sat;"#
    ));
}

#[test]
fn long_statements() {
    let words = |count| (0..count).map(|index| format!("\"word{index}\"")).collect::<Vec<_>>().join("|");
    let (few, many, runs) = (words(4), words(20), "1, 2, 3, ".repeat(15));
    let (names, classes) = ("Determiner Adjective Noun ".repeat(5), "vowel consonant ".repeat(7));
    insta::assert_snapshot!(formatted(&format!(
        "pattern runs({runs} first: vowel);
        pattern josephus(size: 30, step: 9, remove: 15, kept: vowel | [wy] | word(.), removed: consonant & !\"x\" .);
        pattern {classes} & .{{30}} | ({classes})+ | word({classes});
        dictionary {{ Noun = {many}; Determiner = {few}; }}
        grammar {{
          S -> Subject Verb Object @ 3 | Subject Verb Object Object | Cry | Question | Subject Verb \"that\" S;
          Long -> {names} @ 2 | {few} | ();
          Inner -> \"the\" ({many})* Noun | ({names} | Noun)?;
        }}"
    )));
}

#[test]
fn comments() {
    insta::assert_snapshot!(formatted(
        "  # top

        use a; # one
        use vowel_consonant;# two
        # about the grammar
        grammar # after the keyword
        {
            # first
            S -> A B | # after a bar
                 C # before a bar
                 | D
                 # | E
                 ;
            Long -> # after the arrow
                A ( B # in a group
                | C ) ;
            T -> A # before the end
            ;
            U -> A
            ; # after the end


            # last
        } # closed
        dictionary { Noun =
          # animals
          \"cat\" | \"dog\" |

          # plants
          \"fern\" | \"moss\"; }
        pattern runs(1 # one
          , 2, # two
        );
        print { # nothing
        }
        # bottom"
    ));
}

#[test]
fn a_file_with_no_statements() {
    assert_eq!(formatted(" \n\n"), "");
    assert_eq!(formatted("\n\n #a \n\n\n#b"), "#a\n\n#b\n");
}

#[test]
fn deep_brackets_and_long_names_do_not_indent_without_bound() {
    let name = "N".repeat(500);
    let text = format!("grammar {{ {name} -> {}A{}; }}", "(A B | C ".repeat(190), ")".repeat(190));
    let once = formatted(&text);
    assert_eq!(meaning(&once), meaning(&text));
    assert!(once.lines().skip(2).all(|line| line.len() <= super::WIDTH), "{once}");
}
