//! A plan laid out on its time-by-place network: a dot for each node, an arrow for each flow.

use std::collections::BTreeMap;
use std::ops::Range;

use lotplan_core::{Arc, Flow, Network, Role};

use super::arrow::{Arrow, Point};
use super::flow_rows::Rows;

const THICKEST: f64 = 9.0;

pub struct FlowPicture<'a> {
    pub network: &'a Network,
    pub flow: &'a Flow,
    pub rows: &'a Rows,
    pub periods: Range<usize>,
    pub column_width: f64,
    pub row_height: f64,
}

/// A quantity on its way somewhere.
pub struct Movement<'a> {
    /// None for demand, and for use as a component.
    pub role: Option<Role>,
    pub name: &'a str,
    pub period: usize,
    pub quantity: f64,
    pub arrow: Arrow,
}

impl<'a> FlowPicture<'a> {
    pub fn nodes(&self) -> Vec<Point> {
        let in_row = |row: usize| self.periods.clone().map(move |period| self.point_at(row, period));
        (0..self.rows.names.len()).flat_map(in_row).collect()
    }

    /// The movements in view, each as thick as its share of the largest in the whole plan.
    pub fn movements(&self) -> Vec<Movement<'a>> {
        let mut movements = merged(self.at_nodes().into_iter().chain(self.along_arcs()));
        let largest = movements.iter().map(|movement| movement.quantity).fold(0.0, f64::max);
        let width = self.periods.len() as f64 * self.column_width;
        movements.retain(|Movement { arrow, .. }| {
            arrow.from.0.max(arrow.to.0) >= 0.0 && arrow.from.0.min(arrow.to.0) <= width
        });
        for movement in &mut movements {
            movement.arrow.thickness = 1.0 + (THICKEST - 1.0) * movement.quantity / largest;
        }
        movements
    }

    fn at_nodes(&self) -> Vec<Movement<'a>> {
        let (across, down) = self.stub();
        let (mut movements, materials) = (Vec::new(), self.materials());
        for (index, node) in self.network.nodes().iter().enumerate() {
            let Some((x, y)) = self.point(index) else { continue };
            let out = |side: f64| straight((x, y), (x + side * across * 1.2, y + down * 1.1));
            let (used, yielded) = materials[index];
            let stubs = [
                (None, "Demand", node.demand, out(1.0)),
                (None, "Used as a component", used, out(if node.demand > 0.0 { -1.0 } else { 1.0 })),
                (Some(Role::Make), "By-product", yielded, straight((x + across, y - down), (x, y))),
                (
                    Some(Role::Hold),
                    if node.period == 0 { "Opening stock" } else { "Already ordered" },
                    node.supply,
                    straight(
                        if node.period == 0 {
                            (x - self.column_width / 2.0, y)
                        } else {
                            (x - across * 0.6, y + down * 0.6)
                        },
                        (x, y),
                    ),
                ),
            ];
            let movement =
                |(role, name, quantity, arrow)| Movement { role, name, period: node.period, quantity, arrow };
            movements.extend(stubs.into_iter().map(movement).filter(|movement| movement.quantity > 0.0));
        }
        movements
    }

    /// For each node, what the lots of other items take from it and give to it.
    fn materials(&self) -> Vec<(f64, f64)> {
        let mut totals = vec![(0.0, 0.0); self.network.nodes().len()];
        for (arc, &quantity) in self.network.arcs().iter().zip(self.flow.quantities()) {
            for &(node, change) in arc.materials() {
                let (used, yielded) = &mut totals[node];
                *(if change < 0.0 { used } else { yielded }) += change.abs() * quantity;
            }
        }
        totals
    }

    fn along_arcs(&self) -> Vec<Movement<'a>> {
        let network = self.network;
        let mut movements = Vec::new();
        for (arc, &quantity) in network.arcs().iter().zip(self.flow.quantities()) {
            let lane = &network.lanes()[arc.lane];
            let ends = [arc.to].into_iter().chain(arc.also_to.map(Some)).filter(|_| quantity > 0.0);
            let movement = |arrow| Movement {
                role: Some(lane.role),
                name: &lane.name,
                period: arc.period,
                quantity,
                arrow,
            };
            movements.extend(ends.filter_map(|to| self.course(arc, to)).map(movement));
        }
        movements
    }

    /// How far an arrow into or out of the network reaches.
    fn stub(&self) -> Point {
        ((self.column_width * 0.3).min(20.0), (self.row_height * 0.36).min(30.0))
    }

    fn course(&self, arc: &Arc, to: Option<usize>) -> Option<Arrow> {
        let (across, down) = self.stub();
        match (arc.from, to) {
            (None, None) => None,
            (None, Some(to)) => self.point(to).map(|(x, y)| straight((x - across, y - down), (x, y))),
            (Some(from), None) => {
                self.point(from).map(|(x, y)| straight((x, y), (x + self.column_width / 2.0, y)))
            }
            (Some(from), Some(to)) => {
                let (from, to) = (self.point(from)?, self.point(to)?);
                let rows = (to.1 - from.1).abs() / self.row_height;
                let (goes_back, passes_places) = (to.0 < from.0 && rows < 0.5, to.0 == from.0 && rows > 1.5);
                let bend = match (goes_back, passes_places) {
                    (true, _) => -down * 1.4,
                    (_, true) => -(rows * 14.0).min(self.column_width * 0.85),
                    _ => 0.0,
                };
                Some(Arrow { bend, ..straight(from, to) })
            }
        }
    }

    fn point(&self, node: usize) -> Option<Point> {
        let node = &self.network.nodes()[node];
        Some(self.point_at(self.rows.of_place[node.place]?, node.period))
    }

    fn point_at(&self, row: usize, period: usize) -> Point {
        let column = period as f64 - self.periods.start as f64;
        ((column + 0.5) * self.column_width, (row as f64 + 0.5) * self.row_height)
    }
}

/// Those of a group of places that take the same course become one. Those within a group are not drawn.
fn merged<'a>(all: impl Iterator<Item = Movement<'a>>) -> Vec<Movement<'a>> {
    let (mut movements, mut known) = (Vec::<Movement>::new(), BTreeMap::new());
    for movement in all.filter(|movement| movement.arrow.from != movement.arrow.to) {
        let Arrow { from, to, .. } = movement.arrow;
        let index = *known
            .entry((movement.role, [from.0, from.1, to.0, to.1].map(f64::to_bits)))
            .or_insert(movements.len());
        match movements.get_mut(index) {
            Some(first) if first.name == movement.name => first.quantity += movement.quantity,
            Some(first) => (first.name, first.quantity) = ("Together", first.quantity + movement.quantity),
            None => movements.push(movement),
        }
    }
    movements
}

impl Movement<'_> {
    /// Where its number goes, and how that lies against the point, as an SVG `text-anchor`.
    pub fn label_place(&self) -> (Point, &'static str) {
        let Arrow { from, to, bend, thickness } = self.arrow;
        let (clearance, middle) = (thickness / 2.0 + 4.0, self.arrow.at(0.5));
        match self.role {
            None => ((to.0 - 1.0, to.1 + 3.0), "middle"),
            Some(Role::Make) => ((from.0 + clearance + 3.0, from.1 + 1.0), "start"),
            Some(Role::Hold) if from.1 > to.1 => ((from.0 - 3.0, from.1), "end"),
            _ if from.1 == to.1 => ((middle.0, middle.1 - clearance - 4.0), "middle"),
            _ if from.0 < to.0 => ((middle.0 + clearance, middle.1 - 6.0), "start"),
            _ if bend == 0.0 => ((middle.0 + clearance, middle.1 + 4.0), "start"),
            _ => {
                // Near the end, where shipments to different places have parted.
                let (x, y) = self.arrow.at(1.0 - (20.0 / (to.1 - from.1).abs()).min(0.5));
                ((x + clearance + 1.0, y - 2.0), "start")
            }
        }
    }
}

fn straight(from: Point, to: Point) -> Arrow {
    Arrow { from, to, bend: 0.0, thickness: 1.0 }
}
