//! Every number and every right answer in the lessons, against the solvers.

use lotplan_classroom::{Topic, lesson};
use lotplan_core::{Method, ModelKind, show_number};
use serde_json::Value;

use crate::facts::Facts;

/// "One" is checked only where it is marked, since it is also a pronoun.
const NUMBER_WORDS: [&str; 12] =
    ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];

/// The pairs of what is shown and its source.
fn marks(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split(['{', '}']).skip(1).step_by(2).map(|mark| mark.split_once('|').unwrap())
}

/// The numbers that have no source, or only themselves for one.
fn unchecked(text: &str) -> Vec<&str> {
    let is_number = |word: &&str| {
        word.contains(char::is_numeric) || NUMBER_WORDS[1..].contains(&word.to_lowercase().as_str())
    };
    let prose =
        text.split(['{', '}']).step_by(2).flat_map(|prose| prose.split(|c: char| !c.is_alphanumeric()));
    let circular = marks(text).filter(|(_, source)| !source.contains(char::is_alphabetic));
    prose.filter(is_number).chain(circular.map(|(shown, _)| shown)).collect()
}

/// The first mark that is false.
fn falsehood(text: &str, facts: &Facts) -> Option<String> {
    marks(text).find_map(|(shown, source)| {
        if shown.is_empty() {
            return (!facts.holds(source)).then(|| format!("{source} is false"));
        }
        let word = NUMBER_WORDS.iter().position(|word| word.eq_ignore_ascii_case(shown));
        let (said, truth) = (word.map(|index| (index + 1).to_string()), show_number(facts.value(source), 2));
        (said.as_deref().unwrap_or(shown) != truth).then(|| format!("{source} is {truth}, not {shown}"))
    })
}

fn faults(step: &Value, correct: usize, facts: &Facts) -> Vec<String> {
    let texts = ["title", "setting", "question", "explanation"].map(|key| step[key].as_str().unwrap());
    let options: Vec<&str> =
        step["options"].as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect();
    let mut faults: Vec<String> = texts.iter().filter_map(|text| falsehood(text, facts)).collect();
    let numbers = texts.iter().chain(&options).flat_map(|text| unchecked(text));
    faults.extend(numbers.map(|number| format!("{number} has no source")));
    // An option with no mark is never false, so it cannot pass for a wrong one.
    let true_options: Vec<usize> =
        (0..options.len()).filter(|&at| falsehood(options[at], facts).is_none()).collect();
    if true_options != [correct] || marks(options[correct]).next().is_none() {
        faults.push(format!("the true options are {true_options:?}"));
    }
    faults
}

#[test]
fn every_number_is_true_and_only_the_correct_option_is() {
    let mut found = Vec::new();
    for topic in Topic::all() {
        let file = match ModelKind::ALL.iter().any(|model| model.name() == topic.name()) {
            true => format!("models/{}/lesson", topic.name().replace('-', "_")),
            false => format!("topics/{}", topic.name()),
        };
        let path = format!("{}/src/{file}.json", env!("CARGO_MANIFEST_DIR"));
        let file: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
        let mut before = None;
        for (index, step) in topic.lesson().unwrap().steps.iter().enumerate() {
            let facts = Facts::of(step, topic.lot_rule(index), before.as_ref());
            let faults = faults(&file["steps"][index], step.correct, &facts);
            found.extend(faults.iter().map(|fault| format!("{}, {}: {fault}", topic.name(), step.title)));
            before = Some(facts);
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn the_check_catches_a_wrong_number_and_one_with_no_source() {
    // Lot for lot: four set-ups of 50.
    let facts = Facts::of(&lesson(ModelKind::SingleItem).unwrap().steps[0], Method::LotForLot, None);
    assert_eq!(falsehood("{Four|#made} lots cost {200|cost}{|cost > best}", &facts), None);
    assert_eq!(falsehood("{201|cost}", &facts).unwrap(), "cost is 200, not 201");
    assert_eq!(falsehood("{|cost < best}", &facts).unwrap(), "cost < best is false");
    assert_eq!(unchecked("Two lots of 30 cost {120|cost}, or {7|7}."), ["Two", "30", "7"]);
}

#[test]
fn each_lesson_is_short_and_shows_no_sources() {
    for topic in Topic::all() {
        let (steps, model) = (topic.lesson().unwrap().steps, topic.exercise(3, 0).model().unwrap());
        assert!((5..=8).contains(&steps.len()));
        assert!(steps.iter().any(|step| step.correct != steps[0].correct), "{model:?}");
        for step in &steps {
            assert_eq!(step.scenario.model(), Some(model));
            assert!((3..=8).contains(&step.scenario.periods().count()));
            assert!(step.scenario.as_value()["name"].is_string() && step.options.len() >= 2);
            let mut texts =
                [&step.setting, &step.question, &step.explanation].into_iter().chain(&step.options);
            assert!(texts.all(|text| !text.is_empty() && !text.contains(['{', '|', '}'])), "{}", step.title);
        }
    }
    assert_eq!(lesson(ModelKind::SingleItem).unwrap().steps[0].options, ["50", "200", "270"]);
}
