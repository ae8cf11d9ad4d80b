//! What a heading says: the quantity, its unit, and the segment or target that it belongs to.

use super::glossary::translated;
use super::wording::Choice;

/// What a column holds. The measured roles come last, and the coordinates last of those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Unread,
    Section,
    Chainage,
    Name,
    Age,
    Date,
    Time,
    Sprayed,
    Face,
    FaceChainage,
    Rise,
    Span,
    Convergence,
    Settlement,
    Lateral,
    Longitudinal,
    Level,
    X,
    Y,
    Z,
}

/// In the order of [`Role`].
pub(super) const ROLES: [Choice<Role>; 20] = [
    ("none", "Not read", Role::Unread),
    ("section", "Chainage or section", Role::Section),
    ("chainage", "Chainage, beside a name", Role::Chainage),
    ("name", "Segment or target", Role::Name),
    ("age", "Age", Role::Age),
    ("date", "Date", Role::Date),
    ("time", "Time of day", Role::Time),
    ("sprayed", "Time of spraying", Role::Sprayed),
    ("face", "Distance to the face", Role::Face),
    ("face-chainage", "Chainage of the face", Role::FaceChainage),
    ("rise", "Rise", Role::Rise),
    ("span", "Span or tape length", Role::Span),
    ("convergence", "Convergence", Role::Convergence),
    ("settlement", "Settlement", Role::Settlement),
    ("lateral", "Lateral movement", Role::Lateral),
    ("longitudinal", "Longitudinal movement", Role::Longitudinal),
    ("level", "Level of a target", Role::Level),
    ("x", "Coordinate x", Role::X),
    ("y", "Coordinate y", Role::Y),
    ("z", "Coordinate z", Role::Z),
];

/// The word for each role, as an answer gives it.
pub fn role_words() -> String {
    ROLES.map(|(word, ..)| word).join(", ")
}

impl Role {
    /// Whether it is part of a reading, and does not just say where or when.
    pub fn is_measured(self) -> bool {
        self >= Self::Rise
    }

    /// Whether it is x, y or z.
    pub fn is_coordinate(self) -> bool {
        self >= Self::X
    }

    /// Whether it is one direction of a target's movement, with no place.
    pub fn is_movement(self) -> bool {
        (Self::Settlement..=Self::Level).contains(&self)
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
const WORDS: [(Role, &str, &str); 16] = [
    (Role::Face, "face ortsbrust fronte", ""),
    (Role::Age, "age alter âge età edad", "elapsed"),
    (Role::Sprayed, "sprayed spraying spray shotcreted gespritzt", ""),
    (Role::Convergence, "convergence conv konvergenz convergenza convergencia", "closure"),
    (Role::Rise, "rise sagitta versine stich stichhöhe flèche freccia flecha", ""),
    (Role::Span, "span chord sehne spannweite corde portée corda cuerda", "length distance länge"),
    (Role::Settlement, SETTLEMENT_WORDS, "vertical"),
    (Role::X, "x easting east rechtswert ost", "offset e"),
    (Role::Y, "y northing north hochwert nord", "n"),
    (Role::Z, "z elevation elev height höhe", "level h rl"),
    (Role::Lateral, "", "lateral transverse querverschiebung"),
    (Role::Longitudinal, "", "longitudinal längsverschiebung"),
    (Role::Name, "segment target prism segmento punkt 測線 测线 测点 点号 点名", "line point name"),
    (Role::Section, SECTION_WORDS, ""),
    (Role::Chainage, "truechainage", "td"),
    (Role::Time, "time zeit uhrzeit heure ora hora", "t hours days"),
];
const SETTLEMENT_WORDS: &str =
    "settlement settlements subsidence setzung setzungen senkung firstsetzung tassement cedimento asiento";
const SECTION_WORDS: &str = "chainage section series station sta ch km tm pk mq querschnitt progressiva 測点 断面";
/// With one of these, a bare number is a chainage, and not the number of a section.
const CHAINAGE_WORDS: &str = "chainage truechainage station sta ch km tm td pk progressiva portal";
const DATE_WORDS: &str = "date datetime timestamp datum data fecha";
const CHANGE_WORDS: &str = "δ ∆ delta change changes diff difference displacement movement";
const TOTAL_WORDS: &str = "cumulative cumulated accumulated total cum";
const FILLERS: &str = "of to from the at in since after no nr id number name cross measured measuring coordinate tape";
/// These make it another quantity, as in "rise error".
const OTHER_WORDS: &str = "error sd std sigma accuracy tolerance rate velocity speed limit trigger design predicted daily incremental increment temperature";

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
pub struct Heading {
    pub role: Role,
    /// Its word may mean something else.
    pub is_vague: bool,
    /// It holds changes from a zero reading.
    pub is_change: bool,
    /// It is of another quantity, such as a rate or a limit.
    pub is_other: bool,
    /// The words that are left.
    pub name: String,
    pub unit_m: Option<f64>,
    pub unit_h: Option<f64>,
}

/// Whether a heading has one of the words of a list.
pub(super) fn mentions(heading: &str, list: &str) -> bool {
    words(&translated(heading)).iter().any(|word| is_among(&word.to_lowercase(), list))
}

/// Whether the numbers under a heading are lengths along the tunnel.
pub(super) fn names_a_chainage(heading: &str) -> bool {
    mentions(heading, CHAINAGE_WORDS)
}

/// A name without words such as "cumulative", which say what kind of value it is.
pub(super) fn without_total(name: &str) -> String {
    name.split(' ').filter(|word| !is_among(&word.to_lowercase(), TOTAL_WORDS)).collect::<Vec<_>>().join(" ")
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
fn plain_word(words: &[Word], is_wanted: impl Fn(Role) -> bool) -> Option<RoleWord> {
    let mut roles = WORDS.iter().filter(|(role, ..)| is_wanted(*role));
    roles.find_map(|&(role, plain, _)| Some(RoleWord { role, index: position_among(words, plain)?, is_vague: false }))
}

/// The first of the wanted roles that has a vague word in the heading.
fn vague_word(words: &[Word], is_wanted: impl Fn(Role) -> bool) -> Option<RoleWord> {
    let mut roles = WORDS.iter().filter(|(role, ..)| is_wanted(*role));
    roles.find_map(|&(role, _, vague)| Some(RoleWord { role, index: position_among(words, vague)?, is_vague: true }))
}

fn role_word(words: &[Word], has_time_unit: bool, wants_targets: bool) -> Option<RoleWord> {
    let is_of_place = position_among(words, SECTION_WORDS).or(position_among(words, CHAINAGE_WORDS)).is_some();
    if let Some(face) = plain_word(words, |role| role == Role::Face).filter(|_| is_of_place) {
        // "Distance from the section to the face" is no chainage, but one from the portal is.
        let is_distance =
            position_among(words, "distance").is_some() && position_among(words, CHAINAGE_WORDS).is_none();
        return Some(if is_distance { face } else { RoleWord { role: Role::FaceChainage, ..face } });
    }
    let is_known = |role: Role| wants_targets || !role.is_movement();
    // "Vertical" alone may be the name of a tape line.
    let is_change = position_among(words, CHANGE_WORDS).is_some();
    let date = position_among(words, DATE_WORDS).map(|index| RoleWord { role: Role::Date, index, is_vague: false });
    let elapsed = || vague_word(words, |role| role == Role::Age);
    plain_word(words, |role| role != Role::Time && is_known(role))
        .or(date)
        .or_else(|| plain_word(words, |role| role == Role::Time).map(|time| elapsed().unwrap_or(time)))
        .or_else(|| vague_word(words, |role| role == Role::Time).filter(|_| has_time_unit))
        .or_else(|| vague_word(words, |role| is_known(role) && (role != Role::Settlement || is_change)))
}

/// Takes the unit of length off the end, where it may stand twice. `None` if there is none, or two that differ.
fn take_unit_m(words: &mut Vec<Word>, heading: &str) -> Option<f64> {
    let last_unit = |words: &[Word]| {
        LENGTH_UNITS.iter().find(|(unit, ..)| words.len() > 1 && *unit == words[words.len() - 1].lower_case).copied()
    };
    let (unit, _, unit_m) = last_unit(words)?;
    words.pop();
    let is_bracketed =
        |unit: &str| [format!("[{unit}]"), format!("({unit})")].iter().any(|text| heading.contains(text));
    let Some((other, ..)) = last_unit(words).filter(|(other, ..)| *other == unit || is_bracketed(other)) else {
        return Some(unit_m);
    };
    words.pop();
    (other == unit).then_some(unit_m)
}

impl Heading {
    /// Takes the unit from the last word and the role from the most telling one. What is left is the name. Without
    /// `wants_targets`, words for the movement of a target mean nothing.
    pub fn read(heading: &str, wants_targets: bool) -> Self {
        let english = translated(heading);
        let mut words: Vec<_> =
            words(&english).into_iter().map(|written| Word { written, lower_case: written.to_lowercase() }).collect();
        let last = words.last().map_or("", |word| &word.lower_case);
        let unit_h = AGE_UNIT_WORDS.iter().position(|list| is_among(last, list)).map(|index| AGE_UNITS[index].2);
        // "mm/day" is a rate, and "std" at the end is German for hours.
        let before_unit = &words[..words.len() - usize::from(unit_h.is_some())];
        let is_other = position_among(before_unit, OTHER_WORDS).is_some() || unit_h.is_some() && heading.contains("m/");
        let unit_m = take_unit_m(&mut words, heading);
        let mut role = Role::Unread;
        let mut is_vague = false;
        if !is_other && let Some(found) = role_word(&words, unit_h.is_some(), wants_targets) {
            role = found.role;
            is_vague = found.is_vague;
            words.remove(found.index);
        }
        let is_change = position_among(&words, CHANGE_WORDS).is_some();
        words.retain(|word| !is_among(&word.lower_case, CHANGE_WORDS) && !is_among(&word.lower_case, FILLERS));
        words.retain(|word| role != Role::Section || !is_among(&word.lower_case, SECTION_WORDS));
        let mut name = words.iter().map(|word| word.written).collect::<Vec<_>>().join(" ");
        let is_translated = english != heading;
        if role.is_movement() || is_translated && role.is_measured() {
            name = without_total(&name);
        }
        // A site knows "沈下量1" by the whole of that.
        let whole = heading.split(['(', '[']).next().unwrap_or_default().trim();
        let is_numbered = name.len() == 1 || name.parse::<u8>().is_ok();
        if is_translated && is_numbered && matches!(role, Role::Settlement | Role::Convergence) && !whole.contains(' ')
        {
            name = whole.into();
        }
        Self { role, is_vague, is_change, is_other, name, unit_m, unit_h }
    }
}
