//! Guesses the encoding of a file that is not Unicode.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Encoding, MACINTOSH, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253, WINDOWS_1254, WINDOWS_1255,
    WINDOWS_1256,
};

/// How much of a file is looked at.
const SAMPLE: usize = 1 << 16;

/// With fewer bytes than this beyond ASCII, the detector has too little to go on.
const FEW_BYTES: usize = 60;

const CODE_PAGES: [&Encoding; 7] =
    [WINDOWS_1252, WINDOWS_1256, WINDOWS_1250, WINDOWS_1251, WINDOWS_1253, WINDOWS_1254, WINDOWS_1255];

pub(super) fn guess(bytes: &[u8], is_foreign: &dyn Fn(char) -> bool) -> &'static Encoding {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
    let sample: Vec<u8> = lines.filter(|line| !line.is_ascii()).flatten().copied().take(SAMPLE).collect();
    let usable_letters = |encoding| {
        beyond_ascii(&sample, encoding)
            .into_iter()
            .filter(|&letter| letter.is_alphabetic() && !is_foreign(letter))
            .count()
    };
    // The alphabet overrules the rest only by a wide margin, since a list may hold foreign words.
    let likeliest = likeliest(&sample);
    let margin = (4 * usable_letters(likeliest))
        .max(sample.iter().filter(|&&byte| may_be_letter(byte)).count() * 3 / 4);
    CODE_PAGES.into_iter().find(|&other| usable_letters(other) > margin).unwrap_or(likeliest)
}

fn likeliest(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let is_short = sample.iter().filter(|byte| !byte.is_ascii()).count() < FEW_BYTES;
    let beside = |test: fn(u8) -> bool| {
        let touches = |first, second| may_be_letter(first) && test(second);
        sample.windows(2).filter(|pair| touches(pair[0], pair[1]) || touches(pair[1], pair[0])).count()
    };
    // Accented letters stand among ASCII ones, and the letters of other scripts among each other.
    let (among_ascii, among_others) = (beside(|byte| byte.is_ascii_alphabetic()), beside(may_be_letter));
    let is_arabic =
        |character: char| !character.is_alphabetic() || ('\u{600}'..='\u{6FF}').contains(&character);
    let reads_as_arabic = beyond_ascii(sample, WINDOWS_1256).into_iter().all(is_arabic);
    let reads_as_western = !beyond_ascii(sample, WINDOWS_1252).into_iter().any(char::is_control);
    match (among_others > among_ascii, is_short) {
        (true, true) if reads_as_arabic => WINDOWS_1256,
        (true, _) => detector.guess(None, Utf8Detection::Deny),
        (false, _) if is_mac_roman(sample) => MACINTOSH,
        (false, true) if reads_as_western => WINDOWS_1252,
        // The detector takes a country's domain as a hint, here towards Western Europe.
        (false, _) => detector.guess(Some(b"fr"), Utf8Detection::Deny),
    }
}

/// Excel for Mac saves CSV in Mac OS Roman, which the detector does not know. Its small letters
/// are capitals and signs in Windows' code pages, so that `café` reads `cafŽ`.
fn is_mac_roman(sample: &[u8]) -> bool {
    let after_letters: Vec<u8> =
        sample.windows(2).filter(|pair| pair[0].is_ascii_lowercase()).map(|pair| pair[1]).collect();
    let misfits = |encoding| {
        let fits = |character: &char| character.is_lowercase() || "‘’“”«»–—…™®\u{A0}".contains(*character);
        beyond_ascii(&after_letters, encoding).into_iter().filter(|character| !fits(character)).count()
    };
    misfits(MACINTOSH) * 10 < misfits(WINDOWS_1252).min(misfits(WINDOWS_1250))
}

fn beyond_ascii(sample: &[u8], encoding: &'static Encoding) -> Vec<char> {
    encoding.decode_without_bom_handling(sample).0.chars().filter(|character| !character.is_ascii()).collect()
}

fn may_be_letter(byte: u8) -> bool {
    byte >= 0xC0
}
