//! What each sheet was taken for, and the user's corrections to that.

use serde::{Deserialize, Serialize};

use super::headings::{Column, Kind};

/// What a sheet or file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Purpose {
    Items,
    Demand,
    BillOfMaterials,
    Routing,
    Resources,
    Lanes,
    OpenOrders,
    Unused,
}

/// How one sheet or file was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableRead {
    /// The sheet's or the file's name.
    pub name: String,
    /// What it was taken for.
    pub purpose: Purpose,
    /// Each heading that is no period, with what it was read as. That is empty for one that was not read.
    pub columns: Vec<(String, String)>,
    /// What a column of such a table can be read as.
    pub meanings: Vec<String>,
}

/// How to read any table that has these headings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Correction {
    /// Those of [`TableRead::columns`].
    pub headings: Vec<String>,
    /// The table's name, where headings alone do not tell it from another.
    pub name: Option<String>,
    /// What it holds.
    pub purpose: Purpose,
    /// Headings, each with one of [`TableRead::meanings`], or with nothing to leave it out. The rest are guessed.
    pub columns: Vec<(String, String)>,
}

impl Purpose {
    /// As a list of choices has them.
    pub const ALL: [Self; 8] = [
        Self::Items,
        Self::Demand,
        Self::BillOfMaterials,
        Self::Routing,
        Self::Resources,
        Self::Lanes,
        Self::OpenOrders,
        Self::Unused,
    ];

    /// What a planner calls it.
    pub fn name(self) -> &'static str {
        ["Items", "Demand", "Bill of materials", "Routing", "Resources", "Lanes", "Open orders", "Not used"]
            [self as usize]
    }

    /// The shape of such a table, which for dated quantities depends on whether its periods run across.
    pub(super) fn kind(self, is_wide: bool) -> Kind {
        match self {
            Self::Demand | Self::OpenOrders if !is_wide => Kind::Lines,
            Self::Items | Self::Demand | Self::OpenOrders | Self::Unused => Kind::Items,
            Self::BillOfMaterials => Kind::BillOfMaterials,
            Self::Routing => Kind::Routing,
            Self::Resources => Kind::Resources,
            Self::Lanes => Kind::Lanes,
        }
    }
}

impl TableRead {
    /// The correction of this table among `corrections`, which is added if there is none. `all` are its file's tables.
    pub fn correction<'a>(&self, all: &[Self], corrections: &'a mut Vec<Correction>) -> &'a mut Correction {
        let headings =
            |table: &Self| Vec::from_iter(table.columns.iter().map(|(heading, _)| heading.clone()));
        let has_twin = all.iter().any(|other| other.name != self.name && headings(other) == headings(self));
        let (headings, name) = (headings(self), has_twin.then(|| self.name.clone()));
        let known = corrections.iter().position(|known| known.headings == headings && known.name == name);
        let correction = known
            .map_or(Correction { headings, name, purpose: self.purpose, columns: Vec::new() }, |index| {
                corrections.remove(index)
            });
        corrections.insert(0, correction);
        &mut corrections[0]
    }
}

impl Correction {
    /// Reads a heading so. Whichever had that meaning loses it.
    pub fn set(&mut self, heading: &str, meaning: &str) {
        self.columns.retain(|(other, known)| other != heading && (meaning.is_empty() || known != meaning));
        self.columns.push((heading.to_owned(), meaning.to_owned()));
    }

    pub(super) fn column(&self, kind: Kind, heading: &str) -> Option<Option<Column>> {
        let (_, meaning) = self.columns.iter().find(|(known, _)| known == heading)?;
        Some(kind.columns().iter().copied().find(|column| column.name() == meaning))
    }
}
