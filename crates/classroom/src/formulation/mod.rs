//! Each model as a mathematical program, in its paper's symbols.

use lotplan_core::{ModelKind, Path};

use crate::models::Course;
use crate::typeset;

/// A model as its paper states it.
#[derive(Clone, Debug, PartialEq)]
pub struct Formulation {
    /// The paper's authors and title.
    pub source: String,
    /// The objective, and then the constraints.
    pub lines: Vec<Equation>,
    /// The inputs, and then the decisions.
    pub symbols: Vec<Symbol>,
}

/// The objective, or a constraint.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    /// A `<math>` element.
    pub mathml: String,
    /// What it says, as a sentence.
    pub words: String,
}

/// A letter of a formulation.
#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    /// A `<math>` element.
    pub mathml: String,
    /// What it stands for.
    pub meaning: String,
    /// The path of its input row, or the start of the paths of several; none for a decision.
    /// Of retailers, regions and products, it is the first one's row.
    pub row: Option<Path>,
}

/// A formulation in the notation that `typeset` reads.
pub(crate) struct Paper {
    pub source: &'static str,
    /// A formula, and what it says.
    pub lines: &'static [(&'static str, &'static str)],
    /// A symbol, its meaning and its row.
    pub inputs: &'static [(&'static str, &'static str, &'static str)],
    /// A symbol, and its meaning.
    pub decisions: &'static [(&'static str, &'static str)],
}

pub(crate) const INDICATOR: (&str, &str) = ("δ(x)", "1 if x is above 0, and otherwise 0");

const NO_PAPER: Paper = Paper { source: "", lines: &[], inputs: &[], decisions: &[] };

/// The model as its paper states it, without the rules that lotplan adds. Empty if it is not taught.
pub fn formulation(model: ModelKind) -> Formulation {
    let paper = Course::on(model).map_or(&NO_PAPER, |course| course.paper);
    let line = |&(formula, words): &(&str, &str)| Equation { mathml: typeset(formula), words: words.into() };
    let symbol =
        |formula, meaning: &str, row| Symbol { mathml: typeset(formula), meaning: meaning.into(), row };
    let inputs =
        paper.inputs.iter().map(|&(formula, meaning, row)| symbol(formula, meaning, Some(path(row))));
    let decisions = paper.decisions.iter().map(|&(formula, meaning)| symbol(formula, meaning, None));
    Formulation {
        source: paper.source.to_owned(),
        lines: paper.lines.iter().map(line).collect(),
        symbols: inputs.chain(decisions).collect(),
    }
}

/// Reads a path such as `retailers.0.demand`.
fn path(steps: &str) -> Path {
    let follow =
        |path: Path, step: &str| step.parse().map_or_else(|_| path.key(step), |index| path.index(index));
    steps.split('.').fold(Path::default(), follow)
}
