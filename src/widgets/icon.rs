//! Line drawings on a 16-pixel square.

use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    Check,
    Close,
    Down,
    First,
    Last,
    Left,
    Plus,
    Redo,
    Right,
    Undo,
    Warning,
}

impl Icon {
    pub fn view(self) -> AnyView {
        let path = match self {
            Self::Check => "M3 8.5l3.2 3.2L13 4.5",
            Self::Close => "M4 4l8 8M12 4l-8 8",
            Self::Down => "M4.5 6.5L8 10l3.5-3.5",
            Self::First => "M4 4v8M11.5 4l-4 4 4 4",
            Self::Last => "M12 4v8M4.5 4l4 4-4 4",
            Self::Left => "M10 4L6 8l4 4",
            Self::Right => "M6 4l4 4-4 4",
            Self::Plus => "M8 3v10M3 8h10",
            Self::Redo => "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3",
            Self::Undo => "M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
            Self::Warning => "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
        };
        view! {
            <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
                <path d=path />
            </svg>
        }
        .into_any()
    }
}
