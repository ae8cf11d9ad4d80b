//! Works out the formulas of a [`Working`], and writes them with symbols or with numbers.

use crate::format::text::{NO_VALUE, exact, rounded};
use crate::view::verdict::Check;
use crate::view::working::{Line, Term, Working};
use std::f64::consts::PI;

/// One more than results have, so that a pocket calculator gives those.
const DIGITS: usize = 4;
/// Far below the printed digits, and far above round-off.
const AGREEMENT: f64 = 1e-6;

/// A line of a working, with its result.
pub struct Worked {
    pub line: Line,
    pub value: f64,
    /// Its formula with the numbers put in; empty if it is given.
    pub numbers: String,
}

/// Whether `rest` carries on the token that starts with `first`. A symbol may hold a comma, as `V_Rd,c` does.
fn continues_token(first: char, rest: &str) -> bool {
    if first.is_ascii_digit() {
        return rest.starts_with(|letter: char| letter.is_ascii_digit() || letter == '.');
    }
    let is_in_symbol = |letter: char| letter.is_alphabetic() || letter.is_ascii_digit() || letter == '_';
    let is_inner_comma = rest.strip_prefix(',').is_some_and(|after| after.starts_with(char::is_alphabetic));
    first.is_alphabetic() && (rest.starts_with(is_in_symbol) || is_inner_comma)
}

/// Symbols, numbers and single signs. Together they are the whole formula.
pub fn tokens(formula: &str) -> impl Iterator<Item = &str> {
    let mut rest = formula;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let mut later_letters = rest.char_indices().skip(1).map(|(at, _)| at);
        let end = later_letters.find(|at| !continues_token(first, &rest[*at..])).unwrap_or(rest.len());
        let (token, after) = rest.split_at(end);
        rest = after;
        Some(token)
    })
}

fn value_of(known: &[Worked], symbol: &str) -> Option<f64> {
    known.iter().rfind(|worked| worked.line.symbol == symbol).map(|worked| worked.value)
}

/// Recursive descent. `None` for a formula that is not well formed.
struct Parser<'a> {
    /// The last is the next.
    tokens: Vec<&'a str>,
    known: &'a [Worked],
}

impl Parser<'_> {
    /// Moves past the next token if it is that one.
    fn takes(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| *next == token).is_some()
    }

    fn sum(&mut self) -> Option<f64> {
        let mut value = self.product()?;
        while let Some(sign) = self.tokens.pop_if(|next| matches!(*next, "+" | "−")) {
            value += if sign == "+" { self.product()? } else { -self.product()? };
        }
        Some(value)
    }

    fn product(&mut self) -> Option<f64> {
        let mut value = self.power()?;
        while let Some(sign) = self.tokens.pop_if(|next| matches!(*next, "·" | "/")) {
            value = if sign == "·" { value * self.power()? } else { value / self.power()? };
        }
        Some(value)
    }

    fn power(&mut self) -> Option<f64> {
        let base = self.operand()?;
        Some(match self.tokens.pop_if(|next| matches!(*next, "²" | "³" | "^")) {
            Some("²") => base.powi(2),
            Some("³") => base.powi(3),
            Some(_) => base.powf(self.operand()?),
            None => base,
        })
    }

    fn sum_until(&mut self, end: &str) -> Option<f64> {
        self.sum().filter(|_| self.takes(end))
    }

    /// One of a list in brackets, such as the greatest.
    fn one_of_list(&mut self, pick: fn(f64, f64) -> f64) -> Option<f64> {
        if !self.takes("(") {
            return None;
        }
        let mut value = self.sum()?;
        while self.takes(",") {
            value = pick(value, self.sum()?);
        }
        self.takes(")").then_some(value)
    }

    fn operand(&mut self) -> Option<f64> {
        Some(match self.tokens.pop()? {
            "(" => self.sum_until(")")?,
            "|" => self.sum_until("|")?.abs(),
            "−" => -self.power()?,
            "π" => PI,
            "√" => self.operand()?.sqrt(),
            "exp" => self.operand()?.exp(),
            "ln" => self.operand()?.ln(),
            "sin" => self.operand()?.to_radians().sin(),
            "cos" => self.operand()?.to_radians().cos(),
            "tan" => self.operand()?.to_radians().tan(),
            "max" => self.one_of_list(f64::max)?,
            "min" => self.one_of_list(f64::min)?,
            token => value_of(self.known, token).or_else(|| token.parse().ok())?,
        })
    }
}

fn evaluate(formula: &str, known: &[Worked]) -> Option<f64> {
    let mut tokens: Vec<_> = tokens(formula).filter(|token| *token != " ").collect();
    tokens.reverse();
    let mut parser = Parser { tokens, known };
    parser.sum().filter(|_| parser.tokens.is_empty())
}

/// A value as a working prints it, to four significant digits.
pub fn number(value: f64) -> String {
    if value.is_infinite() {
        "∞".into()
    } else if value.is_nan() {
        NO_VALUE.into()
    } else if value.abs() < 1e-11 {
        "0".into()
    } else {
        exact(rounded(value, DIGITS)).replace('-', "−")
    }
}

fn with_numbers(formula: &str, known: &[Worked]) -> String {
    let put_in = |token: &str| match value_of(known, token).map(number) {
        Some(number) if number.contains(['−', 'e']) => format!("({number})"),
        Some(number) => number,
        None if token == "·" => "\u{200a}×\u{200a}".into(),
        None => token.into(),
    };
    tokens(formula).map(put_in).collect()
}

fn work(working: &Working, with_formulas: bool) -> Option<Vec<Worked>> {
    let mut known = Vec::new();
    for &line in &working.lines {
        match line.term {
            Term::Given(value) => known.push(Worked { line, value, numbers: String::new() }),
            Term::Formula(formula) if with_formulas => {
                let value = evaluate(formula, &known)?;
                known.push(Worked { line, value, numbers: with_numbers(formula, &known) });
            }
            Term::Formula(_) => {}
        }
    }
    Some(known)
}

/// A check's working, if that ends in the check's own value.
pub fn confirmed(check: &Check) -> Option<Vec<Worked>> {
    let agrees = |last: &Worked| (last.value.max(0.0) - check.value).abs() <= AGREEMENT * check.value.abs() + 1e-9;
    work(&check.working, true).filter(|lines| check.value.is_finite() && lines.last().is_some_and(agrees))
}

/// The numbers put in, without any formula.
pub fn givens(check: &Check) -> Vec<Worked> {
    work(&check.working, false).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn known() -> Vec<Worked> {
        let given = |(symbol, value)| {
            let line = Line { symbol, meaning: "", term: Term::Given(value), unit: "" };
            Worked { line, value, numbers: String::new() }
        };
        [("M", -3.0), ("V_Rd,c", 4.0), ("σ_0", 2.0)].map(given).into()
    }

    #[test]
    fn signs_bind_as_in_print() {
        let cases = [("1 + 2·3²", 19.0), ("12/2/3 − 1 − 1", 0.0), ("−σ_0²", -4.0), ("8^(1/3)·|M|", 6.0)];
        for (formula, value) in cases.into_iter().chain([("max(M, V_Rd,c, 1)/√(4)", 2.0), ("sin(30)·exp(0)", 0.5)]) {
            assert!((evaluate(formula, &known()).unwrap() - value).abs() < 1e-12, "{formula}");
        }
    }

    #[test]
    fn an_unknown_symbol_or_a_loose_bracket_gives_nothing() {
        for formula in ["N + 1", "(1 + 2", "1 + 2)", "2 3", ""] {
            assert_eq!(evaluate(formula, &known()), None, "{formula}");
        }
    }

    #[test]
    fn a_negative_number_goes_in_brackets() {
        assert_eq!(with_numbers("M² + V_Rd,c", &known()), "(−3)² + 4");
    }
}
