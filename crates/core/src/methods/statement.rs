//! A problem's formulation for people, read from the same network as its LP file.
//!
//! The arcs that do one thing in each period are one variable. Formulas are written as a [trace](super::trace)'s are.

use std::collections::BTreeMap;

use crate::models::Problem;
use crate::network::{Arc, Network, Role};
use crate::quantities::{Curve, Path, amount};

/// A row of numbers is listed up to this many periods.
const MOST_LISTED: usize = 12;

/// A scenario as a mathematical program.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statement {
    /// The objective and then the constraints, each as a formula and what it says.
    pub lines: Vec<(String, String)>,
    /// Each symbol, with what it stands for and the entry of the scenario that it belongs to.
    pub symbols: Vec<(String, String, Path)>,
}

struct Variable<'a> {
    /// Without its period.
    symbol: String,
    name: String,
    /// One for each period; none where it cannot be used.
    arcs: Vec<Option<&'a Arc>>,
    any: &'a Arc,
}

struct Writer<'a> {
    network: &'a Network,
    variables: Vec<Variable<'a>>,
    /// For each arc, its variable.
    of_arc: Vec<usize>,
    statement: Statement,
    /// How many rows of numbers have each letter.
    letters: BTreeMap<char, usize>,
}

impl Problem {
    /// The program that [`Problem::to_lp`] writes, without what only helps a solver. None if it has over `most` variables.
    pub fn statement(&self, most: usize) -> Option<Statement> {
        let network = self.network();
        let (variables, of_arc) = variables(network, most)?;
        let symbol =
            |own: &Variable| (own.at(0), own.name.clone(), network.lanes()[own.any.lane].owner.clone());
        let statement = Statement { lines: Vec::new(), symbols: variables.iter().map(symbol).collect() };
        let mut writer = Writer { network, variables, of_arc, statement, letters: BTreeMap::new() };
        writer.objective();
        (0..network.places().len()).for_each(|place| writer.balance(place));
        (0..writer.variables.len()).for_each(|index| writer.rules(index));
        writer.statement.lines.push((
            "every variable ≥ 0".to_owned(),
            "Nothing is negative, and all is 0 outside the horizon.".to_owned(),
        ));
        writer.statement.symbols.push((
            "δ(x)".to_owned(),
            "1 if x is above 0, and otherwise 0".to_owned(),
            Path::default(),
        ));
        Some(writer.statement)
    }
}

fn variables(network: &Network, most: usize) -> Option<(Vec<Variable<'_>>, Vec<usize>)> {
    let (mut all, mut known, mut of_arc) = (Vec::<Variable>::new(), BTreeMap::new(), Vec::new());
    for arc in network.arcs() {
        let from = arc
            .from
            .map(|node| (network.nodes()[node].place, network.nodes()[node].period.abs_diff(arc.period)));
        let index = *known.entry((arc.lane, from)).or_insert(all.len());
        if index == all.len() {
            all.push(Variable {
                symbol: String::new(),
                name: String::new(),
                arcs: vec![None; network.periods().count()],
                any: arc,
            });
        }
        // At the end of the horizon an arc lacks the node that it leads to.
        let own = &mut all[index];
        (own.arcs[arc.period], own.any) = (Some(arc), if own.any.to.is_none() { arc } else { own.any });
        of_arc.push(index);
        (all.len() <= most).then_some(())?;
    }
    let letters = Vec::from_iter(all.iter().map(|own| letter(network.role(own.any))));
    for (index, own) in all.iter_mut().enumerate() {
        let namesakes = |range: std::ops::Range<usize>| {
            letters[range].iter().filter(|other| **other == letters[index]).count()
        };
        own.symbol = format!(
            "{}{}",
            letters[index],
            superscript(namesakes(0..index), namesakes(0..letters.len()) > 1)
        );
        own.name.clone_from(&network.lanes()[own.any.lane].name);
        if let Some(from) =
            own.any.from.filter(|_| known.keys().filter(|(lane, _)| *lane == own.any.lane).count() > 1)
        {
            let from = &network.nodes()[from];
            own.name += &match from.period - own.any.period {
                0 => format!(", from {}", network.places()[from.place].name),
                delay => format!(", by {delay}"),
            };
        }
    }
    Some((all, of_arc))
}

fn letter(role: Role) -> char {
    match role {
        Role::Make => 'x',
        Role::Ship => 'y',
        Role::Hold => 'I',
        Role::Owe => 'B',
        Role::Dispatch => 'Y',
        Role::Serve => 'z',
        Role::Lose => 'e',
        Role::Tally => 'A',
        Role::Forgo => 'L',
        Role::Shortfall => 'S',
        Role::Work => 'W',
        Role::Overtime => 'O',
    }
}

fn superscript(index: usize, is_needed: bool) -> String {
    if is_needed { format!("^{{{}}}", index + 1) } else { String::new() }
}

/// A factor of 1 goes without saying.
fn times(factor: &str, what: &str) -> String {
    if factor == "1" { what.to_owned() } else { format!("{factor} {what}") }
}

impl Variable<'_> {
    /// In the period so many before t.
    fn at(&self, before: isize) -> String {
        let period = match before {
            0 => "t".to_owned(),
            1.. => format!("t−{before}"),
            _ => format!("t+{}", -before),
        };
        format!("{}_{{{period}}}{}", &self.symbol[..1], &self.symbol[1..])
    }

    fn row(&self, of: impl Fn(&Arc) -> Option<f64>) -> Vec<Option<f64>> {
        self.arcs.iter().map(|arc| arc.and_then(&of)).collect()
    }
}

impl Writer<'_> {
    /// The number, if it is the same wherever it applies. Otherwise a new symbol. None if it is nothing throughout.
    fn constant(&mut self, letter: char, meaning: &str, row: &[Option<f64>], before: &str) -> Option<String> {
        let first = *row.iter().flatten().find(|value| **value != 0.0)?;
        if row.iter().flatten().all(|value| *value == first) {
            return Some(amount(first));
        }
        let count = self.letters.entry(letter).and_modify(|count| *count += 1).or_insert(0);
        let symbol = |period: &str| format!("{letter}_{{{period}}}{}", superscript(*count, *count > 0));
        let values =
            Vec::from_iter(row.iter().take(MOST_LISTED).map(|value| value.map_or("–".to_owned(), amount)));
        let more = if row.len() > MOST_LISTED { "; …" } else { "" };
        self.statement.symbols.push((
            symbol("t"),
            format!("{meaning}: {}{more}", values.join("; ")),
            Path::default(),
        ));
        Some(symbol(before))
    }

    fn say(&mut self, formula: String, words: String) {
        self.statement.lines.push((formula, words));
    }

    fn objective(&mut self) {
        let mut opening = "min Σ_{t}";
        for index in 0..self.variables.len() {
            let own = &self.variables[index];
            let (x, name, bends) =
                (own.at(0), own.name.clone(), own.arcs.iter().flatten().find_map(|arc| bends(&arc.cost)));
            let [fixed, unit] = [own.row(|arc| Some(arc.cost.fixed)), own.row(|arc| Some(arc.cost.unit))];
            let fixed = self
                .constant('K', &format!("{name}, fixed cost"), &fixed, "t")
                .map(|cost| times(&cost, &format!("δ({x})")));
            let unit = self
                .constant('c', &format!("{name}, cost of a unit"), &unit, "t")
                .map(|cost| times(&cost, &x));
            let terms = Vec::from_iter(
                [fixed, unit, bends.as_ref().map(|_| format!("g({x})"))].into_iter().flatten(),
            );
            if !terms.is_empty() {
                let bends = bends.map_or(String::new(), |bends| format!(" Here g is for {bends}."));
                self.say(
                    format!("{opening} [{}]", terms.join(" + ")),
                    format!("The cost of “{name}”, over all periods t.{bends}"),
                );
                opening = "+ Σ_{t}";
            }
        }
        if self.statement.lines.is_empty() {
            self.say("min 0".to_owned(), "Nothing has a cost.".to_owned());
        }
    }

    fn balance(&mut self, place: usize) {
        let (network, mut sides) = (self.network, [Vec::new(), Vec::new()]);
        for index in 0..self.variables.len() {
            let (any, name) = (self.variables[index].any, self.variables[index].name.clone());
            for (end, (node, change)) in
                any.ends().enumerate().filter(|(_, (node, _))| network.nodes()[*node].place == place)
            {
                let before = network.nodes()[node].period as isize - any.period as isize;
                let row = self.variables[index].row(|arc| Some(arc.ends().nth(end)?.1.abs()));
                let factor = self.constant(
                    'a',
                    &format!("{name}, the share that is left"),
                    &row,
                    if before > 0 { "t−1" } else { "t" },
                );
                sides[usize::from(change < 0.0)]
                    .extend(factor.map(|factor| times(&factor, &self.variables[index].at(before))));
            }
        }
        let (nodes, about) = (network.nodes_of(place), &network.places()[place]);
        let [supply, demand] = [true, false].map(|is_supply| {
            Vec::from_iter(nodes.iter().map(|node| Some(if is_supply { node.supply } else { node.demand })))
        });
        sides[0].extend(self.constant('r', &format!("{}, on hand or on order", about.name), &supply, "t"));
        sides[1].extend(self.constant('d', &format!("{}, demand", about.name), &demand, "t"));
        let [comes, goes] =
            sides.map(|terms| if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") });
        let words = match about.is_tally {
            true => "Made on time: what has been made so far covers the demand so far.".to_owned(),
            false => format!("{}: what comes in equals what goes out.", about.name),
        };
        self.say(format!("{comes} = {goes}"), words);
    }

    fn rules(&mut self, index: usize) {
        let own = &self.variables[index];
        let (x, name, any, symbol) = (own.at(0), own.name.clone(), own.any, own.symbol.clone());
        let free = |of: fn(&Arc) -> f64| {
            own.row(|arc| Some(of(arc)).filter(|value| !arc.is_pinned && value.is_finite()))
        };
        let (limits, floors, allowances) =
            (free(|arc| arc.limit), free(|arc| arc.floor), own.row(|arc| Some(arc.load()?.allowance.abs())));
        let pins = Vec::from_iter(
            own.arcs.iter().flatten().filter(|arc| arc.is_pinned).map(|arc| (arc.period + 1, arc.floor)),
        );
        let barred = Vec::from_iter(
            (1..).zip(&own.arcs).filter(|(_, arc)| arc.is_none()).map(|(t, _): (usize, _)| t.to_string()),
        );
        let load = own.arcs.iter().flatten().filter_map(|arc| arc.load()).max_by_key(|load| load.uses.len());
        if let Some(load) = load {
            let mut sum = String::new();
            for part in &load.uses {
                let (other, sign) =
                    (self.variables[self.of_arc[part.arc]].at(0), if part.unit < 0.0 { "−" } else { "+" });
                sum.extend(
                    (part.unit != 0.0)
                        .then(|| format!(" {sign} {}", times(&amount(part.unit.abs()), &other))),
                );
                sum.extend(
                    (part.setup != 0.0)
                        .then(|| format!(" + {}", times(&amount(part.setup), &format!("δ({other})")))),
                );
            }
            let sign = if load.allowance < 0.0 { "+" } else { "−" };
            let allowance = self
                .constant('b', &format!("{name}, counted from"), &allowances, "t")
                .map(|allowance| format!(" {sign} {allowance}"));
            let sum = if sum.is_empty() { "0" } else { sum.trim_start_matches([' ', '+']) };
            let formula = allowance.map_or_else(
                || format!("{x} = {sum}"),
                |allowance| format!("{x} = max(0, {sum}{allowance})"),
            );
            self.say(formula, format!("What “{name}” comes to."));
        }
        if limits.iter().any(Option::is_some) {
            let limit =
                self.constant('C', &format!("{name}, limit"), &limits, "t").unwrap_or_else(|| "0".to_owned());
            self.say(format!("{x} ≤ {limit}"), format!("The limit on “{name}”."));
        }
        if let Some(floor) = self.constant('s', &format!("{name}, least"), &floors, "t") {
            self.say(format!("{x} ≥ {floor}"), format!("The safety stock of “{name}”."));
        }
        if any.min_lot > 0.0 {
            self.say(
                format!("{x} ≥ {} δ({x})", amount(any.min_lot)),
                format!("“{name}” is nothing, or at least its minimum lot."),
            );
        }
        if any.multiple > 0.0 {
            self.say(
                format!("{x} ∈ {{0; {}; {}; …}}", amount(any.multiple), amount(2.0 * any.multiple)),
                format!("“{name}” comes in whole multiples."),
            );
        }
        let listed = |all: Vec<String>| {
            if all.len() > MOST_LISTED { all[..MOST_LISTED].join("; ") + "; …" } else { all.join("; ") }
        };
        if !pins.is_empty() {
            let pins = pins.iter().map(|(t, quantity)| {
                format!("{}_{{{t}}}{} = {}", &symbol[..1], &symbol[1..], amount(*quantity))
            });
            self.say(listed(pins.collect()), format!("The firm orders of “{name}”."));
        }
        if !barred.is_empty() {
            self.say(
                format!("{x} = 0 for t = {}", listed(barred)),
                format!("“{name}” is not possible then."),
            );
        }
    }
}

/// What a cost has beyond a fixed part and a unit price, with the numbers of its first period.
fn bends(cost: &Curve) -> Option<String> {
    let breaks = cost
        .breaks
        .iter()
        .map(|(above, unit)| format!("a price of {} beyond {}", amount(*unit), amount(*above)));
    let tiers = cost
        .tiers()
        .iter()
        .map(|(from, unit)| format!("a price of {} on all from {}", amount(*unit), amount(*from)));
    let batch = cost.batch().map(|(size, each)| format!("{} for each {} begun", amount(each), amount(size)));
    let power = (cost.scale > 0.0)
        .then(|| format!("{} × the quantity to the power {}", amount(cost.scale), amount(cost.exponent)));
    Some(Vec::from_iter(breaks.chain(tiers).chain(batch).chain(power)).join(", and "))
        .filter(|words| !words.is_empty())
}
