//! What a heading says: the quantity, its unit, and the segment or target that it belongs to.

use super::interview::Choice;

/// What a column holds. The measured roles come last, and the coordinates last of those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Unread,
    Section,
    Name,
    Age,
    Date,
    Time,
    Sprayed,
    Face,
    Rise,
    Span,
    Convergence,
    X,
    Y,
    Z,
}

/// In the order of [`Role`].
pub(super) const ROLES: [Choice<Role>; 14] = [
    ("none", "Not read", Role::Unread),
    ("section", "Chainage or section", Role::Section),
    ("name", "Segment or target", Role::Name),
    ("age", "Age", Role::Age),
    ("date", "Date", Role::Date),
    ("time", "Time of day", Role::Time),
    ("sprayed", "Time of spraying", Role::Sprayed),
    ("face", "Distance to the face", Role::Face),
    ("rise", "Rise", Role::Rise),
    ("span", "Span or tape length", Role::Span),
    ("convergence", "Convergence", Role::Convergence),
    ("x", "Coordinate x", Role::X),
    ("y", "Coordinate y", Role::Y),
    ("z", "Coordinate z", Role::Z),
];

impl Role {
    /// Whether it is part of a reading, and does not just say where or when.
    pub fn is_measured(self) -> bool {
        self >= Self::Rise
    }

    /// Whether it is x, y or z.
    pub fn is_coordinate(self) -> bool {
        self >= Self::X
    }

    /// As an answer or a message names it.
    pub fn word(self) -> &'static str {
        ROLES[self as usize].0
    }
}

/// Each with its length in metres.
pub(super) const LENGTH_UNITS: [Choice<f64>; 5] =
    [("m", "m", 1.0), ("cm", "cm", 0.01), ("mm", "mm", 0.001), ("ft", "ft", 0.3048), ("in", "in", 0.0254)];
/// Each with its length in hours.
pub(super) const AGE_UNITS: [Choice<f64>; 3] =
    [("h", "Hours", 1.0), ("d", "Days", 24.0), ("min", "Minutes", 1.0 / 60.0)];
const AGE_UNIT_WORDS: [&str; 3] = ["h hr hrs hour hours std stunden", "d day days tage", "min minutes"];

/// The first role with a word in the heading holds. The second list is of words that may mean something else.
const WORDS: [(Role, &str, &str); 12] = [
    (Role::Face, "face ortsbrust fronte 切羽距離", ""),
    (Role::Age, "age alter âge età edad 材齢", "elapsed"),
    (Role::Sprayed, "sprayed spraying spray shotcreted gespritzt", ""),
    (Role::Convergence, "convergence conv konvergenz convergenza convergencia 内空変位", "closure"),
    (Role::Rise, "rise sagitta versine stich stichhöhe flèche freccia flecha", ""),
    (Role::Span, "span chord sehne spannweite corde portée corda cuerda", "length distance länge"),
    (Role::X, "x easting east rechtswert", "offset e"),
    (Role::Y, "y northing north hochwert", "n"),
    (Role::Z, "z elevation height höhe", "level h"),
    (Role::Name, "segment target prism segmento punkt 測線", "line point name"),
    (Role::Section, "chainage section series station ch km tm pk mq querschnitt progressiva 測点 断面", ""),
    (Role::Time, "time zeit uhrzeit heure ora hora 時刻", "t hours days"),
];
const DATE_WORDS: &str = "date datetime timestamp datum data fecha 日付 日時";
const CHANGE_WORDS: &str = "δ ∆ delta change changes diff difference displacement movement";
const FILLERS: &str = "of to from the at in since after no nr id number name cross measured measuring coordinate tape";
/// These make it another quantity, as in "rise error".
const OTHER_WORDS: &str = "error sd std sigma accuracy tolerance rate velocity speed limit trigger design predicted daily incremental increment";

fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

/// Whether a cell of a row of units is one of ours, or the pattern of a date or time.
pub fn is_unit(cell: &str) -> bool {
    LENGTH_UNITS.iter().any(|unit| unit.0 == cell)
        || AGE_UNIT_WORDS.iter().any(|words| is_among(cell, words))
        || ["yy", "hh:"].iter().any(|pattern| cell.to_lowercase().contains(pattern))
}

/// What the words over a column mean.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Heading {
    pub role: Role,
    /// Its word may mean something else.
    pub is_vague: bool,
    /// It holds changes from a zero reading.
    pub is_change: bool,
    /// The words that are left.
    pub name: String,
    pub unit_m: Option<f64>,
    pub unit_h: Option<f64>,
}

/// Also parts "T1.X", "X1", "dX" and "Δspan".
fn words(heading: &str) -> Vec<&str> {
    let is_known = |word: &str| WORDS.iter().any(|(_, plain, _)| is_among(&word.to_lowercase(), plain));
    let mut words = Vec::new();
    for word in heading.split(|letter: char| letter.is_whitespace() || "_[](),:/".contains(letter)) {
        let word = word.trim_matches(['.', '-', '–']);
        let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        match word.rsplit_once(['.', '-']) {
            Some((one, other)) if is_known(one) || is_known(other) => words.extend([one, other]),
            _ if word.is_empty() => {}
            _ if "Δ∆dD".contains(first) && is_known(rest) => words.extend(["Δ", rest]),
            _ if is_known(first) && rest.parse::<u8>().is_ok() => words.extend([first, rest]),
            _ => words.push(word),
        }
    }
    words
}

/// A word of a heading.
struct Word<'a> {
    written: &'a str,
    lower_case: String,
}

/// The word that gives a heading its role.
struct RoleWord {
    role: Role,
    index: usize,
    is_vague: bool,
}

fn position_among(words: &[Word], list: &str) -> Option<usize> {
    words.iter().position(|word| is_among(&word.lower_case, list))
}

/// The first of the wanted roles that has a plain word in the heading.
fn plain_word(words: &[Word], is_wanted: fn(Role) -> bool) -> Option<RoleWord> {
    let mut roles = WORDS.iter().filter(|(role, ..)| is_wanted(*role));
    roles.find_map(|&(role, plain, _)| Some(RoleWord { role, index: position_among(words, plain)?, is_vague: false }))
}

/// The first of the wanted roles that has a vague word in the heading.
fn vague_word(words: &[Word], is_wanted: fn(Role) -> bool) -> Option<RoleWord> {
    let mut roles = WORDS.iter().filter(|(role, ..)| is_wanted(*role));
    roles.find_map(|&(role, _, vague)| Some(RoleWord { role, index: position_among(words, vague)?, is_vague: true }))
}

fn role_word(words: &[Word], has_time_unit: bool) -> Option<RoleWord> {
    // The chainage of the face is not its distance.
    let names_face = plain_word(words, |role| role == Role::Face).is_some();
    if names_face && plain_word(words, |role| role == Role::Section).is_some() {
        return None;
    }
    let date = position_among(words, DATE_WORDS).map(|index| RoleWord { role: Role::Date, index, is_vague: false });
    plain_word(words, |role| role != Role::Time)
        .or(date)
        .or_else(|| plain_word(words, |role| role == Role::Time))
        .or_else(|| vague_word(words, |role| role == Role::Time).filter(|_| has_time_unit))
        .or_else(|| vague_word(words, |_| true))
}

impl Heading {
    /// Takes the unit from the last word and the role from the most telling one. What is left is the name.
    pub fn read(heading: &str) -> Self {
        let mut words: Vec<_> =
            words(heading).into_iter().map(|written| Word { written, lower_case: written.to_lowercase() }).collect();
        let last = words.last().map_or("", |word| &word.lower_case);
        let unit_m =
            LENGTH_UNITS.iter().find(|(unit, ..)| *unit == last && words.len() > 1).map(|(.., metres)| *metres);
        let unit_h = AGE_UNIT_WORDS.iter().position(|list| is_among(last, list)).map(|index| AGE_UNITS[index].2);
        // "mm/day" is a rate.
        let is_other_quantity =
            if unit_h.is_some() { heading.contains("m/") } else { position_among(&words, OTHER_WORDS).is_some() };
        if unit_m.is_some() {
            words.pop();
        }
        let mut role = Role::Unread;
        let mut is_vague = false;
        if !is_other_quantity && let Some(found) = role_word(&words, unit_h.is_some()) {
            role = found.role;
            is_vague = found.is_vague;
            words.remove(found.index);
        }
        let is_change = position_among(&words, CHANGE_WORDS).is_some();
        words.retain(|word| !is_among(&word.lower_case, CHANGE_WORDS) && !is_among(&word.lower_case, FILLERS));
        let name = words.iter().map(|word| word.written).collect::<Vec<_>>().join(" ");
        Self { role, is_vague, is_change, name, unit_m, unit_h }
    }
}
