//! The order in which the stages of a table were built. Tables are often sorted by name, which need not be that order.

/// The stages in the order that their names suggest.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StageOrder {
    pub names: Vec<String>,
    /// Whether the names and the rows point to different orders, so that the user has to say.
    pub is_doubtful: bool,
}

/// The whole numbers in a name, such as 2 and 10 in "Phase 2.10".
fn numbers_in(name: &str) -> Vec<u64> {
    name.split(|letter: char| !letter.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

/// The first number as a decimal, such as 2.1 in "Phase 2.10".
fn decimal_in(name: &str) -> f64 {
    let is_in_number = |letter: char| letter.is_ascii_digit() || letter == '.' || letter == ',';
    let number =
        name.trim_start_matches(|letter: char| !letter.is_ascii_digit()).split(|letter| !is_in_number(letter)).next();
    number.and_then(|number| number.replace(',', ".").parse().ok()).unwrap_or(f64::NAN)
}

fn words_before_number(name: &str) -> String {
    name.split(|letter: char| letter.is_ascii_digit()).next().unwrap_or_default().to_lowercase()
}

fn words(name: &str) -> String {
    name.to_lowercase().replace(|letter: char| !letter.is_alphabetic(), "")
}

/// Whether the numbers count one thing. They do in "Phase 2" and "Phase 10", but not in "7 days" and "1 year".
fn count_one_thing(names: &[&String]) -> bool {
    let agree = |part: fn(&str) -> String| names.windows(2).all(|pair| part(pair[0]) == part(pair[1]));
    agree(words) || (agree(words_before_number) && names.iter().all(|name| !words_before_number(name).is_empty()))
}

impl StageOrder {
    /// `given` are the names in the order in which the rows first have them.
    pub(super) fn of(given: Vec<String>) -> Self {
        let has_number = |name: &&String| !numbers_in(name).is_empty();
        let mut numbered: Vec<_> = given.iter().filter(has_number).collect();
        let are_in_order = numbered.is_sorted_by_key(|name| numbers_in(name));
        if !count_one_thing(&numbered) {
            return Self { is_doubtful: !are_in_order, names: given };
        }
        numbered.sort_by_key(|name| numbers_in(name));
        let differs_as_decimals = numbered.windows(2).any(|pair| decimal_in(pair[0]) > decimal_in(pair[1]));
        // Nothing says where a stage without a number belongs among those that have moved.
        let is_doubtful = differs_as_decimals || (!are_in_order && numbered.len() < given.len());
        let mut sorted = numbered.into_iter();
        let names = given.iter().filter_map(|name| if has_number(&name) { sorted.next() } else { Some(name) });
        Self { names: names.cloned().collect(), is_doubtful }
    }
}
