//! Numbers as people read and type them.

use super::direction::isolated;

/// Stands for a value that is infinite or does not apply.
pub const NO_VALUE: &str = "–";

fn with_digits(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return NO_VALUE.into();
    }
    // Far below any force, stress or length of a tunnel, this is round-off.
    if value.abs() < 1e-9 {
        return "0".into();
    }
    let scientific = format!("{value:.*e}", digits - 1);
    let exponent: i32 = scientific.split_once('e').and_then(|(_, exponent)| exponent.parse().ok()).unwrap_or(0);
    let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
    if (-4..7).contains(&exponent) { format!("{value:.decimals$}") } else { scientific }.replace('-', "−")
}

/// A result, to three significant digits; whole numbers keep all of theirs.
pub fn figure(value: f64) -> String {
    with_digits(value, 3)
}

/// A result that is judged against `limit`, with the digits needed to tell the two apart.
pub fn figure_against(value: f64, limit: f64) -> String {
    let differs = |&digits: &usize| with_digits(value, digits) != with_digits(limit, digits);
    with_digits(value, (3..=9).find(differs).unwrap_or(3))
}

/// Puts a unit after a number, with a space that does not break.
pub fn with_unit(number: &str, unit: &str) -> String {
    match unit {
        _ if number == NO_VALUE => number.into(),
        "" | "°" => format!("{number}{unit}"),
        _ => format!("{number}\u{a0}{unit}"),
    }
}

/// A result with its unit.
pub fn quantity(value: f64, unit: &str) -> String {
    with_unit(&figure(value), unit)
}

/// An input, in the shortest form that reads back to the same number.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-4..1e12).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

/// The nearest number that has at most this many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The least number of three digits that is not below a value from zero up. For what a design needs.
pub fn rounded_up(value: f64) -> f64 {
    let scale = to_three_digits(value);
    (value * scale - 1e-9).ceil().max(0.0) / scale
}

/// The greatest number of three digits that is not above a value from zero up. For what a design allows.
pub fn rounded_down(value: f64) -> f64 {
    let scale = to_three_digits(value);
    (value * scale + 1e-9).floor() / scale
}

/// The factor that gives a value three digits before its point.
fn to_three_digits(value: f64) -> f64 {
    10f64.powf(2.0 - value.max(1e-6).log10().floor())
}

/// Without the round-off of the arithmetic that made it, so that it can be shown and stored as it is.
pub fn tidy(value: f64) -> f64 {
    rounded(value, 12)
}

/// A utilisation, with `unbounded` standing for an infinite one.
pub fn utilisation_or(utilisation: f64, unbounded: &str) -> String {
    if utilisation.is_infinite() { unbounded.into() } else { figure_against(utilisation, 1.0) }
}

/// With its first letter in upper case, if that is an ASCII letter.
pub fn capitalised(mut text: String) -> String {
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether what follows a space has three digits before any decimals.
fn is_thousands(group: &str) -> bool {
    group.split(['.', ',']).next().is_some_and(|whole| whole.len() == 3 && is_digits(whole))
}

/// Reads a finite number, with a decimal point or a decimal comma. Spaces may set off thousands.
pub fn parse_number(text: &str) -> Option<f64> {
    let mut groups = text.split_whitespace().skip(1).peekable();
    if groups.peek().is_some()
        && (!groups.all(is_thousands) || text.split_whitespace().next()?.contains(['.', ',', 'e']))
    {
        return None;
    }
    let plain = text.replace(char::is_whitespace, "").replace(',', ".").replace('−', "-");
    plain.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Whether a comma could as well be marking thousands, as in `30,000`.
pub fn has_ambiguous_comma(text: &str) -> bool {
    text.trim().trim_start_matches(['-', '−', '+']).split_once(',').is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && rest.len() == 3
            && is_digits(whole)
            && is_digits(rest)
    })
}

/// A user's text as it can stand in a message: cut short, with no control characters, and isolated in its direction.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 120;
    let shown = text.chars().take(LONGEST).map(|letter| if letter.is_control() { '\u{fffd}' } else { letter });
    isolated(&shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_have_three_digits() {
        let cases = [(1.4249, "1.42"), (-0.012345, "−0.0123"), (9.996, "10.0"), (2712.4, "2712"), (1e-13, "0")];
        for (value, text) in cases.into_iter().chain([(3.2e9, "3.20e9"), (f64::NAN, "–"), (f64::INFINITY, "–")]) {
            assert_eq!(figure(value), text);
        }
    }

    #[test]
    fn a_near_miss_does_not_round_to_its_limit() {
        assert_eq!(figure_against(1.0004, 1.0), "1.0004");
        assert_eq!(figure_against(1.0, 1.0), "1.00");
    }

    #[test]
    fn typed_numbers_take_a_comma_but_not_nan() {
        assert_eq!(parse_number(" 0,25 "), Some(0.25));
        assert_eq!(parse_number("1."), Some(1.0));
        assert_eq!(parse_number("15 000,5"), Some(15000.5));
        for text in ["NaN", "inf", "1e999", "1,000.5", "", "5 m", "1 5", "0.5 000"] {
            assert_eq!(parse_number(text), None, "{text}");
        }
        assert!(has_ambiguous_comma("30,000") && !has_ambiguous_comma("0,250") && !has_ambiguous_comma("1,25"));
    }
}
