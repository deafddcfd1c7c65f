//! Storage and links.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use lotplan_core::{Method, Path};
use lotplan_workspace::{History, LinkError, Stored, Workspace, from_link, to_link};
use serde_json::json;

use crate::history::edit_at_random;
use crate::support::*;

type Storage = BTreeMap<String, String>;

/// Returns the entries that changed.
fn save(stored: &mut Stored, workspace: &Workspace, storage: &mut Storage) -> Vec<(String, Option<String>)> {
    let mut changes = Vec::new();
    let write = |key: &str, text: Option<&str>| {
        match text {
            Some(text) => storage.insert(key.to_owned(), text.to_owned()),
            None => storage.remove(key),
        };
        changes.push((key.to_owned(), text.map(str::to_owned)));
        Ok::<(), ()>(())
    };
    stored.save(workspace, write).unwrap();
    changes
}

fn load(storage: &Storage, first_id: u64) -> (Stored, Workspace) {
    let (stored, mut workspace) = (Stored::read(storage.clone()), Workspace::new(small(), first_id));
    stored.restore(&mut workspace);
    (stored, workspace)
}

#[test]
fn any_work_comes_back_from_storage_and_from_a_link() {
    for (seed, example) in (0..).zip(examples().iter().cycle()).take(100) {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut workspace, mut stored, mut storage) =
            (Workspace::new(example.clone(), 1), Stored::default(), Storage::new());
        for _ in 0..20 {
            edit_at_random(&mut workspace, &mut random);
            save(&mut stored, &workspace, &mut storage);
        }
        let (_, restored) = load(&storage, 1000);
        assert_eq!(
            (restored.tabs(), restored.active()),
            (workspace.tabs(), workspace.active()),
            "seed {seed}"
        );

        let tab = workspace.active();
        let (scenario, method) = from_link(&to_link(&tab.scenario, tab.method).unwrap()).unwrap().unwrap();
        assert_eq!((&scenario, method), (&*tab.scenario, tab.method), "seed {seed}");
    }
}

#[test]
fn entries_that_cannot_be_read_are_counted_and_left_alone() {
    let newer = json!({ "format": 2, "scenario": small().as_value() }).to_string();
    let foreign = [
        ("lotplan/scenario/5", "{\"form"),
        ("lotplan/scenario/6", &newer),
        ("lotplan/scenario/7", "[]"),
        ("other", "x"),
    ];
    let mut storage: Storage =
        foreign.iter().map(|(key, text)| (key.to_string(), text.to_string())).collect();
    let (mut stored, mut workspace) = load(&storage, 1000);
    workspace.duplicate();
    save(&mut stored, &workspace, &mut storage);
    assert_eq!(stored.unreadable, 3);
    assert!(foreign.iter().all(|(key, text)| storage[*key] == *text));
}

#[test]
fn what_could_not_be_written_is_written_later() {
    let (mut stored, workspace, mut storage) =
        (Stored::default(), Workspace::new(examples().remove(0), 1), Storage::new());
    assert_eq!(stored.save(&workspace, |_, _| Err("full")), Err("full"));
    save(&mut stored, &workspace, &mut storage);
    assert_eq!(load(&storage, 1000).1.tabs(), workspace.tabs());
}

#[test]
fn one_windows_undo_keeps_the_others_work() {
    let mut storage = Storage::new();
    let (mut stored_a, mut a) = load(&storage, 1000);
    save(&mut stored_a, &a, &mut storage);
    let (mut stored_b, mut b) = load(&storage, 2000);
    a.duplicate();
    save(&mut stored_a, &a, &mut storage);
    b.edit(|scenario| scenario.set(&Path::of("name"), "From B".into()));
    for (key, text) in save(&mut stored_b, &b, &mut storage) {
        stored_a.receive(&mut a, &key, text.as_deref());
    }
    assert_eq!(load(&storage, 3000).1.tabs().len(), 2);
    a.undo();
    save(&mut stored_a, &a, &mut storage);
    assert_eq!(load(&storage, 3000).1.tabs(), b.tabs());
}

#[test]
fn where_two_windows_change_one_scenario_at_once_both_versions_are_kept() {
    let with_note = |workspace: &mut Workspace, note: &str| {
        workspace.edit(|scenario| scenario.set(&Path::of("notes"), note.into()));
    };
    let notes = |workspace: &Workspace| -> Vec<_> {
        workspace.tabs().iter().map(|tab| tab.scenario.as_value()["notes"].clone()).collect()
    };
    let mut storage = Storage::new();
    let (mut stored_a, mut a) = load(&storage, 1000);
    let key = save(&mut stored_a, &a, &mut storage).remove(0).0;
    let (mut stored_b, mut b) = load(&storage, 2000);

    // In turn, each having heard from the other: there is one scenario.
    with_note(&mut a, "first");
    save(&mut stored_a, &a, &mut storage);
    assert!(!stored_b.receive(&mut b, &key, Some(&storage[&key])));
    with_note(&mut b, "second");
    save(&mut stored_b, &b, &mut storage);
    assert!(!stored_a.receive(&mut a, &key, Some(&storage[&key])));
    assert_eq!(notes(&a), ["second"]);

    // At once, and B writes last, twice.
    with_note(&mut a, "from A");
    save(&mut stored_a, &a, &mut storage);
    for note in ["from", "from B"] {
        with_note(&mut b, note);
        save(&mut stored_b, &b, &mut storage);
    }
    assert!(!stored_b.receive(&mut b, &key, Some(&storage[&key])));
    assert!(stored_a.receive(&mut a, &key, Some(&storage[&key])));
    assert_eq!(a.active().scenario.as_value()["notes"], "from A");
    save(&mut stored_a, &a, &mut storage);
    assert_eq!(notes(&load(&storage, 3000).1), ["from B", "from A"]);
}

#[test]
fn a_link_that_is_cut_short_newer_or_too_long_says_so() {
    let link = to_link(&small(), Method::Auto).unwrap();
    for length in "format=1".len()..link.len() {
        assert_eq!(from_link(&link[..length]), Some(Err(LinkError::Damaged)), "{length}");
    }
    assert_eq!(from_link(&link.replace("format=1", "format=2")), Some(Err(LinkError::Newer)));
    assert_eq!(from_link("#section-2"), None);

    let mut random = fastrand::Rng::with_seed(1);
    let demand: Vec<u32> = (0..5000).map(|_| random.u32(..)).collect();
    let large = scenario(json!({ "model": "single-item", "demand": demand }));
    assert_eq!(to_link(&large, Method::Auto), Err(LinkError::TooLong));
}

#[test]
fn a_link_past_a_limit_names_it() {
    let refusal = |fields| {
        let json = scenario(fields).to_json();
        let packed = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(json.as_bytes(), 1));
        from_link(&format!("format=1&scenario={packed}")).unwrap().unwrap_err().to_string()
    };
    assert!(refusal(json!({ "notes": " ".repeat(16_000_000) })).contains("limit of 16 MB"));
    assert!(refusal(json!({ "demand": vec![0; 1_500_000] })).contains("limit of 1,500,000 values"));
    assert!(LinkError::TooLong.to_string().contains("8,000 characters"));
}

#[test]
fn undo_and_redo_survive_a_reload() {
    for (seed, example) in (0..).zip(examples().iter().cycle()).take(60) {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut workspace, mut stored, mut storage) =
            (Workspace::new(example.clone(), 1), Stored::default(), Storage::new());
        let mut history = History::default();
        for step in 0..25 {
            if step < 22 {
                edit_at_random(&mut workspace, &mut random)
            } else {
                workspace.undo()
            }
            save(&mut stored, &workspace, &mut storage);
            history.save(&stored, &workspace, |key, text| {
                drop(storage.insert(key.to_owned(), text.unwrap().to_owned()))
            });
        }
        let (mut stored, mut reloaded) = load(&storage, 1000);
        History::restore(&mut stored, &mut reloaded);
        for step in [Workspace::redo as fn(&mut _); 4].into_iter().chain([Workspace::undo as fn(&mut _); 30])
        {
            step(&mut workspace);
            step(&mut reloaded);
            assert_eq!(
                (reloaded.tabs(), reloaded.active()),
                (workspace.tabs(), workspace.active()),
                "seed {seed}"
            );
        }
        assert_eq!(*reloaded.active().scenario, *example);
    }
}

#[test]
fn a_history_that_does_not_lead_to_the_stored_scenarios_is_dropped() {
    let (mut workspace, mut stored, mut storage) =
        (Workspace::new(small(), 1), Stored::default(), Storage::new());
    workspace.edit(|scenario| type_in(scenario, 1, 1, "1"));
    save(&mut stored, &workspace, &mut storage);
    History::default().save(&stored, &workspace, |key, text| {
        drop(storage.insert(key.to_owned(), text.unwrap().to_owned()))
    });
    workspace.edit(|scenario| type_in(scenario, 1, 2, "2"));
    save(&mut stored, &workspace, &mut storage);
    let (mut stored, mut reloaded) = load(&storage, 1000);
    History::restore(&mut stored, &mut reloaded);
    assert!(!reloaded.can_undo());
}

#[test]
fn what_an_older_release_writes_is_taken_in_at_each_start() {
    let start = |storage: &mut Storage, older: &Storage| {
        let entries = storage.clone();
        let write = |key: &str, text: Option<&str>| {
            drop(if let Some(text) = text {
                storage.insert(key.into(), text.into())
            } else {
                storage.remove(key)
            })
        };
        let (stored, mut workspace) =
            (Stored::read_with_older(entries, older, write), Workspace::new(small(), 1000));
        stored.restore(&mut workspace);
        (stored, workspace)
    };
    let firsts = |workspace: &Workspace| {
        Vec::from_iter(
            workspace
                .tabs()
                .iter()
                .map(|tab| (tab.name().to_owned(), tab.scenario.as_value()["demand"][0].to_string())),
        )
    };
    let pairs = |pairs: &[(&str, &str)]| {
        Vec::from_iter(pairs.iter().map(|&(name, first)| (name.to_owned(), first.to_owned())))
    };
    let (mut old, mut old_stored, mut older, mut storage) =
        (Workspace::new(small(), 1), Stored::default(), Storage::new(), Storage::new());
    let mut edit_in_old = |text: &str, older: &mut Storage| {
        old.edit(|scenario| type_in(scenario, 1, 1, text));
        save(&mut old_stored, &old, older);
    };
    edit_in_old("1", &mut older);
    assert_eq!(firsts(&start(&mut storage, &older).1), pairs(&[("Small", "1")]));

    edit_in_old("2", &mut older);
    let (mut stored, mut new) = start(&mut storage, &older);
    assert_eq!(firsts(&new), pairs(&[("Small", "2")]));
    new.edit(|scenario| type_in(scenario, 1, 1, "3"));
    save(&mut stored, &new, &mut storage);
    assert_eq!(firsts(&start(&mut storage, &older).1), pairs(&[("Small", "3")]));

    edit_in_old("4", &mut older);
    let both = pairs(&[("Small", "3"), ("Small, second version", "4")]);
    for older in [&older, &older, &Storage::new()] {
        assert_eq!(firsts(&start(&mut storage, older).1), both);
    }
}

#[test]
fn a_backup_restores_every_scenario_once() {
    let mut workspace = Workspace::new(small(), 1);
    workspace.edit(|scenario| type_in(scenario, 1, 1, "12o"));
    workspace.duplicate();
    workspace.set_method(Method::Mip);
    workspace.make_baseline();
    let (file, mut fresh) = (workspace.backup(), Workspace::new(examples().remove(0), 1000));
    assert_eq!([0, 1].map(|_| fresh.restore_backup(file.as_bytes())), [Some(Ok(2)), Some(Ok(0))]);
    let contents = |workspace: &Workspace| {
        Vec::from_iter(workspace.tabs().iter().map(|tab| (tab.scenario.clone(), tab.method)))
    };
    assert_eq!((contents(&fresh), fresh.baseline().method), (contents(&workspace), Method::Mip));
    assert_eq!(fresh.restore_backup(small().to_json().as_bytes()), None);
    assert!(fresh.restore_backup(br#"{"scenarios":[{"format":2}]}"#).unwrap().is_err());
}
