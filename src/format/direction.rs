//! Keeps a user's text from turning the words and numbers around it (Unicode's bidirectional algorithm, UAX 9).

const FIRST_STRONG_ISOLATE: char = '\u{2068}';
const POP_ISOLATE: char = '\u{2069}';

/// An embedding, an override or an isolate, or the end of a paragraph, which would close an isolate of ours.
fn sets_direction(letter: char) -> bool {
    matches!(letter, '\u{2029}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether it is the right-to-left mark, or from a block of Hebrew, Arabic or a script like them.
fn runs_right_to_left(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{8ff}' | '\u{200f}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
        || matches!(letter, '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
}

/// The text alone, for a program or a spreadsheet.
pub fn plain(text: &str) -> String {
    text.replace(sets_direction, "")
}

/// The text as it can stand in a sentence: without its own controls, and isolated if any of it runs from right to left.
pub fn isolated(text: &str) -> String {
    let text = plain(text);
    if text.contains(runs_right_to_left) { format!("{FIRST_STRONG_ISOLATE}{text}{POP_ISOLATE}") } else { text }
}
