use lotplan_core::{Method, Problem};
use lotplan_workspace::nearest_for;
use serde_json::json;

use crate::support::{examples, scenario, small};

#[test]
fn every_method_of_an_examples_model_has_a_nearest_scenario() {
    for example in examples() {
        for &method in Method::ALL.iter().filter(|method| method.model() == example.model()) {
            let what = format!("{method:?} on {}", example.as_value()["name"]);
            // It has no plan without the leftover that Lee and Hong rule out, so the page offers a small example.
            if method == Method::LeeHong && example.as_value()["name"] == "Air separation" {
                assert_eq!(nearest_for(method, &example), None);
                continue;
            }
            let (nearest, changes) = nearest_for(method, &example).expect(&what);
            assert_eq!(method.accepts(&Problem::new(&nearest).unwrap()), Ok(()), "{what}");
            assert_eq!(changes.is_empty(), nearest == example, "{what}");
        }
    }
}

#[test]
fn it_changes_only_what_the_method_minds_and_says_so() {
    let mut json = small().as_value().clone();
    (json["capacity"], json["min_lot"]) = (json!(200), json!(50));
    let (nearest, changes) = nearest_for(Method::SilverMeal, &scenario(json)).unwrap();
    assert_eq!((nearest, changes.len()), (small(), 2));
    assert!(changes.contains(&"no capacity".to_owned()), "{changes:?}");
    assert_eq!(nearest_for(Method::Hwang, &small()), None);
}
