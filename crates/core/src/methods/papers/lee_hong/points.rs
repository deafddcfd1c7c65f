//! Demand in whole units, and the inventory points of each period: the paper's G.

use crate::models::two_region::TwoRegion;
use crate::quantities::running_total;

/// The four stocks at the end of a period, of which at least one is zero.
#[derive(Clone, Copy)]
pub(super) struct Point {
    /// The number of periods gone.
    pub gone: usize,
    /// By region, then by product.
    pub stock: [[i64; 2]; 2],
}

pub(super) struct Demand {
    /// The quantity that counts as one.
    unit: f64,
    /// By region, product and the number of periods gone.
    so_far: [[Vec<i64>; 2]; 2],
    may_ship: [bool; 2],
}

impl Demand {
    pub fn new(model: &TwoRegion) -> Self {
        let demands =
            model.regions.iter().flat_map(|region| &region.products).flat_map(|product| &product.demand);
        let unit = demands.fold(0.0, |unit, &demand| common_divisor(unit, demand)).max(1.0);
        let in_units =
            |demand: &[f64]| running_total(demand).iter().map(|total| (total / unit) as i64).collect();
        let regions = model.regions.each_ref();
        Self {
            unit,
            so_far: regions.map(|region| region.products.each_ref().map(|product| in_units(&product.demand))),
            may_ship: regions.map(|region| region.shipping.is_some()),
        }
    }

    pub fn quantity(&self, units: i64) -> f64 {
        units as f64 * self.unit
    }

    /// The demand for product `i` in region `k`, from when `from` periods are gone until `to` are.
    pub fn between(&self, k: usize, i: usize, from: usize, to: usize) -> i64 {
        self.so_far[k][i][to] - self.so_far[k][i][from]
    }

    /// All that region `k` has made by a point.
    pub fn made(&self, point: Point, k: usize) -> i64 {
        point.stock[k][0] + self.so_far[k][0][point.gone]
    }

    /// All that the first region has sent by a point, less what it has received.
    pub fn sent(&self, point: Point) -> i64 {
        self.made(point, 0) - point.stock[0][1] - self.so_far[0][1][point.gone]
    }

    fn horizon(&self) -> usize {
        self.so_far[0][0].len() - 1
    }

    /// The most of the first product worth keeping in each region, and how much more of the second
    /// is in stock than of the first: the two are made together, so only demand parts them.
    fn room(&self, gone: usize) -> ([i64; 2], i64) {
        let excess = (0..2).map(|k| self.so_far[k][0][gone] - self.so_far[k][1][gone]).sum();
        ([0, 1].map(|k| self.between(k, 0, gone, self.horizon())), excess)
    }

    /// At least as many as [`Demand::points`] gives, without listing them.
    pub fn most_points(&self, gone: usize) -> f64 {
        let ([first, second], excess) = self.room(gone);
        let triangle = |side: i64| side.max(0) as f64 * (side as f64 + 1.0) / 2.0;
        let with_one_first_stock = |room: i64| triangle(room + excess + 1) - triangle(excess);
        let with_one_second_stock = (first + 1) as f64 * (second + 1) as f64;
        let most = 2.0 * with_one_second_stock + with_one_first_stock(first) + with_one_first_stock(second);
        if gone == self.horizon() { 1.0 } else { most }
    }

    /// The points that the lanes allow a plan to pass through, in the order of the paper's Table 2.
    pub fn points(&self, gone: usize) -> Vec<Point> {
        let empty = |gone| Point { gone, stock: [[0; 2]; 2] };
        if gone == 0 || gone == self.horizon() {
            return vec![empty(gone)];
        }
        let in_all = self.sent(empty(self.horizon()));
        let one_way = in_all.min(0)..=in_all.max(0);
        let (room, excess) = self.room(gone);
        let mut points = Vec::new();
        for (here, there) in (0..=room[0]).flat_map(|here| (0..=room[1]).map(move |there| (here, there))) {
            let second = here + there + excess;
            // Unless a stock of the first product is zero, all of the second is in one region.
            let stride = if here == 0 || there == 0 { 1 } else { second.max(1) as usize };
            let split = |kept| Point { gone, stock: [[here, kept], [there, second - kept]] };
            points.extend((0..=second).step_by(stride).map(split));
        }
        points.retain(|&point| self.may_ship == [true; 2] || one_way.contains(&self.sent(point)));
        points.sort_by_key(|point| point.in_table_order());
        points
    }
}

impl Point {
    /// The two stocks of the product that travels are in the middle.
    pub fn in_table_order(self) -> [i64; 4] {
        let [[stays_here, goes_here], [stays_there, goes_there]] = self.stock;
        [stays_here, goes_here, goes_there, stays_there]
    }
}

fn common_divisor(a: f64, b: f64) -> f64 {
    if b == 0.0 { a } else { common_divisor(b, a % b) }
}
