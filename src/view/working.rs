//! A check as it would be worked by hand: the numbers put in, then formulas on them.
//!
//! The report works the formulas out itself, and prints them only if they give the check's own value.

/// The lines of one check, and the source of its formulas. The last line is the value of the check.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Working {
    pub source: &'static str,
    pub lines: Vec<Line>,
}

/// One quantity of a working.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    /// Letters, then perhaps `_` and a subscript, as in `V_Rd,c`.
    pub symbol: &'static str,
    pub meaning: &'static str,
    pub term: Term,
    pub unit: &'static str,
}

/// Where the value of a line comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term {
    Given(f64),
    /// Of numbers and earlier symbols, with `+ − · / ^ ² ³ √ π`, `|x|`, `max`, `min`, `exp`, `ln`, and `sin`, `cos`
    /// and `tan` of degrees.
    Formula(&'static str),
}

impl Working {
    /// An empty working whose formulas come from `source`.
    pub(crate) fn after(source: &'static str) -> Self {
        Self { source, lines: Vec::new() }
    }

    fn with(mut self, line: Line) -> Self {
        self.lines.push(line);
        self
    }

    /// Adds an input, or a result of the analysis.
    pub(crate) fn given(self, symbol: &'static str, meaning: &'static str, value: f64, unit: &'static str) -> Self {
        self.with(Line { symbol, meaning, term: Term::Given(value), unit })
    }

    /// Adds a quantity that follows from the lines so far.
    pub(crate) fn then(
        self,
        symbol: &'static str,
        meaning: &'static str,
        formula: &'static str,
        unit: &'static str,
    ) -> Self {
        self.with(Line { symbol, meaning, term: Term::Formula(formula), unit })
    }
}
