//! The user's own sheet, coloured by what became of each cell, with a choice of role over each column.

use leptos::prelude::*;
use lotplan_sheets::{Choices, ColumnRole, Direction, Fate, Picture};

use crate::app::App;

const ROLES: [(&str, Option<ColumnRole>); 4] = [
    ("Not used", None),
    ("Item", Some(ColumnRole::Item)),
    ("Period", Some(ColumnRole::Period)),
    ("Quantity", Some(ColumnRole::Quantity)),
];

/// `direction` is none for a sheet that was refused.
#[component]
pub fn SheetView(
    choices: RwSignal<Choices>,
    picture: Picture,
    direction: Option<Direction>,
) -> impl IntoView {
    let (locale, Picture { columns, rows, size, .. }) = (App::current().locale, picture);
    // `B:B` can only be a letter.
    let name = |letters: &str| format!("{letters}:{letters}");
    let chosen = choices.get_untracked();
    let given = |name: &String| {
        ROLES
            .map(|(_, role)| role)
            .into_iter()
            .find(|&role| list_of(&mut chosen.clone(), role).contains(name))
    };
    let roles = columns.iter().map(|(letters, role)| (name(letters), given(&name(letters)).unwrap_or(*role)));
    let roles = StoredValue::new(Vec::from_iter(roles));

    let heading = |(index, (letters, _)): (usize, &(String, _))| {
        let role = roles.read_value()[index].1;
        let choose = move |event| {
            let role = event_target_value(&event)
                .parse()
                .ok()
                .and_then(|index: usize| ROLES.get(index))
                .and_then(|(_, role)| *role);
            give_role(
                &mut choices.write(),
                &roles.read_value(),
                index,
                role,
                direction == Some(Direction::Across),
            );
        };
        // Where periods run across, each column of numbers is one.
        let is_offered = |role| direction != Some(Direction::Across) || role != Some(ColumnRole::Period);
        let options =
            (0..).zip(ROLES).filter(|(_, (_, each))| is_offered(*each)).map(|(value, (words, each))| {
                view! { <option value=value selected={each == role}>{words}</option> }
            });
        view! {
            <th scope="col">
                <label>
                    {letters.clone()}
                    <select id=format!("role-{letters}") aria-label=format!("Role of column {letters}") class:unused=role.is_none() on:change=choose>
                        {options.collect_view()}
                    </select>
                </label>
            </th>
        }
    };
    let headings = columns.iter().enumerate().map(heading).collect_view();
    let is_cut = (rows.len(), columns.len()) != size;
    let extent = is_cut.then(|| {
        format!(
            "The first {} of {}, and {} of {}.",
            rows.len(),
            locale.counted(size.0, "row"),
            columns.len(),
            locale.counted(size.1, "column")
        )
    });
    let line = |(number, cells): (usize, Vec<(String, Fate)>)| {
        view! { <tr><th scope="row">{number}</th>{cells.into_iter().map(cell).collect_view()}</tr> }
    };
    (!rows.is_empty()).then(|| {
        view! {
            <div class="own-sheet">
                <div tabindex="0" role="group" aria-label="Your sheet">
                    <table>
                        <thead><tr><td />{headings}</tr></thead>
                        <tbody>{(1..).zip(rows).map(line).collect_view()}</tbody>
                    </table>
                </div>
                <p class="sheet-key" hidden=direction.is_none()>
                    <span class="used">"Used"</span>
                    <span class="period">"Period"</span>
                    <span class="name">"Name"</span>
                    <span class="left-out">"Left out"</span>
                    <small>{extent}</small>
                </p>
            </div>
        }
    })
}

fn cell((text, fate): (String, Fate)) -> impl IntoView {
    let (class, title) = match fate {
        Fate::None => (None, None),
        Fate::Used => (Some("used"), None),
        Fate::Period => (Some("period"), None),
        Fate::Name => (Some("name"), None),
        Fate::LeftOut(reason) => (Some("left-out"), Some(format!("Left out: {reason}"))),
    };
    view! { <td class=class title=title>{text}</td> }
}

fn list_of(choices: &mut Choices, role: Option<ColumnRole>) -> &mut Vec<String> {
    match role {
        None => &mut choices.ignored,
        Some(ColumnRole::Item) => &mut choices.item,
        Some(ColumnRole::Period) => &mut choices.period,
        Some(ColumnRole::Quantity) => &mut choices.quantity,
    }
}

/// An item joins the others, as a site does. A period or a quantity takes the place of a guessed one.
fn give_role(
    choices: &mut Choices,
    roles: &[(String, Option<ColumnRole>)],
    index: usize,
    role: Option<ColumnRole>,
    runs_across: bool,
) {
    let name = &roles[index].0;
    if role == Some(ColumnRole::Item) {
        choices.item = roles.iter().filter(|(_, each)| *each == role).map(|(name, _)| name.clone()).collect();
    }
    ROLES.into_iter().for_each(|(_, role)| list_of(choices, role).retain(|other| other != name));
    if !runs_across || role != Some(ColumnRole::Quantity) {
        list_of(choices, role).push(name.clone());
    }
}
