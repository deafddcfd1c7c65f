//! The examples. Each is a scenario file in `examples/`, whose `notes` say what to notice.

use lotplan_core::{ModelKind, Scenario};

/// Apart from the others, so that the first chart loads none of them.
const FIRST: &str = include_str!("../examples/garden-chairs.json");

/// A model's story comes before its paper's example.
const FILES: &[&str] = &[
    FIRST,
    include_str!("../examples/wagner-whitin.json"),
    include_str!("../examples/gearboxes.json"),
    include_str!("../examples/ski-boots.json"),
    include_str!("../examples/wakinaga-sawaki.json"),
    include_str!("../examples/coffee-roastery.json"),
    include_str!("../examples/lee.json"),
    include_str!("../examples/air-separation.json"),
    include_str!("../examples/lee-hong.json"),
    include_str!("../examples/yoghurt.json"),
    include_str!("../examples/isik.json"),
    include_str!("../examples/furniture-works.json"),
    include_str!("../examples/bottling-line.json"),
    include_str!("../examples/paint-depots.json"),
];

/// A model's examples, its story first.
pub fn examples_of(model: ModelKind) -> impl Iterator<Item = Scenario> {
    let all = FILES.iter().filter_map(|file| Scenario::from_json(file).ok());
    all.filter(move |example| example.model() == Some(model))
}

/// What the page opens on.
pub fn first_example() -> Option<Scenario> {
    Scenario::from_json(FIRST).ok()
}
