//! What every analysis provides. `docs/architecture.md` shows how to add one.

use super::about::About;
use super::judgement::{Doubt, Judgement, NoSolution};
use crate::format::edit::Edit;
use crate::format::field::Field;
use crate::format::note::Note;
use crate::format::reader::Node;
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Panel};
use crate::view::offer::Offer;
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use serde_json::Value;
use std::any::Any;

/// Is told the share of a long calculation that is done.
pub type Progress<'a> = &'a mut dyn FnMut(f64);

/// The other analyses of a case, as far as they are solved: the block, the input and the results of each.
pub type Peers<'a> = [(&'static Field, &'a dyn Any, &'a dyn Any)];

/// One question about a case, from its inputs to its checks and charts.
///
/// The page calls only `read`, `follow_edit` and `starter`, so those must be quick. Workers call the rest.
pub trait Analysis: 'static {
    /// Its name, its block, and its place among the others.
    const ABOUT: About;
    /// Its Method panel in Markdown: a title, then `##` headings with bullet points.
    const METHOD_PAGE: &'static str;

    /// Its checked input. Equal inputs are solved only once.
    type Input: PartialEq + Send + Sync + 'static;
    /// All that its checks, tables and charts need.
    type Results: Send + Sync + 'static;

    /// Reads its input. The fields that it asks for are those that its page shows.
    fn read(case: &Node) -> Option<Self::Input>;

    /// Does any part of the reading that needs a solver. The error refuses the input.
    fn complete(input: Self::Input) -> Result<Self::Input, Note> {
        Ok(input)
    }

    /// Runs its mechanics.
    fn solve(input: &Self::Input, progress: Progress) -> Result<Self::Results, NoSolution>;

    /// Makes its checks and warnings.
    fn judge(input: &Self::Input, results: &Self::Results) -> Judgement;

    /// Its block of the results. Keys that have been released must stay.
    fn results_json(input: &Self::Input, results: &Self::Results) -> Value;

    /// The same as text. An analysis with long results can write it directly, in a tenth of the memory.
    fn results_text(input: &Self::Input, results: &Self::Results) -> String {
        Self::results_json(input, results).to_string()
    }

    /// Its figures, for the page, the report and the command.
    fn sheet(input: &Self::Input, results: &Self::Results) -> Sheet;

    /// Its charts. `picks` has the shown option of each of its choosers.
    fn panels<'a>(input: &'a Self::Input, results: &'a Self::Results, picks: [usize; 2]) -> Vec<Panel<'a>>;

    /// The lists and sliders that pick what its charts show.
    fn choosers(_input: &Self::Input, _results: &Self::Results) -> Vec<Chooser> {
        Vec::new()
    }

    /// A dimensioned drawing of its input.
    fn sketch(_input: &Self::Input) -> Option<Chart> {
        None
    }

    /// The sentence of its verdict. `deciding` may be of the analysis that it builds on; `own` are its own checks.
    fn sentence(
        _input: &Self::Input,
        _results: &Self::Results,
        deciding: Option<&Check>,
        _own: &[Check],
    ) -> Option<String> {
        deciding.map(Check::sentence)
    }

    /// What it adds to the site card.
    fn site_lines(_input: &Self::Input, _results: &Self::Results) -> Vec<SiteLine> {
        Vec::new()
    }

    /// Whether it settles a doubt that another analysis has. It is asked only if all of its own checks pass.
    fn settles(_input: &Self::Input, _results: &Self::Results, _doubt: Doubt) -> bool {
        false
    }

    /// Warnings on its input that take some solving to find, and so are left to the workers.
    fn late_warnings(_case: &Value) -> Vec<Note> {
        Vec::new()
    }

    /// Buttons that put computed values into the case. It is asked even if the case does not have it yet.
    fn offers(_case: &Value, _peers: &Peers) -> Vec<Offer> {
        Vec::new()
    }

    /// Changes whatever has to move with an edit in the app.
    fn follow_edit(_case: &mut Value, _edit: &Edit) {}

    /// A starter value for one of its fields that suits the rest of the case, in place of the field's own.
    fn starter(_field: &Field, _case: &Value, _at: &str) -> Option<f64> {
        None
    }

    /// Its own input and results among those of a case, if it is solved.
    fn among<'a>(peers: &Peers<'a>) -> Option<(&'a Self::Input, &'a Self::Results)> {
        let (_, input, results) = peers.iter().find(|(block, ..)| *block == Self::ABOUT.block)?;
        input.downcast_ref().zip(results.downcast_ref())
    }
}

/// A line of the site card.
#[derive(Clone, Debug, PartialEq)]
pub enum SiteLine {
    /// Something to build, with its name.
    Support { name: &'static str, text: String },
    /// A sentence on the movement to expect, below the trigger levels.
    Movement(String),
    /// A sentence on the settlement of the surface, below that.
    Surface(String),
}
